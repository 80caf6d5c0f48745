import { bean } from '@adzuki/core';

export const hours = bean({ name: 'hours', useValue: '9 to 5' });
