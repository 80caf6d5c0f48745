import { AsyncLocalStorage } from 'node:async_hooks';
import { createContainer } from '@adzuki/core';
import { customizerOfEveryBean, defineBeans } from './beans.js';
import { describeBeans, mayWaitFor } from './graph.js';
import { Ledger } from './ledger.js';
import { ask, defineDirectory, targetOf } from './look-up.js';
import { PROPERTIES } from './needs.js';

async function microtasks(count) {
  for (let i = 1; i < count; i++) await Promise.resolve();
}

/** A story waits for microtasks alone, so by then all has ended that ever will. */
const nextTask = () => new Promise((resolve) => setImmediate(resolve));

const describeError = (error) => error.problems?.map(({ code, path }) => `${code} ${path ?? ''}`).join() ?? `${error}`;

/** Serves `warmUps` plain requests, and then plays the story. Gives the ledger. */
export async function play(story, { warmUps, generateCode }) {
  const ledger = new Ledger();
  const beans = describeBeans(story);
  const beanAt = (place) => beans.at(-1 - (place % beans.length));
  const owners = {};
  const directories = {};
  const awaited = new Set();
  const fetched = [];

  function follow(what, promise, then = () => {}) {
    const failed = (error) => ledger.note(`${what} failed: ${describeError(error)}`);
    const entry = { what };
    awaited.add(entry);
    return promise.then(then, failed).then(() => awaited.delete(entry));
  }

  function close(owner) {
    ledger.closing.add(owner);
    void follow(`closing ${owner}`, owners[owner].close(), () => {
      ledger.note(`${owner} closed`);
      ledger.closed.add(owner);
    });
  }

  let hasSurprised = false;
  function surprise(bean, hook) {
    const { kind } = story.surprise;
    if (hasSurprised || bean !== beans[story.surprise.bean % beans.length] || hook !== story.surprise.hook) return;
    hasSurprised = true;
    ledger.hasThrown = kind === 'throw';
    if (kind === 'throw') throw new Error('surprise');
    if (kind === 'fetch itself') {
      ledger.askers.push(bean);
      fetch('get', bean, 'scope 0');
    }
    if (!kind.startsWith('close')) return;
    // A hook is not made to wait for its own end, so what this gives says nothing.
    ledger.closing.add(kind.slice(6));
    owners[kind.slice(6)].close().catch(() => {});
  }

  /** Gives a promise if the look-up is to be waited for. */
  function lookUp(bean) {
    const { through, method, target: choice } = story.lookUp;
    const target = targetOf(choice, bean, beans);
    const source = { container: owners[bean.home], scope: owners['scope 0'] }[through];
    const call = () => (source ? ask(source, method, target, ledger) : directories[bean.home].fetch(target));
    ledger.askers.push(bean);
    const outcome = attempt(`${bean.name}'s ${method} of ${target.name}`, method, call, 'mayBeCallers');
    // Without an async context, a wait for itself never ends.
    return story.hasAsyncContext || !mayWaitFor(target, bean) ? outcome : undefined;
  }

  let turn = 0;
  function run(bean, hook, work) {
    if (!ledger.isLive) return work();
    const act = () => {
      surprise(bean, hook === 'construct' ? 'create' : hook);
      return work();
    };
    const canLookUp = hook !== 'construct' && hook !== 'destroy';
    if (canLookUp && turn++ === story.lookUp?.turn)
      return microtasks(bean.delays[hook])
        .then(() => lookUp(bean))
        .then(act);
    return bean.delays[hook] > 0 ? microtasks(bean.delays[hook]).then(act) : act();
  }

  function receive(what, instance, mark) {
    ledger.note(`${what} gave ${instance.lease.name}`);
    ledger.handedOut(instance.lease);
    if (mark) ledger.markTransients(instance.lease, mark);
    fetched.push(instance);
  }

  /** Notes how a `get` or `getAsync` ends. The latter gives a promise, which does not reject. */
  function attempt(what, method, call, mark) {
    try {
      if (method === 'getAsync') return follow(what, call(), (instance) => receive(what, instance, mark));
      receive(what, call(), mark);
    } catch (error) {
      ledger.note(`${what} failed: ${describeError(error)}`);
    }
    return undefined;
  }

  function fetch(method, bean, from) {
    const mark = { container: 'isCallers', run: 'mayBeCallers' }[from];
    const call = () => ask(owners[from] ?? owners[bean.home], method, bean, ledger);
    const callInRun = () => owners['scope 0'].run(call);
    void attempt(`${method} ${bean.name} from ${from}`, method, from === 'run' ? callInRun : call, mark);
  }

  function race(place) {
    fetch('getAsync', beanAt(place), 'scope 0');
    fetch('getAsync', beanAt(place + 1), 'scope 0');
    fetch('getAsync', beanAt(place), 'scope 1');
  }

  function callProviders({ lease, providers }) {
    for (const { target, fetch: provide } of providers) {
      try {
        const instance = owners['scope 0'].run(provide);
        receive(`the provider of ${lease.name}`, instance, 'mayBeCallers');
        if (target.isSingleton) lease.outlivedBy.push(instance.lease);
      } catch (error) {
        ledger.note(`the provider of ${lease.name} failed: ${describeError(error)}`);
      }
    }
  }

  const log = (message) => ledger.note(message);
  const logger = { debug: log, info: log, warn: log, error: log };
  const asyncContext = story.hasAsyncContext ? new AsyncLocalStorage() : undefined;
  const ofEveryBean = story.customizesEveryBean ? customizerOfEveryBean(ledger) : [];
  const start = (home, parent) =>
    createContainer({
      beans: [
        defineBeans(beans, home, ledger, run),
        ofEveryBean,
        story.lookUp ? defineDirectory(story.lookUp, home, beans, ledger, directories) : [],
      ],
      properties: PROPERTIES,
      parent,
      generateCode,
      asyncContext,
      logger,
    });
  owners.parent = await start('parent');
  owners.child = await start('child', owners.parent);
  // A child's `get` always checks, so a parent alone takes other paths.
  const opener = beans.some(({ home }) => home === 'child') ? owners.child : owners.parent;
  const openScope = (name) => (owners[name] = opener.createScope([['scope', name]]));

  for (let round = 0; round < warmUps; round++) {
    for (const bean of beans.filter(({ isUsed }) => isUsed)) {
      openScope('scope 0');
      fetch('get', bean, 'scope 0');
      if (!bean.needsScope) fetch('get', bean, 'container');
      await owners['scope 0'].close();
    }
  }

  ledger.isLive = true;
  fetched.length = 0;
  openScope('scope 0');
  openScope('scope 1');
  for (const action of story.actions) {
    if (action.kind === 'wait') await microtasks(action.microtasks);
    else if (action.kind === 'close') close(action.owner);
    else if (action.kind === 'callProviders') fetched.splice(0).forEach(callProviders);
    else if (action.kind === 'race') race(action.bean);
    else fetch(action.kind, beanAt(action.bean), action.from);
  }
  if (story.endsQuietly) await nextTask();
  close('parent');
  await nextTask();
  for (const { what } of awaited) ledger.violations.push(`${what} never ended`);
  asyncContext?.disable();
  ledger.audit();
  return ledger;
}
