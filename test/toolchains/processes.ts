import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { delimiter } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { writeFiles } from '../support/packed.js';
import { installed } from './project.js';

/** Waits until an assertion holds. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 25 });

/** Starts a line of shell, with the tools on its path. It and its children end with the test. */
export function launch(cwd, line, variables = {}) {
  const PATH = [installed('.bin'), process.env.PATH].join(delimiter);
  const env = { PATH, HOME: process.env.HOME, NO_COLOR: '1', NEXT_TELEMETRY_DISABLED: '1', ...variables };
  const child = spawn('sh', ['-c', `exec ${line.replace(/^npx /, '')}`], { cwd, env, detached: true });
  const running = {
    output: '',
    exitCode: once(child, 'close').then(([code]) => code),
    type: (text) => child.stdin.write(text),
    signal: (name) => child.kill(name),
    /** The lines of the output that match. */
    lines: (pattern) => running.output.split('\n').filter((each) => pattern.test(each)),
    hasEnded: () => child.exitCode !== null || child.signalCode !== null,
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
  onTestFinished(async () => {
    if (!running.hasEnded()) process.kill(-child.pid!, 'SIGKILL');
    await running.exitCode;
  });
  return running;
}

/** Runs a line of shell to its end, and gives what it printed. */
export async function shell(cwd, line, variables) {
  const running = launch(cwd, line, variables);
  if ((await running.exitCode) !== 0) throw new Error(`${line} failed:\n${running.output}`);
  return running.output;
}

/** Launches a server that is to listen on loopback, at the port in `$SERVER_PORT`, and waits until it does. */
export async function serve(cwd, line, variables) {
  const port = await freePort();
  const running = launch(cwd, line, { ...variables, SERVER_PORT: String(port) });
  await eventually(async () => {
    if (running.hasEnded()) return;
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  });
  if (running.hasEnded()) throw new Error(`${line} ended:\n${running.output}`);
  return Object.assign(running, { port, url: `http://127.0.0.1:${port}/` });
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Serves `dist/worker.js` with workerd. `bindings` is in the syntax of its configuration. */
export function serveWorker(folder, { flags, bindings = '' }) {
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      sockets = [(name = "http", http = (), service = "main")],
      services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "dist/worker.js")],
        compatibilityDate = "2026-12-01",
        compatibilityFlags = ${JSON.stringify(flags)},
        bindings = [${bindings}],
      ))],
    );`;
  writeFiles(folder, { 'config.capnp': config });
  return serve(folder, 'workerd serve config.capnp --socket-addr http=127.0.0.1:$SERVER_PORT');
}
