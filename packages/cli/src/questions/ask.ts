import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Problem } from '@adzuki/core';
import { Failure, FOUND_PROBLEMS } from '../support/failure.js';
import { count, note } from '../support/terminal.js';
import { currentPackage, findEntry, usualEntry } from '../app/entry.js';
import type { AppRequest } from '../app/load.js';
import type { QUESTIONS } from './questions.js';

type Questions = typeof QUESTIONS;
type Arguments<Q extends keyof Questions> = Parameters<Questions[Q]> extends [unknown, ...infer Rest] ? Rest : never;

export interface Request {
  readonly app: AppRequest;
  readonly profiles: readonly string[];
  readonly question: keyof Questions;
  readonly args: readonly unknown[];
}

/** With an exit code, the problems are why there is no data. */
export interface Reply {
  readonly data?: unknown;
  readonly exitCode?: number;
  readonly problems: readonly Problem[];
}

/** The options of every command that loads an app. */
export interface AppFlags {
  /** `false` for no app at all. */
  readonly app?: string | false;
  readonly export?: string;
  /** One item for each `--profile`. */
  readonly profile?: readonly string[][];
  readonly set?: readonly string[];
  readonly json?: boolean;
  /** The file that is being generated. */
  readonly list?: string;
}

/** For a command that can do without an app: has none if none is named and none is in a usual place. */
export const appIfAny = <F extends AppFlags>(flags: F): F =>
  flags.app === undefined && flags.export === undefined && !usualEntry(currentPackage())
    ? { ...flags, app: false }
    : flags;

/**
 * Loads the app in a process of its own and asks it a question. Whatever the app prints goes to standard error, by
 * whichever route it writes, and nothing that it leaves running keeps the command from ending.
 */
export async function ask<Q extends keyof Questions>(
  flags: AppFlags,
  question: Q,
  ...args: Arguments<Q>
): Promise<Awaited<ReturnType<Questions[Q]>>> {
  const entry = flags.app === false ? undefined : findEntry(flags.app);
  const app = { entry, exportName: flags.export, args: (flags.set ?? []).map((each) => `--${each}`), list: flags.list };
  const worker = fork(new URL('worker.js', import.meta.url), { stdio: ['ignore', 2, 2, 'ipc'] });
  let reply: Reply | undefined;
  worker.once('message', (message: Reply) => (reply = message));
  worker.send({ app, profiles: flags.profile?.flat() ?? [], question, args } satisfies Request);
  const [code, signal] = (await once(worker, 'close')) as [number | null, string | null];
  const { data, exitCode, problems } = reply ?? endedEarly(signal ?? `code ${code}`);
  if (exitCode !== undefined) throw new Failure(exitCode, problems);
  if (problems.length > 0)
    note(`The app would not start: \`adzuki check\` shows ${count(problems.length, 'problem')}.`);
  return data as Awaited<ReturnType<Questions[Q]>>;
}

function endedEarly(how: string): Reply {
  const message = `The process ended, with ${how}, while the app's modules were being imported.`;
  const cure = 'Export the defineApp value from a module that does not exit, or wait for ever, when it is imported.';
  return { exitCode: FOUND_PROBLEMS, problems: [{ code: 'app-exited', message, cure }] };
}
