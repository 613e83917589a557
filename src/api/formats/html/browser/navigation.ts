import { NAVIGATION, type SiteEntry } from '../data.ts';
import { badge, element, html, iconButton, reveal, ROOT, stored } from './dom.ts';
import { load, loaded } from './load.ts';

const CHEVRON = 'm8 6 4 4-4 4';
const BARS = 'M3 5h14M3 10h14M3 15h14';

/** The front page opens the top-level branches if there are at most this many. */
const FEW_MODULES = 6;

/** Roughly the number of characters that fit across the sidebar. */
const MAX_NAME_BYTES = 26;

function childrenOf({ kind, modules, children = [] }: SiteEntry): readonly SiteEntry[] {
  const all = typeof children === 'string' ? (loaded(children) ?? []) : children;
  return kind === 'package' && modules ? all.filter((child) => child.modules?.includes(modules[0]!)) : all;
}

/**
 * The entries from the top of the tree down to the one with this address. The page has already loaded their branches.
 */
function trailTo(href: string, entries: readonly SiteEntry[]): SiteEntry[] {
  for (const entry of entries) {
    const below = entry.href === href ? [] : trailTo(href, childrenOf(entry));
    if (entry.href === href || below.length > 0) return [entry, ...below];
  }
  return [];
}

/** The prefix that all package names here share, if it is so long that it would push the rest out of view. */
function sharedPrefix(entries: readonly SiteEntry[]): string {
  const names = entries.filter(({ kind }) => kind === 'package').map(({ name }) => `${name}.`);
  let prefix = names[0] ?? '';
  while (!names.every((name) => name.startsWith(prefix))) prefix = prefix.replace(/[^.]*\.$/, '');
  return names.some((name) => name.length > MAX_NAME_BYTES) && names.length > 1 ? prefix : '';
}

function itemOf(entry: SiteEntry, trail: readonly SiteEntry[], neighbours: number, prefix: string): HTMLElement {
  const { name, kind, href, children, isDeprecated } = entry;
  const short = prefix && name.startsWith(prefix) ? `…${name.slice(prefix.length)}` : name;
  const label = element(isDeprecated ? 's' : 'span', {}, element('bdi', {}, short));
  const link = element('a', { href: ROOT + href, title: name }, badge(kind), label);
  const line = element('div', {}, link);
  const item = element('li', {}, line);
  const isCurrent = entry === trail.at(-1);
  if (isCurrent) link.setAttribute('aria-current', 'page');
  if (!children) return item;

  const toggle = iconButton('toggle', `Members of ${name}`, CHEVRON);
  const show = (isOpen: boolean): void => {
    toggle.ariaExpanded = String(isOpen);
    item.querySelector('ul')?.remove();
    if (isOpen) item.append(listOf(childrenOf(entry), trail));
  };
  toggle.onclick = async () => {
    if (typeof children === 'string') await load(children);
    show(toggle.ariaExpanded === 'false');
  };
  line.prepend(toggle);
  // A type's page lists its members in the outline, so the sidebar shows the neighbouring types instead.
  const isContainer = kind === 'package' || kind === 'module';
  show(trail.includes(entry) && (!isCurrent || isContainer));
  const fits = kind === 'module' ? trail.length === 0 && neighbours < FEW_MODULES : isContainer && neighbours === 0;
  if (fits && !trail.includes(entry)) toggle.click();
  return item;
}

function listOf(entries: readonly SiteEntry[], trail: readonly SiteEntry[]): HTMLElement {
  const prefix = sharedPrefix(entries);
  return element('ul', {}, ...entries.map((entry) => itemOf(entry, trail, entries.length - 1, prefix)));
}

/** The up and down keys move through the visible lines; right and left open and close a branch. */
function steer(sidebar: HTMLElement, event: KeyboardEvent): void {
  const item = (event.target as Element).closest('li');
  if (!item || !event.key.startsWith('Arrow') || event.altKey || event.metaKey) return;
  event.preventDefault();
  const links = [...sidebar.querySelectorAll('a')];
  const at = links.indexOf(item.querySelector('a')!);
  const toggle = item.querySelector<HTMLElement>(':scope > div > button');
  const isOpen = toggle?.ariaExpanded === 'true';
  if (toggle && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle.click();
  else if (event.key === 'ArrowLeft') item.parentElement!.closest('li')?.querySelector('a')!.focus();
  else links[at + (event.key === 'ArrowUp' ? -1 : 1)]?.focus();
}

/** Fills the sidebar, and returns the button that shows it on a narrow screen. */
export function startNavigation(): HTMLElement {
  const sidebar = document.getElementById('sidebar')!;
  const entries = loaded(NAVIGATION) ?? [];
  const page = html.dataset.page!;
  const revealCurrent = (): void => {
    const current = sidebar.querySelector('[aria-current]');
    if (current) reveal(sidebar, current);
  };
  const draw = (trail: readonly SiteEntry[]): void => {
    sidebar.replaceChildren(listOf(entries, trail));
    sidebar.scrollTop = Number(stored('sessionStorage', 'scroll') ?? 0);
    revealCurrent();
  };
  const byHash = (): SiteEntry[] => trailTo(page + location.hash, entries);
  draw(byHash().length > 0 ? byHash() : trailTo(page, entries));
  addEventListener('hashchange', () => byHash().length > 0 && draw(byHash()));

  const menu = iconButton('menu', 'Navigation', BARS);
  const show = (isOpen: boolean): void => {
    menu.ariaExpanded = String(isOpen);
    html.classList.toggle('is-navigating', isOpen);
  };
  show(false);
  menu.setAttribute('aria-controls', sidebar.id);
  menu.onclick = () => {
    show(menu.ariaExpanded === 'false');
    revealCurrent();
  };
  sidebar.onkeydown = (event) => steer(sidebar, event);
  sidebar.onclick = ({ target }) => {
    if (!(target as Element).closest('a')) return;
    stored('sessionStorage', 'scroll', String(sidebar.scrollTop));
    show(false);
  };
  addEventListener('keydown', ({ key }) => key === 'Escape' && show(false));
  return menu;
}
