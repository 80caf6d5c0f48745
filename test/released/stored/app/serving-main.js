import { Lifecycle, run } from '@adzuki/boot';
import { bean } from '@adzuki/core';

let timer;
const poller = bean({
  name: 'poller',
  provides: Lifecycle,
  useFactory: () => ({
    start: () => (timer = setInterval(() => {}, 1000)),
    stop() {
      clearInterval(timer);
      console.log('poller: stopped');
      if (process.env.STOP_FAILS) throw new Error('It cannot stop.');
    },
  }),
  destroy: () => console.log('poller: disposed'),
});

await run({ beans: [poller] });
process.kill(process.pid, process.env.SEND);
