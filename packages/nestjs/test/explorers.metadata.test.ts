// Nest's own libraries find decorated classes among its providers. They must find a bean, or a displacer, once.
import { bean } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { Injectable, Scope } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CommandBus, CommandHandler, CqrsModule, EventBus, EventsHandler } from '@nestjs/cqrs';
import { EventEmitter2, EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
import { Cron, Interval, ScheduleModule, SchedulerRegistry, Timeout } from '@nestjs/schedule';
import { Test } from '@nestjs/testing';
import { describe, expect, test, vi } from 'vitest';
import { closedAfterTest, exporting, injectable, mail, Mailer, moduleOf, QUIET } from './nest.js';

class Send {}
class Sent {}

/** Keeps the calls that it gets, so that a call on a second instance is missed. */
class Recorder {
  calls = [];
}

const User = injectable('User', [Mailer]);
const asMailer = (useClass) => ({ provide: Mailer, useClass });
const appOf = (library, { imports = [], providers = [] } = {}) =>
  moduleOf({ imports: [library, ...imports], providers: [User, ...providers] });
const withBean = (library, definition) => AdzukiModule.forRoot(appOf(library), { beans: [bean(definition)] });

const placements = [
  ['in the root', (type) => ({ providers: [asMailer(type)] })],
  ['exported alone', (type) => ({ imports: [exporting(asMailer(type))] })],
  ['exported with another', (type) => ({ imports: [exporting(asMailer(type), injectable('Templates'))] })],
];

/** Each makes an app that imports `library`, and in which `User` takes a `type` as its `Mailer`. */
const roles = [
  ...placements.flatMap(([where, place]) => [
    [`control: a plain app's provider, ${where}`, (library, type) => appOf(library, place(type))],
    [`a displacer, ${where}`, (library, type) => AdzukiModule.forRoot(appOf(library, place(type)), mail())],
  ]),
  ['a bean', (library, useClass) => withBean(library, { useClass, provides: Mailer })],
  ['a lazy bean', (library, useClass) => withBean(library, { useClass, provides: Mailer, lazy: true })],
];

const launchers = [
  ['an app', (root) => NestFactory.createApplicationContext(root, QUIET)],
  ['a testing module', async (root) => (await Test.createTestingModule({ imports: [root] }).compile()).init()],
];

describe.each(launchers)('in %s', (_, launch) => {
  describe.each(roles)('%s', (_, rootOf) => {
    async function start(library, type) {
      const app = closedAfterTest(await launch(rootOf(library, type)));
      return { app, calls: app.get(User).args[0].calls };
    }

    test('has its job run once', async () => {
      class Flusher extends Recorder {
        @Timeout(0)
        flush() {
          this.calls.push('flush');
        }
      }
      const { app, calls } = await start(ScheduleModule.forRoot(), Flusher);
      expect(app.get(SchedulerRegistry).getTimeouts()).toHaveLength(1);
      await vi.waitFor(() => expect(calls).toEqual(['flush']), { timeout: 10_000, interval: 5 });
    });

    test('has its named jobs registered once', async () => {
      class Sweeper extends Recorder {
        @Interval('sweep', 3_600_000)
        sweep() {}

        @Cron('0 0 1 1 *', { name: 'report' })
        report() {}
      }
      const registry = (await start(ScheduleModule.forRoot(), Sweeper)).app.get(SchedulerRegistry);
      expect([...registry.getIntervals(), ...registry.getCronJobs().keys()]).toEqual(['sweep', 'report']);
    });

    test('handles an event once', async () => {
      @EventsHandler(Sent)
      class Handler extends Recorder {
        handle(event) {
          this.calls.push(event);
        }
      }
      const { app, calls } = await start(CqrsModule.forRoot(), Handler);
      await app.get(EventBus).publish(new Sent());
      expect(calls).toStrictEqual([new Sent()]);
    });

    test('handles a command once', async () => {
      @CommandHandler(Send)
      class Handler extends Recorder {
        execute(command) {
          this.calls.push(command);
          return 'sent';
        }
      }
      const { app, calls } = await start(CqrsModule.forRoot(), Handler);
      expect(await app.get(CommandBus).execute(new Send())).toBe('sent');
      expect(calls).toStrictEqual([new Send()]);
    });

    test('has its @OnEvent method called once', async () => {
      class Listener extends Recorder {
        @OnEvent('sent')
        onSent(payload) {
          this.calls.push(payload);
        }
      }
      const { app, calls } = await start(EventEmitterModule.forRoot(), Listener);
      await app.get(EventEmitter2).emitAsync('sent', 'welcome');
      expect(calls).toEqual(['welcome']);
    });
  });
});

describe.each([
  [
    "control: a plain app's request-scoped provider",
    (library, type) => {
      Injectable({ scope: Scope.REQUEST })(type);
      return moduleOf({ imports: [library], providers: [type] });
    },
  ],
  [
    'a request bean',
    (library, useClass) =>
      AdzukiModule.forRoot(moduleOf({ imports: [library] }), { beans: [bean({ useClass, scope: 'request' })] }),
  ],
])('%s', (_, rootOf) => {
  const start = async (library, type) =>
    closedAfterTest(await NestFactory.createApplicationContext(rootOf(library, type), QUIET));

  test('has its @OnEvent method called once for each event, on a new instance', async () => {
    const instances = [];
    class Listener extends Recorder {
      @OnEvent('sent')
      onSent(payload) {
        this.calls.push(payload);
        instances.push(this);
      }
    }
    const emitter = (await start(EventEmitterModule.forRoot(), Listener)).get(EventEmitter2);
    await emitter.emitAsync('sent', { id: 1 });
    await emitter.emitAsync('sent', { id: 2 });
    expect(instances.map(({ calls }) => calls)).toEqual([[{ id: 1 }], [{ id: 2 }]]);
  });

  test('handles each command once, on a new instance', async () => {
    @CommandHandler(Send)
    class Handler extends Recorder {
      execute(command) {
        return this.calls.push(command);
      }
    }
    const bus = (await start(CqrsModule.forRoot(), Handler)).get(CommandBus);
    expect([await bus.execute(new Send()), await bus.execute(new Send())]).toEqual([1, 1]);
  });
});

test('a lazy bean that nothing takes is built for an explorer, and one with nothing to explore is not', async () => {
  class Listener extends Recorder {
    @OnEvent('sent')
    onSent(payload) {
      this.calls.push(payload);
    }
  }
  const init = vi.fn();
  const beans = [
    bean({ useClass: Listener, lazy: true }),
    bean({ useClass: injectable('Plain'), deps: [], lazy: true, init }),
  ];
  const root = AdzukiModule.forRoot(moduleOf({ imports: [EventEmitterModule.forRoot()] }), { beans });
  const app = closedAfterTest(await NestFactory.createApplicationContext(root, QUIET));
  await app.get(EventEmitter2).emitAsync('sent', 1);
  expect([app.get(Listener).calls, init.mock.calls]).toEqual([[1], []]);
});
