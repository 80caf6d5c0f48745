// It works on the finished line, which alone has everything: a child's bindings, and what serializers and `toJSON` gave.
// The line is not parsed, since that would round a bigint and drop a repeated key.
import type { Environment } from '@adzuki/core';

const MASK = '******';

const HEADER = String.raw`authorization|cookies?|api[-_]?key|x-[\w-]{0,40}(?:token|secret)`;
const MAY_HOLD_CREDENTIAL = new RegExp(`${HEADER}|password|rawPacket|[?@]`, 'i');
// Node's parser puts the bytes of a request that it refuses in its error, as `rawPacket`.
const CREDENTIAL_NAME = new RegExp(String.raw`^"(?:[\w-]{0,40}[-_])?(?:${HEADER}|password|rawPacket)"$`, 'i');
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/.source;
const LIST = String.raw`\[(?:\s*(?:${QUOTED}),?)*\s*\]`;
/** The first group leads up to a header's value, in JSON, in what `inspect` prints or in a line of HTTP. */
const HEADER_IN_TEXT = new RegExp(
  String.raw`((?:${HEADER}|password)\\{0,15}["']: ?|(?:${HEADER})(?:: |' => |["'],\s*(?=["'])))(?:${QUOTED}|${LIST}|.+)`,
  'gi',
);
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^"{}[\],:]+/g;

/** Masks the credentials in a line of JSON: those of headers, at any depth and in any case, passwords, and those in URLs. */
export function maskCredentials(line: string, environment: Environment): string {
  if (!MAY_HOLD_CREDENTIAL.test(line)) return line;
  const tokens = line.match(JSON_TOKEN) ?? [];
  let masked = '';
  for (let i = 0; i < tokens.length; i++) {
    if (startsCredential(tokens, i)) {
      masked += `"${MASK}"`;
      i = endOfValue(tokens, i);
    } else {
      masked += maskText(tokens[i]!, environment);
    }
  }
  return masked;
}

/** As in `{ cookie: value }`, in `['cookie', value]` like `rawHeaders`, and in `{ name: 'cookie', value }`. */
function startsCredential(tokens: readonly string[], i: number): boolean {
  const isNamedAt = (place: number): boolean => CREDENTIAL_NAME.test(tokens[place] ?? '');
  const isKey = tokens[i + 1] === ':';
  if (tokens[i - 1] === ',') return !isKey && isNamedAt(i - 2);
  if (tokens[i - 1] !== ':') return false;
  // A list that is logged by itself has its indexes as keys.
  const followsName = /^"(?:value|\d+)"$/.test(tokens[i - 2] ?? '');
  return isNamedAt(followsName ? i - 4 : i - 2);
}

/** The place of the last token of the value that starts at `start`. */
function endOfValue(tokens: readonly string[], start: number): number {
  let depth = 0;
  for (let i = start; i < tokens.length; i++) {
    if (tokens[i] === '{' || tokens[i] === '[') depth++;
    if (tokens[i] === '}' || tokens[i] === ']') depth--;
    if (depth === 0) return i;
  }
  return tokens.length;
}

function maskText(token: string, environment: Environment): string {
  if (!token.startsWith('"') || !MAY_HOLD_CREDENTIAL.test(token)) return token;
  const text = (JSON.parse(token) as string).replace(HEADER_IN_TEXT, `$1${MASK}`);
  return JSON.stringify(environment.redact(text));
}
