import { token } from '@adzuki/core';

export const Greeter = token.for('acme.Greeter');
