import { reveal } from './dom.ts';

/** How far below the window's top a part starts to count as the one being read. */
const READING_LINE = 110;

/** Marks the line of the outline whose part is being read. */
export function followScroll(): void {
  const outline = document.querySelector('.outline');
  if (!outline) return;
  const places = [...outline.querySelectorAll('a')].map((link) => ({
    link,
    part: document.getElementById(decodeURIComponent(link.hash.slice(1)))!,
  }));
  let current: Element | undefined;
  const update = (): void => {
    const next = places.findLast(({ part }) => part.getBoundingClientRect().top < READING_LINE)?.link;
    if (next === current) return;
    current?.removeAttribute('aria-current');
    next?.setAttribute('aria-current', 'location');
    if (next) reveal(outline, next);
    current = next;
  };
  addEventListener('scroll', update, { passive: true });
  update();
}
