import { autoConfigure, EVERY_BEAN, keyOf } from '@adzuki/inversify';

export const values = [autoConfigure, EVERY_BEAN, keyOf];
