import { blobIdOf } from '../git/blobs.ts';
import { readLf } from '../graph/facts.ts';
import type { View } from '../graph/view.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';

/** A cached fact about a file. Where the snapshot has no id for it, hashing its text is far quicker than lexing it. */
export async function factOf<T>(
  { snapshot, facts }: View,
  table: string,
  path: string,
  derive: (text: string) => T | Promise<T>,
): Promise<T | UnplacedDiagnostic | undefined> {
  if (snapshot.idOf(path) !== undefined || !facts.table(table)) return facts.fact(table, snapshot, path, derive);
  const text = await readLf(snapshot, path);
  if (typeof text !== 'string') return text;
  const id = blobIdOf(text);
  return facts.fact(table, { ...snapshot, idOf: () => id }, path, () => derive(text));
}
