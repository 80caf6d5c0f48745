import { type DecoratorsPlugin, standardDecorators } from '@adzuki/testing/vite-plugin';
import { a, gives } from './claims.js';

export const values = [standardDecorators];

export type Types = [DecoratorsPlugin];

gives<string>(a<DecoratorsPlugin>().name);
gives<'pre'>(a<DecoratorsPlugin>().enforce);
gives<Promise<{ code: string; map: string } | undefined>>(a<DecoratorsPlugin>().transform(a<string>(), a<string>()));

gives<DecoratorsPlugin>(standardDecorators());
