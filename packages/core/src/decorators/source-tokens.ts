/** A word, a literal or a sign in JavaScript. An opening bracket stands for its whole group. */
export interface SourceToken {
  /** The name of a property keeps its dot, so that it is never taken for a keyword. */
  readonly text: string;
  /** The token before it in the same group. */
  readonly previous: SourceToken | undefined;
  /** The bracket that it is in. */
  readonly parent: SourceToken | undefined;
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD_OR_SIGN = /\d[\w.]*|(?:[#\w$\\]|[^\s -~])+|\.\.\.|\+\+|--|./y;
const STRING = /(['"])(?:\\\r\n|\\[^]|[^\\\n])*?\1/y;
const TEMPLATE_PART = /[`}](?:\\[^]|[^\\])*?(?:`|\$\{)/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\[/\n])+\/\w*/y;
const OPERATOR = /^(?:[-+*/%&|^~!?:;,<=>]|\.\.\.)$/;
const KEYWORD = /^(?:await|break|case|continue|delete|do|else|in|instanceof|new|return|throw|typeof|void|yield)$/;

/** The tokens of a text, read as they are asked for. They end with `undefined` where the next is in doubt. */
export function* sourceTokensOf(source: string): Generator<SourceToken | undefined, void> {
  let previous: SourceToken | undefined;
  let parent: SourceToken | undefined;
  for (let at = 0; at < source.length;) {
    at += matchAt(SPACE_AND_COMMENTS, source, at)!.length;
    const text = textAt(source, at, previous, parent);
    if (text === undefined) return yield undefined;
    at += text.length;
    // The middle of a template closes one group and opens the next.
    if (')]}'.includes(text[0]!)) [previous, parent] = [parent, parent?.parent];
    if (')]}'.includes(text)) continue;
    const opensGroup = '([{'.includes(text) || text.endsWith('${');
    previous = { text: previous?.text === '.' && !opensGroup ? `.${text}` : text, previous, parent };
    yield previous;
    if (opensGroup) [previous, parent] = [undefined, previous];
  }
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

function textAt(source: string, at: number, previous?: SourceToken, parent?: SourceToken): string | undefined {
  const first = source[at];
  const resumesTemplate = first === '}' && parent?.text !== '{';
  if (first === '`' || resumesTemplate) return matchAt(TEMPLATE_PART, source, at);
  if (first === '"' || first === "'") return matchAt(STRING, source, at);
  if (first !== '/') return matchAt(WORD_OR_SIGN, source, at);
  const regex = matchAt(REGEX, source, at);
  // A brace may end a block or an object, and `await` may be a variable. There only a call shows a regular expression.
  const isAmbiguous = previous?.text === '{' || previous?.text === 'await';
  if (regex && isAmbiguous) return matchAt(/\.(?:test|exec)\(/y, source, at + regex.length) && regex;
  return endsOperand(previous) ? first : regex;
}

/** Whether a slash after a token divides. */
function endsOperand(token: SourceToken | undefined): boolean {
  if (!token) return false;
  const { text, previous, parent } = token;
  if (text === '++' || text === '--') return endsOperand(previous);
  if (text === 'of') return parent?.text !== '(' || !endsOperand(previous);
  if (text !== '(') return !OPERATOR.test(text) && !KEYWORD.test(text);
  const head = previous?.text === 'await' ? previous.previous : previous;
  return !/^(?:if|for|while)$/.test(head?.text ?? '');
}
