import { run } from '@adzuki/boot';
import app from './app.js';

await run(app);
