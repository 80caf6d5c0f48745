/** A logger that keeps what it is told. */
export function recordingLogger() {
  const lines = { debug: [], info: [], warn: [], error: [] };
  const writer = (level) => (message) => lines[level].push(message);
  return { lines, debug: writer('debug'), info: writer('info'), warn: writer('warn'), error: writer('error') };
}

export const statusOf = (source, name) => source.report.beans.find((bean) => bean.name === name)?.status;

export function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}
