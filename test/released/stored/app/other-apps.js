import { defineApp } from '@adzuki/boot';
import { bean, onProfile, token } from '@adzuki/core';

export const empty = defineApp({ discover: false });

export const brokenAtNight = defineApp({
  beans: [bean({ name: 'porter', deps: [token('Lantern')], useFactory: () => ({}), conditions: [onProfile('night')] })],
});
