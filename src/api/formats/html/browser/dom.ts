export const html = document.documentElement;

/** The relative URL of the site's root. */
export const ROOT = html.dataset.root ?? '';

/** Creates an element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children);
  return created;
}

export function icon(shape: string): SVGElement {
  const SVG = 'http://www.w3.org/2000/svg';
  const [svg, path] = [document.createElementNS(SVG, 'svg'), document.createElementNS(SVG, 'path')];
  svg.setAttribute('viewBox', '0 0 20 20');
  svg.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', shape);
  svg.append(path);
  return svg;
}

export const iconButton = (className: string, label: string, shape: string): HTMLButtonElement =>
  element('button', { type: 'button', class: className, 'aria-label': label, title: label }, icon(shape));

export const badge = (kind: string): HTMLElement => element('i', { class: `kind ${kind}`, 'aria-hidden': 'true' });

/** Scrolls a panel until an item in it is visible. `scrollIntoView` could scroll the page as well. */
export function reveal(panel: Element, item: Element): void {
  const [outer, inner] = [panel.getBoundingClientRect(), item.getBoundingClientRect()];
  const covered = parseFloat(getComputedStyle(panel).scrollPaddingTop) || 0;
  if (inner.top < outer.top + covered || inner.bottom > outer.bottom)
    panel.scrollTop += inner.top - outer.top - outer.height / 3;
}

/** Reads or writes a stored value. A browser may refuse storage to a page from `file://`; the value is then lost. */
export function stored(where: 'localStorage' | 'sessionStorage', key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) window[where].setItem(`korro-${key}`, value);
    return window[where].getItem(`korro-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}
