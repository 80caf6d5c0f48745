import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { environmentOf, errorOf, faultsOf } from './support.js';

const SAMPLES = {
  'application.yaml': '# Mail\nmail:\n  sender: Café “€”\n  version: 1.10\n  hosts:\n    - a\n    - "b c"\n',
  'application.json':
    '{\n\t"mail": {\n\t\t"sender": "Café “€”",\n\t\t"version": 1.10,\n\t\t"hosts": ["a", "b c"]\n\t}\n}\n',
  'application.properties':
    '# Mail\nmail.sender=Café “€”\nmail.version : 1.10\nmail.hosts[0]=a\nmail.hosts[1]=b \\\n  c\n',
  '.env': '# Mail\nMAIL_SENDER="Café “€”"\nexport MAIL_VERSION=1.10 # Note\nMAIL_HOSTS_0 = a\nMAIL_HOSTS_1=\'b c\'\n',
};
const WINDOWS_1252 = { '€': '\x80', '“': '\x93', '”': '\x94' };
const SAVED = {
  clean: (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'as UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'as UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'as UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'as Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[€“”]/g, (sign) => WINDOWS_1252[sign]),
      'latin1',
    ),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with no final newline': (text) => text.trimEnd(),
  'with trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'with the end-of-file mark of DOS': (text) => `${text}\x1a`,
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(SAVED))('saved %s', (_, save) => {
    const environment = environmentOf({ [name]: save(text) });
    expect(environment.get('mail')).toEqual({ sender: 'Café “€”', version: '1.10', hosts: ['a', 'b c'] });
    expect(environment.describe('mail.version')[0].origin).toBe(`${name}:${/yaml|json/.test(name) ? 4 : 3}`);
  });

  test('may be empty or hold only comments', () => {
    for (const content of ['', ' \n\n', '\uFEFF', name.endsWith('json') ? '// None\n/* yet */' : '# None']) {
      expect(environmentOf({ [name]: content }).describe()).toEqual([]);
    }
  });

  test('is read or refused with its name, whatever is cut out of it or put in', () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(8),
      fc.string({ unit: fc.constantFrom(...'\t\n "\'\\:=#&*!|[]{},-?a'), maxLength: 4 }),
    );
    const check = ([at, cut, put]) => {
      try {
        environmentOf({ [name]: text.slice(0, at) + put + text.slice(at + cut) }).describe();
      } catch (error) {
        for (const { message } of error.problems) expect(message).toMatch(new RegExp(`^${name}:\\d+ `));
      }
    };
    fc.assert(fc.property(edit, check), { seed: 1, numRuns: 150 });
  });
});

test('YAML keeps scalars as typed, and follows anchors and merges', () => {
  const yaml = `
base: &base { country: NO, mode: 010, time: 1:30 }
a:
  <<: *base
  mode: !!str 0x1F
  none: ~
  quoted: 'null'
  null: 1
  empty: []
  "[x.y]": z
  text: |
    one
    two
`;
  expect(environmentOf({ 'application.yaml': yaml }).get('a')).toEqual({
    country: 'NO',
    mode: '0x1F',
    time: '1:30',
    none: '',
    quoted: 'null',
    null: '1',
    empty: '',
    'x.y': 'z',
    text: 'one\ntwo\n',
  });
});

test('JSON may have comments, trailing commas and a $schema, and loses no digit', () => {
  const environment = environmentOf({ 'application.json': '{ "$schema": "x", /* id */ "id": 12345678901234567890, }' });
  expect(environment.describe()).toMatchObject([{ name: 'id', value: '12345678901234567890' }]);
});

test('.properties has escapes, and the last of a repeated key wins', () => {
  const text = 'a.x=0\na.x=\\u00e9\\t\\\\dir\\:\na.space=b\\ \na.plain=\\${x}\na.filled=${a.space}\n! C:\\Users';
  expect(environmentOf({ 'application.properties': text }).get('a')).toEqual({
    x: 'é\t\\dir:',
    space: 'b ',
    plain: '${x}',
    filled: 'b ',
  });
});

test('.env has quotes, several lines and placeholders', () => {
  const text =
    'A_X=0\nA_X="1\\n#2" # c\nA_Y="one\nB=two"\nA_Z=\'${A_X}\'\nA_URL=//${HOST:-local}/a=b\nA_BLANK= # c\nA_QUOTE=it\'s\nA_JSON={"a":"b"}';
  expect(environmentOf({ '.env': text }).get('a')).toEqual({
    x: '1\n#2',
    y: 'one\nB=two',
    z: '${A_X}',
    url: '//local/a=b',
    blank: '',
    quote: "it's",
    json: '{"a":"b"}',
  });
});

test.each([
  ['application.yaml', 'a:\n\tpassword: hunter2', ':2 is indented with a tab'],
  ['application.yaml', 'a:\n  b: 1\n\tpassword: hunter2', ':3 is indented with a tab'],
  ['application.yaml', 'a: 1\npassword: hunter2: x', ':2 is not valid YAML'],
  ['application.yaml', 'password: *hunter2', ':1 starts a value with *'],
  ['application.yaml', 'password: !hunter2', ':1 starts a value with !'],
  ['application.yaml', 'password: !a!hunter2', ':1 is not valid YAML'],
  ['application.yaml', 'password: &hunter2', ':1 starts a value with &'],
  ['application.yaml', 'password: {{ hunter2 }}', ':1 has a list or an object as a key'],
  ['application.yaml', 'password=hunter2', ':1 is a single value where keys should be'],
  ['application.yaml', 'a: &a [*a]', ':1 starts a value with *'],
  ['application.yaml', 'a: {b: 1}\na: {c: 1}', ':2 repeats the key a from line 1'],
  ['application.yaml', 'a:\n  apiKey: hunter2\na.api-key: x', ':3 sets a.api-key, which application.yaml:2 sets too'],
  ['application.yaml', 'a.to: x\nA.to: [y]', ':2 sets A.to[0], which application.yaml:1 sets too'],
  ['application.json', '{\n"password": hunter2\n}', ':2 is not valid JSON'],
  ['application.json', '{"a": 1,\n"a": 2}', ':2 repeats the key a'],
  ['application.json', '["hunter2"]', ':1 is a list where keys should be'],
  ['application.properties', 'a=1\nhunter2', ':2 is not of the form key=value'],
  ['application.properties', 'a=C:\\hunter2', ':1 has a backslash that starts no escape'],
  ['application.properties', 'a.b-c=1\nA_B_C=2', ':2 sets A_B_C, which application.properties:1 sets too'],
  ['.env', 'A=1\nhunter2', ':2 is not of the form NAME=value'],
  ['.env', 'PASSWORD="hunter2\nB=1', ':1 opens a quote that is never closed'],
  ['.env', 'PASSWORD="a"hunter2"', ':1 has text after its closing quote'],
  ['.env', 'PASSWORD=a#hunter2', ':1 has a # that could be part of the value'],
  ['.env', 'MAIL_SMTP_HOST=1\nMAIL_SMTPHOST=2', ':2 sets MAIL_SMTPHOST, which .env:1 sets too'],
  ['.env', Buffer.concat([Buffer.from('A=é\nB='), Buffer.from([0xe9])]), ':2 is not UTF-8'],
  ['.env', Buffer.from('A=1\nB=\xcf\xee\xf7\xf2\xe0', 'latin1'), ':2 is neither UTF-8 nor Western text'],
  ['.env', Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), ' is not UTF-8, UTF-16 or Windows-1252 text'],
])('%s with %j is refused with line and cause, and no value', (name, content, fault) => {
  const error = errorOf(() => environmentOf({ [name]: content }));
  expect(error.message).toContain(name + fault);
  expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain('hunter2');
});

test('Windows-1252 that is by chance partly UTF-8 is read', () => {
  expect(environmentOf({ '.env': Buffer.from('A=\x84Gru\xdf\x93', 'latin1') }).get('a')).toBe('„Gruß“');
});

test('the faults of all files come together', () => {
  expect(faultsOf({ '.env': 'a\nb', 'application.yaml': '[', 'application-default.json': '{' })).toHaveLength(4);
});

test('__proto__ and constructor are names like any other', () => {
  const environment = environmentOf(
    {
      'application.yaml': 'a: { __proto__: { polluted: 1 }, constructor: { prototype: { polluted: 1 } } }',
      'application.json': '{ "__proto__": { "polluted": 1 } }',
      'application.properties': 'a.__proto__.polluted=1',
      '.env': '__proto__=1',
    },
    { args: ['--a.__proto__.polluted=1'] },
  );
  expect(Object.keys(environment.get('a'))).toEqual(['__proto__', 'constructor']);
  expect(environment.get('a').polluted).toBeUndefined();
  expect({}.polluted).toBeUndefined();
});

describe('limits', () => {
  const bomb = (first, wrap) =>
    [`l0: &l0 ${first}`, ...Array.from({ length: 30 }, (_, i) => `l${i + 1}: &l${i + 1} ${wrap(`*l${i}`)}`)].join('\n');

  test.each(
    [
      ['5 MB', 'application.yaml', '#'.repeat(5 * 2 ** 20 + 1)],
      ['64 levels of nesting', 'application.yaml', `a: ${'['.repeat(100_000)}`],
      ['64 levels of nesting', 'application.json', '['.repeat(100_000)],
      ['64 levels of nesting', 'application.properties', `${'a.'.repeat(64)}a=1`],
      ['1000 characters in a name', '.env', `${'A'.repeat(1001)}=1`],
      ['100000 values', 'application.yaml', bomb('x', (alias) => `[${alias}, ${alias}]`)],
      ['100000 values', 'application.yaml', bomb('{}', (alias) => `{ a: ${alias}, b: ${alias} }`)],
      ['20000000 characters', 'application.yaml', bomb('x'.repeat(100_000), (alias) => `[${alias}, ${alias}]`)],
    ].map(([limit, name, content]) => ({ limit, name, content })),
  )('$name past $limit is refused', ({ limit, name, content }) => {
    expect(faultsOf({ [name]: content })).toEqual([expect.stringMatching(`^file-limit: ${name}.* limit of ${limit}`)]);
  });

  test('a file just inside them loads', () => {
    const deep = `a: ${'{ a: '.repeat(63)}1${' }'.repeat(63)}\n`;
    const wide = Array.from({ length: 20_000 }, (_, i) => `k${i}: ${i}`).join('\n');
    const environment = environmentOf({ 'application.yaml': deep + wide });
    expect([environment.get(`${'a.'.repeat(63)}a`), environment.get('k19999')]).toEqual(['1', '19999']);
  });
});
