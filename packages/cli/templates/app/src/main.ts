import { run } from '@adzuki/boot';
import app from './app.js';
import { Greeter } from './greeter.js';

const container = await run(app);
console.log(container.get(Greeter).greet());
// An app that serves requests leaves this out: SIGINT and SIGTERM close it.
await container.close();
