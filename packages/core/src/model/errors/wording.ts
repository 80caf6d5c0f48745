/** Names a value of the wrong kind without printing its content, which may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'function') return value.name ? `the function ${value.name}` : 'a function';
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** "a, b and c", cut short after `most` items. */
export function listOf(items: readonly string[], conjunction = 'and', most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** Keeps both ends of a long path. */
export function arrows(steps: readonly string[]): string {
  const shown = steps.length > 12 ? [...steps.slice(0, 5), `(${steps.length - 10} more)`, ...steps.slice(-5)] : steps;
  return shown.join(' -> ');
}

/** Ends foreign text, such as an error's message, with a full stop. */
export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** The nearest of `known`, up to three, if `word` could be a misspelling of them. For "did you mean" hints. */
export function nearMatches(word: string, known: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const allowed = Math.min(3, Math.ceil(wanted.length / 4));
  const distanceTo = (other: string): number => {
    if (other.endsWith(`.${wanted}`)) return 1;
    return Math.abs(other.length - wanted.length) > allowed ? Infinity : editDistance(wanted, other);
  };
  return [...new Set(known)]
    .map((other) => ({ other, distance: distanceTo(other.toLowerCase()) }))
    .filter(({ other, distance }) => other !== word && distance <= allowed)
    .sort((a, b) => a.distance - b.distance)
    .filter(({ distance }, _, [best]) => distance === best!.distance)
    .slice(0, 3)
    .map(({ other }) => other);
}

export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const matches = nearMatches(word, known);
  return matches.length > 0 ? `Did you mean ${listOf(matches, 'or')}?` : undefined;
}

/** Swapping two neighbours counts as one edit: it is the commonest typo. */
export function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? beforeLast[j - 2]! + 1 : Infinity;
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, last[j - 1]! + Number(a[i - 1] !== b[j - 1]), swap || Infinity);
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length]!;
}
