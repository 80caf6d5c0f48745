import type { Data } from './view.js';

// XML 1.0 cannot hold these, even as references: most control characters, and halves of surrogate pairs.
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
// White space too, which a parser would otherwise normalize.
const MARKUP = /[<>&"\t\n\r]/g;

const escape = (text: string): string =>
  text.replace(FORBIDDEN, '\uFFFD').replace(MARKUP, (character) => `&#${character.charCodeAt(0)};`);

/** A bean as a document. Keys go in attributes, so that no name from the app becomes markup. */
export function beanToXml({ name, type, data }: { name: string; type?: string | undefined; data: Data }): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('bean', { name, type }, data, '')}\n`;
}

function element(tag: string, attributes: Record<string, string | undefined>, data: Data, indent: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(value)}"`,
  );
  const opening = `${indent}<${tag}${written.join('')}`;
  if (data === null) return `${opening} null="true"/>`;
  if (typeof data !== 'object') return `${opening}>${escape(String(data))}</${tag}>`;
  const children = Array.isArray(data)
    ? data.map((item) => element('item', {}, item, `${indent}  `))
    : Object.entries(data).map(([name, value]) => element('field', { name }, value, `${indent}  `));
  return children.length === 0 ? `${opening}/>` : [`${opening}>`, ...children, `${indent}</${tag}>`].join('\n');
}
