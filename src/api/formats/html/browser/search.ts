import { SEARCH_INDEX } from '../data.ts';
import { badge, element, icon, ROOT } from './dom.ts';
import { load } from './load.ts';
import { searchOf, type Candidate } from './matching.ts';

const LENS = 'M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zm4 9.5 4 4';
const MOST_RESULTS = 50;

function marked(name: string, query: string): (Node | string)[] {
  const word = query.split(/[\s.#]+/).at(-1)!;
  const at = word ? name.toLowerCase().indexOf(word.toLowerCase()) : -1;
  if (at < 0) return [name];
  return [name.slice(0, at), element('mark', {}, name.slice(at, at + word.length)), name.slice(at + word.length)];
}

function optionOf({ entry, owner, place }: Candidate, query: string, at: number): HTMLAnchorElement {
  const name = element(entry.isDeprecated ? 's' : 'b', {}, ...marked(entry.name, query));
  return element(
    'a',
    { id: `search-results--${at}`, role: 'option', tabindex: '-1', href: ROOT + entry.href },
    badge(entry.kind),
    element('span', { class: 'found' }, owner, name),
    element('span', { class: 'place' }, place),
    element('span', { class: 'summary' }, entry.summary ?? ''),
  );
}

function isShortcut({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return key === 'k';
  return key === '/' && !altKey && !(target instanceof HTMLInputElement);
}

export function searchBox(): HTMLElement {
  const list = element('div', { id: 'search-results', role: 'listbox', 'aria-label': 'Results' });
  const status = element('p', { role: 'status' });
  const input = element('input', {
    id: 'search',
    type: 'search',
    role: 'combobox',
    placeholder: 'Search',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    'aria-label': 'Search',
    'aria-autocomplete': 'list',
    'aria-controls': list.id,
    'aria-expanded': 'false',
  });
  const panel = element('div', { class: 'results', hidden: '' }, list, status);
  const hint = element('kbd', { 'aria-hidden': 'true' }, '/');
  const box = element('div', { class: 'search', role: 'search' }, icon(LENS), input, hint, panel);

  let ready: Promise<ReturnType<typeof searchOf> | undefined> | undefined;
  let options: HTMLAnchorElement[] = [];
  let chosen = 0;

  function choose(at: number): void {
    options[chosen]?.removeAttribute('aria-selected');
    const option = options[(chosen = (at + options.length) % options.length)];
    if (!option) return input.removeAttribute('aria-activedescendant');
    option.ariaSelected = 'true';
    option.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', option.id);
  }

  function show(isOpen: boolean): void {
    panel.hidden = !isOpen;
    input.ariaExpanded = String(isOpen && options.length > 0);
  }

  async function update(): Promise<void> {
    const search = await (ready ??= load(SEARCH_INDEX).then((entries) => entries && searchOf(entries)));
    const query = input.value.trim();
    const matches = (query && search?.(query)) || [];
    options = matches.slice(0, MOST_RESULTS).map((candidate, at) => optionOf(candidate, query, at));
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    const count = matches.length > options.length ? `${options.length} of ${matches.length}` : matches.length;
    if (!search) status.textContent = 'The search index could not be loaded.';
    else if (matches.length === 0) status.textContent = `Nothing is like “${query}”.`;
    else status.textContent = `${count} found · ↑ ↓ to choose · Enter to open`;
    show(query !== '' && document.activeElement === input);
    choose(0);
  }

  let updated = Promise.resolve();
  input.onfocus = input.oninput = () => (updated = update());
  input.onblur = () => show(false);
  input.onkeydown = (event) => {
    if (event.isComposing) return;
    // The index may still be on its way.
    if (event.key === 'Enter') void updated.then(() => options[chosen]?.click());
    else if (event.key === 'Escape') input.blur();
    else if (event.key === 'ArrowDown') choose(chosen + 1);
    else if (event.key === 'ArrowUp') choose(chosen - 1);
    else return;
    event.preventDefault();
  };
  // The input keeps the focus, or the results would close before the click ends.
  panel.onmousedown = (event) => event.preventDefault();
  list.onclick = ({ ctrlKey, metaKey }) => void (ctrlKey || metaKey || input.blur());
  addEventListener('keydown', (event) => {
    if (!isShortcut(event)) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  input.value = new URLSearchParams(location.search).get('q') ?? '';
  if (input.value) queueMicrotask(() => input.focus());
  return box;
}
