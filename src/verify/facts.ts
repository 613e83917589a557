import { factOf, type Fact } from '../queries/files.ts';
import type { View } from '../queries/view.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { cached } from '../shared/groups.ts';

/** Gives `undefined` for a file that is missing or cannot be read. */
export type FactReader<T> = (path: string) => Promise<T | undefined>;

/** Reads one fact of any file, each at most once. */
export const factReader = <T>(view: View, fact: Fact<T>): FactReader<T> =>
  cached((path) => factOf(view, fact, path).then((value) => (isDiagnostic(value) ? undefined : value)));
