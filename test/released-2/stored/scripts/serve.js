// Serves the app whose root it is given, and sends its address.
import { run } from '@adzuki/boot';
import { WebServer } from '@adzuki/starter-web';

const properties = {
  'server.port': 0,
  'server.shutdown-delay': '10m',
  'security.user.password': 'unused',
  'logging.level': 'silent',
};
const app = await run({ root: process.argv[2], args: [], env: {}, properties, shutdownTimeout: 3_600_000 });
process.send(app.get(WebServer).url);
