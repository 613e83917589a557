import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { inBatches } from './batches.ts';
import { readLf } from './facts.ts';
import type { View } from './view.ts';
import { bloomFilterOf, type WordFilter } from './word-filter.ts';

export interface SearchResult {
  readonly paths: readonly string[];
  /** Why some files could not be searched. */
  readonly unread: readonly UnplacedDiagnostic[];
}

/** The files, of those given, whose words pass the filter, so that they could declare one of its names. */
export async function searchSources(
  { snapshot, facts }: View,
  paths: readonly string[],
  wanted: WordFilter,
): Promise<SearchResult> {
  if (wanted.isEmpty) return { paths: [], unread: [] };
  const isAllRead = paths.every((path) => facts.textIfRead(snapshot, path));
  const table = snapshot.kind === 'stored' && !isAllRead ? facts.table('words') : undefined;
  const mayHold = table && wanted.summaryTest();
  const unsummarized = new Set<string>();
  const worthReading = paths.filter((path) => {
    const id = mayHold && snapshot.idOf(path);
    if (!mayHold || !id) return true;
    const summary = table.get(id, 0);
    if (!summary) unsummarized.add(path);
    return !summary || mayHold(summary) || wanted.isInPath(path);
  });
  const unread: UnplacedDiagnostic[] = [];
  const holds = await inBatches('Searching sources', snapshot, worthReading, async (path) => {
    const text = await (facts.textIfRead(snapshot, path) ?? readLf(snapshot, path));
    if (isDiagnostic(text) && text.code !== 'binary-file') unread.push(text);
    if (unsummarized.has(path) && (typeof text === 'string' || text?.code === 'binary-file')) {
      table?.set(snapshot.idOf(path)!, 0, bloomFilterOf(typeof text === 'string' ? text : ''));
    }
    if (typeof text !== 'string' || !(wanted.isInPath(path) || wanted.isIn(text))) return false;
    facts.keepText(snapshot, path, text);
    return true;
  });
  return { paths: worthReading.filter((_, i) => holds[i]), unread };
}
