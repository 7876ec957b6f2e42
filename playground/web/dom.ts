// Finding and making elements.

/** The element that a selector finds. The page is ours, so there is one. */
export function find<T extends Element = HTMLElement>(selector: string): T {
  return document.querySelector<T>(selector)!;
}

/** A new element. Strings among its children stay text. */
export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/** Words in which what stands between backticks is set as code. */
export function worded(words: string): (Node | string)[] {
  return words.split(/`([^`\n]+)`/).map((part, at) => (at % 2 ? make("code", "", part) : part));
}
