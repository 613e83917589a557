// The work of a run that compares with an earlier view: a commit, or `--changed`. A doc or a task is affected if one of
// its queries has another answer there. Rendering it in both views then settles whether it really differs.
import { readSymbols } from '../api/index.ts';
import { haveSameConfig } from '../docs/history.ts';
import { traceDocs } from '../docs/read.ts';
import type { Repository } from '../git/repository.ts';
import { traced, type EarlierView, type View, type Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { addDocsThatShow, Change, readsOneOf } from './change.ts';
import { coversOf } from './covers.ts';
import { saveGate } from './gate.ts';
import { isTask, readerOfTask, recordsOf, type TraceRecord } from './records.ts';
import { SavedTraces } from './saved-traces.ts';
import type { DocsInScope, TracedTask, Work } from './work.ts';

/** Where a commit keeps traces between runs. */
export interface CommitMemory {
  readonly repository: Repository;
  /** The hook script started the run, and can use a gate. */
  readonly savesGate: boolean;
}

/** The docs that count as affected whatever they ask, each with the reason. */
function changedDocs(now: View, base: EarlierView, scope: DocsInScope): Map<string, string> {
  if (!now.projects.hasSameGeneratedFolders(base.projects))
    return new Map(scope.docs().map((doc) => [doc, 'the folders that Korro generates changed']));
  const reconfigured =
    now.projects === base.projects ? [] : scope.docs().filter((doc) => !haveSameConfig(now, base, doc));
  return new Map([
    ...reconfigured.map((doc) => [doc, 'its config changed'] as const),
    ...[...base.changed].filter(scope.hasDoc).map((doc) => [doc, 'the doc itself changed'] as const),
  ]);
}

/** Without a `memory`, every doc that did not itself change is traced afresh. */
export async function affectedWork(opened: Views, scope: DocsInScope, memory?: CommitMemory): Promise<Work> {
  const saved = memory && (await SavedTraces.open(memory.repository, opened.now));
  const views = saved?.speedUp(opened) ?? opened;
  const [now, base] = [views.now, views.earlier[0]!];
  const taken = changedDocs(now, base, scope);
  const untraced = saved
    ? [...saved.outdated].filter(scope.hasDoc)
    : scope.docs().filter((doc) => memory || (base.changed.size > 0 && !taken.has(doc)));
  const fresh = await recordsOf(await traceDocs(now, untraced, readSymbols));

  const change = new Change(now, base.changed, base);
  const altered = await change.readersAmong([...fresh, ...((await saved?.recordsNear(change)) ?? [])]);
  for (const [reader, reason] of altered) if (!isTask(reader) && !taken.has(reader)) taken.set(reader, reason);
  addDocsThatShow(taken, (paths) => [...fresh, ...(saved?.recordsAbout(paths) ?? [])]);
  debug(() =>
    scope
      .docs()
      .map(
        (doc) =>
          `doc ${doc}: ${taken.has(doc) ? `taken, as ${taken.get(doc)}` : 'skipped, as nothing that it shows changed'}`,
      ),
  );

  async function readIfAffected<T>({
    name,
    isForced,
    updatedDocs = new Set(),
    read,
  }: TracedTask<T>): Promise<T | undefined> {
    const reader = readerOfTask(name);
    const showsUpdatedDoc = ({ readers, trace }: TraceRecord): boolean =>
      readers.includes(reader) && readsOneOf(trace, updatedDocs);
    let result: T | undefined;
    let isAffected: boolean;
    if (saved?.hasTask(reader)) {
      isAffected = isForced || altered.has(reader) || saved.recordsAbout(updatedDocs).some(showsUpdatedDoc);
      if (isAffected) result = await read(now);
    } else {
      const done = await traced(now, read);
      const record = { readers: [reader], trace: done.trace };
      fresh.push(record);
      isAffected = isForced || showsUpdatedDoc(record) || (await change.readersAmong([record])).size > 0;
      if (isAffected) result = done.result;
    }
    debug(() => `${name}: ${isAffected ? 'taken' : 'skipped, as nothing that it reads changed'}`);
    return result;
  }

  return {
    views,
    docs: [...taken.keys()].sort(),
    withSkippedDocs: (plan) => plan,
    readIfAffected,
    async remember(rendered, _, outcome) {
      if (!memory) return;
      await SavedTraces.save(memory.repository, now, fresh, saved);
      if (!memory.savesGate) return;
      // A doc whose directives follow their code asks other queries from now on.
      const records = [...fresh, ...(await recordsOf(rendered.filter(({ amendment }) => amendment?.rewrites?.length)))];
      const covers = [
        ...(saved?.covers() ?? []),
        ...coversOf(
          now,
          records.map(({ trace }) => trace),
        ),
      ];
      await saveGate(memory.repository, views, covers, outcome);
    },
  };
}
