import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { inBatches } from './batches.ts';
import { pathsIn } from './file-sets.ts';
import { digestOfFile } from './files.ts';
import type { FileSet } from './query.ts';
import { note, unrecorded, type View } from './view.ts';
import { bloomFilterOf, type WordFilter } from './word-filter.ts';

export interface SearchResult {
  readonly paths: readonly string[];
  /** Why some files could not be searched. */
  readonly unread: readonly UnplacedDiagnostic[];
}

/** The files of a set whose words pass the filter, so that they could declare one of its names. */
export async function searchFiles(view: View, files: FileSet, wanted: WordFilter): Promise<SearchResult> {
  if (wanted.isEmpty) return { paths: [], unread: [] };
  const words = wanted.neededWords();
  const candidates = (words && view.holdersOf?.(files, words)) ?? pathsIn(unrecorded(view), files);
  const result = await searchAmong(view, candidates, wanted);
  note(view, { kind: 'search', files, words }, async () =>
    Object.fromEntries(await Promise.all(result.paths.map(async (path) => [path, await digestOfFile(view, path)]))),
  );
  return result;
}

async function searchAmong(view: View, paths: readonly string[], wanted: WordFilter): Promise<SearchResult> {
  const { snapshot, facts } = view;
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
  const holds = await inBatches('Searching sources', view, worthReading, async (path) => {
    const text = await facts.textOnce(snapshot, path);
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
