import { defineApp } from '@adzuki/boot';
import { Audience, Greeter } from './greeter.js';

// The starters among the dependencies in package.json add their defaults to these beans.
export default defineApp({ beans: [Audience, Greeter] });
