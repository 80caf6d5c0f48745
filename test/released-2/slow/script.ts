import { fork } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { here } from '../support.js';

/** Starts a stored script, which lasts no longer than the test, and waits for its first message. */
export async function startScript(name: string, cwd: string, argument: string) {
  const child = fork(here(`stored/scripts/${name}`), [argument], { cwd, execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const message = await new Promise<string>((resolve, reject) =>
    child.once('message', resolve).once('exit', (code) => reject(new Error(`${name} exited with ${code}.`))),
  );
  return { child, message, exited };
}
