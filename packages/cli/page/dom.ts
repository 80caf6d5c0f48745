type Attributes = Readonly<Record<string, string | number>>;

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

// Strings become text nodes. Nothing on the page is parsed as markup.
function fill<E extends Element>(element: E, attributes: Attributes, children: readonly (Node | string)[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export const html = (tag: string, attributes: Attributes, ...children: (Node | string)[]): HTMLElement =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Gives a class to exactly those elements under a root whose bean passes a test. */
export function markBeans(root: Element, name: string, test: (id: number) => boolean): void {
  for (const element of root.querySelectorAll<HTMLElement>('[data-bean]')) {
    element.classList.toggle(name, test(Number(element.dataset.bean)));
  }
}
