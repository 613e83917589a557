// A full run saves the traces of the docs that it found current, and a stamp of each file that they cover. The next
// one renders only the docs that would now get another answer to one of their queries.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Dictionary } from '../cache/dictionary.ts';
import type { Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { headStamp } from '../git/hook-stamp.ts';
import { pathsIn } from '../queries/file-sets.ts';
import type { FileSet } from '../queries/query.ts';
import type { View, Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { once } from '../shared/once.ts';
import { isSameStamp, isStampOfFile, Stamps } from '../snapshot/stamps.ts';
import { addDocsThatShow, Change } from './change.ts';
import { coversOf } from './covers.ts';
import { keepReaders, recordsOf, restoreRecord, withDigests, type SavedRecord, type TraceRecord } from './records.ts';
import { allWork, type DocsInScope, type TraceStore, type Work } from './work.ts';

/** What a run reports of a doc that needs no edit. */
interface CurrentDoc {
  readonly path: string;
  readonly hasBlocks: boolean;
  readonly warnings?: readonly Diagnostic[];
}

/** All that is read while no file has been saved. The records lie beside it. */
interface Summary {
  readonly settings: string;
  /** A warning's remedy can depend on any path and on HEAD. */
  readonly surroundings: string;
  /** The sets that the traces cover, in which a new file must be noticed. */
  readonly sets: readonly FileSet[];
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
  readonly docs: readonly CurrentDoc[];
}

/** With more changed files than this, judging them saves little. */
const MOST_CHANGES = 500;

function stampSets(view: View, stamps: Stamps, sets: readonly FileSet[]): void {
  for (const files of sets) for (const path of pathsIn(view, files)) stamps.take(path, files.isGenerated);
}

/** The files that were written to since the summary was saved. */
function changeSince(view: View, stamps: Stamps, summary: Summary): Change {
  const before = new Map(summary.stamps);
  stampSets(view, stamps, summary.sets);
  for (const path of before.keys()) stamps.take(path);
  const changed = new Set<string>();
  for (const [path, stamp] of stamps.all) if (!isSameStamp(before.get(path), stamp)) changed.add(path);
  const isEditAt = (path: string): boolean => isStampOfFile(before.get(path)) && isStampOfFile(stamps.all.get(path));
  return new Change(view, changed, { isEditAt });
}

/** Those of the docs that are still as the summary says. */
async function stillCurrent(
  docs: readonly string[],
  summary: Summary,
  change: Change,
  isUntouched: boolean,
  records: () => readonly TraceRecord[],
): Promise<CurrentDoc[]> {
  const known = new Map(summary.docs.map((doc) => [doc.path, doc]));
  const taken = isUntouched ? new Map<string, string>() : await change.readersAmong(records());
  for (const path of docs)
    if (!known.has(path) || change.paths.has(path)) taken.set(path, 'it is not known to be current');
  // Docs that miss a name share one search for suggestions, so they are rendered together or not at all.
  if (!isUntouched || taken.size > 0)
    for (const { path, warnings } of summary.docs) if (warnings) taken.set(path, 'it has a warning');
  addDocsThatShow(taken, records);
  return docs.filter((path) => !taken.has(path)).map((path) => known.get(path)!);
}

function currentAmong(rendered: readonly RenderedDoc[], { edits, diagnostics }: Plan): Map<RenderedDoc, CurrentDoc> {
  const edited = new Set(edits.map(({ path }) => path));
  const byPath = groupBy(diagnostics, ({ path }) => path);
  const isCurrent = ({ path, amendment }: RenderedDoc): boolean =>
    !edited.has(path) && !amendment?.edits?.length && !byPath.get(path)?.some(isError);
  return new Map(
    rendered
      .filter(isCurrent)
      .map((doc) => [doc, { path: doc.path, hasBlocks: doc.blocks.length > 0, warnings: byPath.get(doc.path) }]),
  );
}

function withCurrentDocs(plan: Plan, current: readonly CurrentDoc[]): Plan {
  if (current.length === 0) return plan;
  const paths = current.filter(({ hasBlocks, warnings }) => hasBlocks || warnings).map(({ path }) => path);
  const all = [...plan.diagnostics, ...current.flatMap(({ warnings = [] }) => warnings)];
  const byPath = (a: Diagnostic, b: Diagnostic): number => Number(a.path > b.path) - Number(a.path < b.path);
  return { ...plan, paths: [...plan.paths, ...paths].sort(), diagnostics: all.sort(byPath) };
}

/** The work of a full run. Each `scopeKey` has a file of its own, as tasks run side by side. */
export async function workBesideCurrentDocs(views: Views, scope: DocsInScope, store: TraceStore): Promise<Work> {
  const { now } = views;
  const { repository, scopeKey } = store;
  const file = join(repository.gitDir, 'korro', `current-${crc32(scopeKey)}`);
  const settings = now.projects.settings() + crc32(now.snapshot.converter!.settings);
  const surroundings = `${headStamp(repository)} ${crc32(now.snapshot.listing.paths().join('\0'))}`;
  const stamps = new Stamps(now.snapshot);
  for (const path of scope.docs()) stamps.take(path);

  const saved = new Dictionary(file);
  const summary = saved.get<Summary>('summary');
  const records = once(() => saved.get<SavedRecord[]>('records')!.map(restoreRecord));
  const change = summary?.settings === settings ? changeSince(now, stamps, summary) : undefined;
  const isUntouched = change?.paths.size === 0 && summary!.surroundings === surroundings;
  const skipped =
    change && change.paths.size <= MOST_CHANGES
      ? await stillCurrent(scope.docs(), summary!, change, isUntouched, records)
      : [];
  debug(() =>
    skipped.map(({ path }) => `doc ${path}: skipped, as it was current and nothing that it reads has changed`),
  );
  const skippedPaths = new Set(skipped.map(({ path }) => path));

  async function remember(rendered: readonly RenderedDoc[], plan: Plan): Promise<void> {
    const current = currentAmong(rendered, plan);
    if (isUntouched && current.size === 0) return;
    const kept = skipped.length > 0 ? keepReaders(records(), (doc) => skippedPaths.has(doc)) : [];
    const all = [...kept, ...(await recordsOf([...current.keys()]))];
    const covers = coversOf(now, all);
    const sets = covers.flatMap((cover) => ('files' in cover ? cover.files : []));
    stamps.isAfterReading = true;
    stampSets(now, stamps, sets);
    for (const cover of covers) if ('path' in cover) stamps.take(cover.path);
    const docs = [...skipped, ...current.values()];
    Dictionary.write(file, [
      ['summary', { settings, surroundings, sets, stamps: [...stamps.all], docs } satisfies Summary],
      ['records', await Promise.all(all.map(withDigests))],
    ]);
  }

  return {
    ...allWork(views, scope),
    docs: scope.docs().filter((doc) => !skippedPaths.has(doc)),
    withSkippedDocs: (plan) => withCurrentDocs(plan, skipped),
    remember,
  };
}
