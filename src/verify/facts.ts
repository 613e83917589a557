import { factOf, type Fact } from '../queries/files.ts';
import type { View } from '../queries/view.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { remember } from '../shared/groups.ts';

/** Gives `undefined` for a file that is missing or cannot be read. */
export type FactReader<T> = (path: string) => Promise<T | undefined>;

/** Reads one fact of any file, each at most once. */
export function factReader<T>(view: View, fact: Fact<T>): FactReader<T> {
  const known = new Map<string, Promise<T | undefined>>();
  return (path) =>
    remember(known, path, () => factOf(view, fact, path).then((value) => (isDiagnostic(value) ? undefined : value)));
}
