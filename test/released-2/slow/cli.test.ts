import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appWith, commandOf, here, including, node, withCode } from '../support.js';

/** What `adzuki check` prints for the stored app, once it has exited with this code. */
async function text(words: string, exitCode: number): Promise<string> {
  const root = appWith('@adzuki/boot', '@adzuki/core');
  cpSync(here('stored/app'), root, { recursive: true });
  const { code, stdout, stderr } = await node(root, [commandOf('@adzuki/cli', 'adzuki'), 'check', ...words.split(' ')]);
  expect(code, stdout + stderr).toBe(exitCode);
  return stdout;
}

const json = async (words: string, exitCode: number) => JSON.parse(await text(`${words} --json`, exitCode));

test('--switches finds a fault with the flags that cause it, and combines no exclusive profiles', async () => {
  const result = await json('--switches', 1);
  const problem = { code: 'missing-bean', message: expect.any(String) };
  expect(result).toMatchObject({
    ok: false,
    checks: [
      {
        ok: false,
        findings: [{ problem, flags: ['--profile', 'prod'], profiles: ['prod'], properties: {}, withheld: [] }],
        warnings: expect.any(Array),
        coverage: {
          complete: true,
          profiles: expect.arrayContaining(['dev', 'prod']),
          properties: ['mail.host'],
          pinned: [],
          plans: expect.any(Number),
          gaps: [],
        },
      },
    ],
  });
  expect(await json(result.checks[0].findings[0].flags.join(' '), 1)).toMatchObject({
    checks: [withCode('missing-bean')],
  });
  expect(await text('--switches', 1)).toContain('--profile prod');
});

test('--set pins a property, and each --profile is one search', async () => {
  expect(await json('--switches --set mail.host=a', 0)).toMatchObject({
    ok: true,
    checks: [{ ok: true, findings: [], coverage: { pinned: ['mail.host'] } }],
  });
  expect(await json('--switches --profile dev --profile prod', 1)).toMatchObject({
    ok: false,
    checks: [{ ok: true }, { ok: false }],
  });
});

test('--max-plans leaves a gap, which does not change the exit code, and needs --switches', async () => {
  const coverage = { complete: false, gaps: including({ kind: 'cut-short' }) };
  expect(await json('--switches --set mail.host=a --max-plans 1', 0)).toMatchObject({
    ok: true,
    checks: [{ coverage }],
  });
  expect(await json('--max-plans 1', 2)).toMatchObject({ ok: false, ...withCode('invalid-usage') });
});

test('a loop of conditions is a warning, on which --strict fails', async () => {
  const warnings = including({ problem: expect.objectContaining({ code: 'unstable-condition' }), profiles: ['prod'] });
  expect(await json('--switches --export unstable', 0)).toMatchObject({
    ok: true,
    checks: [{ findings: [], warnings }],
  });
  expect(await json('--switches --export unstable --strict', 1)).toMatchObject({
    ok: false,
    checks: [{ ok: false, warnings }],
  });
});

test('check warns of slips in the source, and standalone says that one is meant', async () => {
  const warningsOf = async (words: string) => (await json(`--app slips.ts ${words}`, 0)).checks[0].warnings;
  const warnings = await warningsOf('--export default');
  for (const code of ['unprovided-key', 'too-few-deps']) expect(warnings).toEqual(including({ code }));
  expect(await warningsOf('--export meant')).not.toEqual(including({ code: 'unprovided-key' }));
});
