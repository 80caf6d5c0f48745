import { defineApp } from '@adzuki/boot';

export default defineApp({ scan: 'beans/*.js' });
