import { AsyncLocalStorage } from 'node:async_hooks';
import { asyncFactory, createContainer, factory } from '@adzuki/core';
import { customizerOfEveryBean, defineBeans, describeBeans, microtasks } from './beans.js';
import { Ledger } from './ledger.js';

const describeError = (error) => error.problems?.map(({ code, path }) => `${code} ${path ?? ''}`).join() ?? error.stack;

/** Serves `warmUps` plain requests, and then plays the story. Gives the ledger. */
export async function play(story, { warmUps, generateCode }) {
  const ledger = new Ledger();
  const beans = describeBeans(story);
  const owners = {};
  const outcomes = [];
  const fetched = [];

  function follow(what, promise, then = () => {}) {
    const failed = (error) => ledger.note(`${what} failed: ${describeError(error)}`);
    outcomes.push(promise.then(then, failed));
  }

  function close(owner) {
    ledger.closing.add(owner);
    follow(`closing ${owner}`, owners[owner].close(), () => {
      ledger.note(`${owner} closed`);
      ledger.closed.add(owner);
    });
  }

  let hasSurprised = false;
  function surprise(bean, hook) {
    const { kind } = story.surprise;
    if (hasSurprised || bean !== beans[story.surprise.bean % beans.length] || hook !== story.surprise.hook) return;
    hasSurprised = true;
    if (kind === 'throw') throw new Error('surprise');
    if (kind === 'fetch itself') fetch('get', bean, 'scope 0');
    if (!kind.startsWith('close')) return;
    // A hook is not made to wait for its own end, so what this gives says nothing.
    ledger.closing.add(kind.slice(6));
    owners[kind.slice(6)].close().catch(() => {});
  }

  function run(bean, hook, work) {
    if (!ledger.isLive) return work();
    const act = () => {
      surprise(bean, hook === 'construct' ? 'create' : hook);
      return work();
    };
    return bean.delays[hook] > 0 ? microtasks(bean.delays[hook]).then(act) : act();
  }

  function receive(what, instance, mark) {
    ledger.note(`${what} gave ${instance.lease.name}`);
    ledger.handedOut(instance.lease);
    if (mark) ledger.markTransients(instance.lease, mark);
    fetched.push(instance);
  }

  function fetch(method, bean, from) {
    const what = `${method} ${bean.name} from ${from}`;
    const mark = { container: 'isCallers', run: 'mayBeCallers' }[from];
    const call = (source) => {
      if (!bean.takesArgument) return source[method](bean.name);
      const make = source.get((method === 'get' ? factory : asyncFactory)(bean.name, 'serial', 'caller'));
      return make(ledger.serialFor(undefined), undefined);
    };
    try {
      const container = owners[bean.home];
      const result = from === 'run' ? owners['scope 0'].run(() => call(container)) : call(owners[from] ?? container);
      if (method === 'get') receive(what, result, mark);
      else follow(what, result, (instance) => receive(what, instance, mark));
    } catch (error) {
      ledger.note(`${what} failed: ${describeError(error)}`);
    }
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
      beans: [defineBeans(beans, home, ledger, run), ofEveryBean],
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
    else fetch(action.kind, beans.at(-1 - (action.bean % beans.length)), action.from);
  }
  close('parent');
  await Promise.all(outcomes);
  await microtasks(100);
  asyncContext?.disable();
  ledger.audit();
  return ledger;
}
