import { run } from '@adzuki/boot';
import { named } from '@adzuki/core';
import discover from './adzuki.generated.js';
import app from './app.js';

const container = await run({ ...app, discover, logger: { debug() {}, info() {}, warn() {}, error() {} } });
console.log(JSON.stringify([container.get(named('desk')).receive('reader'), container.get(named('hours'))]));
await container.close();
