import { distance } from 'fastest-levenshtein';

/** The candidates that `typed` could be a misspelling of, nearest first. */
export function nearest(typed: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = typed.toLowerCase();
  const reach = Math.max(2, Math.floor(wanted.length / 3));
  const alike = [...candidates].filter((name) => name !== typed && Math.abs(name.length - wanted.length) <= reach);
  return [...new Set(alike)]
    .map((name) => ({ name, steps: distance(wanted, name.toLowerCase()) }))
    .filter(({ steps }) => steps <= reach && steps < wanted.length)
    .sort((a, b) => a.steps - b.steps || (a.name < b.name ? -1 : 1))
    .slice(0, most)
    .map(({ name }) => name);
}

const MOST_SEARCHES = 50;
const searches = new WeakMap<object, number>();

/** Counts a search for suggestions among some names. Each reads them all, so after a mass rename only the first are made. */
export function maySuggestFrom(names: object): boolean {
  searches.set(names, (searches.get(names) ?? 0) + 1);
  return searches.get(names)! <= MOST_SEARCHES;
}

/** A remedy for a word that is not one of `choices`. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const [best] = nearest(typed, choices, 1);
  return best === undefined ? `use one of ${choices.join(', ')}` : `did you mean ${best}?`;
}
