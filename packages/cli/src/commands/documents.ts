import { type AppFlags, appIfAny, ask } from '../questions/ask.js';
import { toHtml } from '../graph/html.js';
import { toDot, toMermaid } from '../graph/text-formats.js';
import { toMarkdown } from '../schema/markdown.js';
import { print, toJson } from '../support/terminal.js';

export const GRAPH_FORMATS = { mermaid: toMermaid, dot: toDot, html: toHtml };
export const SCHEMA_FORMATS = { json: toJson, markdown: toMarkdown };

export async function graph(flags: AppFlags & { readonly format: keyof typeof GRAPH_FORMATS }): Promise<void> {
  print(await ask(flags, 'graph'), flags, GRAPH_FORMATS[flags.format]);
}

export async function schema(flags: AppFlags & { readonly format: keyof typeof SCHEMA_FORMATS }): Promise<void> {
  print(await ask(appIfAny(flags), 'schema'), flags, SCHEMA_FORMATS[flags.format]);
}
