/** Starts a timer that does not keep the process alive. Gives a function that stops it. */
export function startTimer(milliseconds: number, onTime: () => void): () => void {
  if (milliseconds === Infinity) return () => undefined;
  const timer = setTimeout(onTime, milliseconds);
  // Node and Bun give an object; Deno may give a number.
  if (typeof timer === 'object') (timer as { unref?(): void }).unref?.();
  else (globalThis as { Deno?: { unrefTimer?(timer: number): void } }).Deno?.unrefTimer?.(timer);
  return () => clearTimeout(timer);
}
