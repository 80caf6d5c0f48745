import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { repository } from '../../.ci/published.js';
import { newApp, tsc } from './project.js';

const WIRINGS = readFileSync(new URL('../../packages/core/test/fixtures/types.ts', import.meta.url), 'utf8');
const lines = WIRINGS.split('\n');

/** Pairs of a faulted line of `WIRINGS` and the first line of its error. For an error elsewhere, that line twice. */
async function errorsOf(version, mode, compilerOptions, main = `${WIRINGS}\nimport './loose.js';`) {
  const app = newApp(mode, { compilerOptions: { noEmit: true, ...compilerOptions }, files: { 'main.ts': main } });
  const output = await tsc(app, version).catch((error) => error.cause.stdout);
  return Array.from(output.matchAll(/^(?:main\.ts\((\d+),)?.*error TS.*/gm), ([first, line]) => [
    lines[line - 1] ?? first,
    first,
  ]);
}

const OPTIONAL_PARAMETER = '@Component({ deps: [optional(Clock)] })';
const OPTIONAL_RESULT = '  @Bean({ provides: Mailer, deps: [provider(ifInScope(Clock))]';
const OPTIONAL_AS_REQUIRED = [
  OPTIONAL_PARAMETER,
  'export const mayBeUnset',
  '  @Inject(InjectionPoint) alwaysThere',
  '  @Inject(ifUnique(Clock))',
  'bean({ provides: Title, deps: [InjectionPoint]',
  OPTIONAL_RESULT,
];
const SUPERCLASS_AS_SUBCLASS = '  @Customizer(Object) onlyClocks';

/** Each with the starts of the wrong lines that the compiler can then no longer tell. */
const STRICTNESS = [
  [{ strict: false }, [...OPTIONAL_AS_REQUIRED, SUPERCLASS_AS_SUBCLASS]],
  [{ strictNullChecks: false }, OPTIONAL_AS_REQUIRED],
  [{ strictFunctionTypes: false }, [OPTIONAL_PARAMETER, OPTIONAL_RESULT, SUPERCLASS_AS_SUBCLASS]],
  [{ exactOptionalPropertyTypes: true }, []],
];

/** These are no wirings, but annotations that are written wrongly or in the wrong place. */
const MISWRITTEN = /@Retry noBrackets|takesNone|@Traced field/;

const FIRST_LINES = {
  '@Component({ deps: [Clock, Mailer] })': '["parameter 1 takes", Mailer, "but would get", Clock]',
  '@Component({ deps: [Mailer] })': '["deps has no entry for parameter 2, which takes", Clock]',
  '@Component({ deps: [Mailer, Clock] })': 'one entry for each parameter, and no more',
  '@Component({ provides: [Clock, Store] })': '["it makes", NotAStore, "but must provide", Clock & Store]',
  '@Inject(Clock) wrong': '["the field takes", Mailer, "but would get", Clock]',
  'wrongDep(': '["parameter 1 takes", Clock, "but would get", Store]',
  'wrongResult(': '["it makes", Clock, "but must provide", Mailer]',
  'bean({ useClass: TooMany, deps: [Clock] })': "'typeof TooMany' is not assignable to type 'new (args_0: Clock)",
  'useFactory: (clock: Clock) => clock': "'(clock: Clock) => Clock' is not assignable to type '(",
};

describe.each(['5.9', '6', '7'])('TypeScript %s', (version) => {
  describe.each(['standard', 'legacy'])('with %s decorators', (mode) => {
    test.each(STRICTNESS)('and %j takes what fits, and rejects what it can tell', async (options, untold) => {
      const isTold = (line) => line.endsWith('// rejected') && !untold.some((start) => line.startsWith(start));
      const errors = await errorsOf(version, mode, options);
      expect(new Set(errors.map(([line]) => line))).toEqual(new Set(lines.filter(isTold)));
    });

    test("puts a wiring's fault in the first line of its error", async () => {
      const errors = await errorsOf(version, mode, {});
      for (const [source, text] of Object.entries(FIRST_LINES)) {
        expect(errors.find(([line]) => line.includes(source))?.[1], source).toContain(text);
      }
      const ofWirings = errors.filter(([line]) => !MISWRITTEN.test(line));
      expect(ofWirings.filter(([, first]) => /No overload|Unable to resolve/.test(first))).toEqual([]);
    });
  });

  // Checking every declaration file is slow, and what passes that way passes with skipLibCheck too.
  test.each([
    ['es2016', []],
    ['es2021', ['node']],
    ['es2023', []],
  ])('finds no fault with the default lib of %s and the types %j', async (target, types) => {
    const options = { target, lib: undefined, types, skipLibCheck: false };
    expect(await errorsOf(version, 'standard', options, "import './loose.js';")).toEqual([]);
  });
});

test("the released programs, which use every starter's keys, compile without strict", async () => {
  expect(await tsc(repository, '7', '--project', 'test/released', '--strict', 'false')).toBe('');
});
