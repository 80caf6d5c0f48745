import type { Problem } from '@adzuki/core';
import { Failure, FOUND_PROBLEMS, problemsOf, withoutCause } from '../support/failure.js';
import type { Reply, Request } from './ask.js';
import { type Context, QUESTIONS } from './questions.js';
import { loadSubject } from '../app/subject.js';

const send = process.send!.bind(process);
// An app that tells its process manager that it is ready must not take this for one.
process.send = undefined;

function finish(reply: Reply): void {
  // The app may have left timers or sockets open, but what it printed should not be cut off.
  send(reply, undefined, undefined, () =>
    process.stdout.write('', () => process.stderr.write('', () => process.exit())),
  );
}

function fail(thrown: unknown): void {
  const exitCode = thrown instanceof Failure ? thrown.exitCode : FOUND_PROBLEMS;
  finish({ exitCode, problems: problemsOf(thrown).map(withoutCause) });
}

async function answer({ app, profiles, question, args }: Request): Promise<Reply> {
  let problems: readonly Problem[] = [];
  const context: Context = { ...(await loadSubject(app)), profiles, mention: (found) => (problems = found) };
  const data = await (QUESTIONS[question] as (context: Context, ...args: unknown[]) => unknown)(context, ...args);
  return { data, problems: problems.map(withoutCause) };
}

process.once('message', (request: Request) => {
  process.once('disconnect', () => process.exit(FOUND_PROBLEMS));
  // So that an import which waits for nothing ends the process, rather than hanging it.
  process.channel!.unref();
  answer(request).then(finish, fail);
});
