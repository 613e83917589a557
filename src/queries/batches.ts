import { startProgress } from '../shared/progress.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import type { View } from './view.ts';

/** The reads of one batch share a git process. From disk, small batches leave less for the garbage collector to move. */
const FILES_AT_ONCE: Readonly<Record<Snapshot['kind'], number>> = { stored: 4000, 'work tree': 100 };

/** Maps a view's files a batch at a time, so that a large repository is never in memory whole. */
export async function inBatches<T>(
  label: string,
  { snapshot: { kind } }: View,
  paths: readonly string[],
  work: (path: string) => Promise<T>,
): Promise<T[]> {
  const step = startProgress(label, paths.length);
  const results: T[] = [];
  for (let at = 0; at < paths.length; at += FILES_AT_ONCE[kind]) {
    const batch = await Promise.all(paths.slice(at, at + FILES_AT_ONCE[kind]).map(work));
    results.push(...batch);
    step(batch.length);
  }
  return results;
}
