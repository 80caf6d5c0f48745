import { type AppFlags, ask } from '../questions/ask.js';
import { print, printable } from '../support/terminal.js';

export async function explain(name: string, flags: AppFlags): Promise<void> {
  print(await ask(flags, 'explanation', name), flags, ({ explanation }) => printable(explanation));
}
