import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Logger, Plan } from '@adzuki/core';
import { onTestFinished } from 'vitest';

export const released = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

export const manifestPath = (name: string): string => createRequire(import.meta.url).resolve(`${name}/package.json`);

/** The script behind one of an installed package's commands. */
export function commandOf(name: string, command: string): string {
  const { bin } = readJson(manifestPath(name));
  return join(dirname(manifestPath(name)), typeof bin === 'string' ? bin : bin[command]);
}

/** Later releases may warn of more, so no test looks at the log. */
export const logger: Logger = { debug() {}, info() {}, warn() {}, error() {} };

/** Options that keep the test runner's own arguments, variables and signals out of an app. */
export const isolated = { args: [], env: {}, signals: false, logger };

export const statuses = ({ report }: Pick<Plan, 'report'>) =>
  Object.fromEntries(report.beans.map(({ name, status }) => [name, status]));

/** What an action throws or rejects with. */
export async function failureOf(action: () => unknown): Promise<unknown> {
  try {
    await action();
  } catch (thrown) {
    return thrown;
  }
  throw new Error('It did not fail.');
}

/** An empty folder that lasts as long as the test. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'adzuki-released-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function install(root: string, names: string[]): void {
  mkdirSync(join(root, 'node_modules/@adzuki'), { recursive: true });
  for (const name of names) symlinkSync(dirname(manifestPath(name)), join(root, 'node_modules', name), 'junction');
}

/** The root of an app that has nothing but these dependencies, as they are today. */
export function appWith(...names: string[]): string {
  const root = temporaryFolder();
  const dependencies = Object.fromEntries(names.map((name) => [name, '^0.1.0']));
  writeFileSync(join(root, 'package.json'), JSON.stringify({ name: 'app', type: 'module', dependencies }));
  install(root, names);
  return root;
}

/** The root of a copy of the stored app, with the stored starter and today's Adzuki installed. */
export function storedApp(): string {
  const root = temporaryFolder();
  cpSync(released('stored/app'), root, { recursive: true });
  cpSync(released('stored/starter'), join(root, 'node_modules/acme-greeter'), { recursive: true });
  install(root, ['@adzuki/boot', '@adzuki/config', '@adzuki/core']);
  return root;
}

/** Runs Node in a folder, with no variables but these. `code` is the exit code, or the signal that ended it. */
export function node(cwd: string, args: string[], env: Record<string, string> = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
