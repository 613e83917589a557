// The work of a run that compares with an earlier view: a commit, or `--changed`. A doc or a task is affected if one of
// its queries has another answer there. Rendering it in both views then settles whether it really differs.
import { haveSameConfig } from '../docs/history.ts';
import { traceDocs } from '../docs/read.ts';
import { traced, type EarlierView, type View, type Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { addDocsThatShow, Change, readsOneOf } from './change.ts';
import { coversOf } from './covers.ts';
import { saveGate } from './gate.ts';
import { isTask, readerOfTask, recordsOf } from './records.ts';
import { SavedTraces, saveTraces } from './saved-traces.ts';
import type { DocsInScope, TracedTask, TraceStore, Work } from './work.ts';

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

/** Without a `store`, every doc that did not itself change is traced afresh. */
export async function affectedWork(opened: Views, scope: DocsInScope, store?: TraceStore): Promise<Work> {
  const saved = store && (await SavedTraces.open(store.repository, opened.now));
  const views = saved?.speedUp(opened) ?? opened;
  const [now, base] = [views.now, views.earlier[0]!];
  const taken = changedDocs(now, base, scope);
  const untraced = saved
    ? [...saved.outdated].filter(scope.hasDoc)
    : scope.docs().filter((doc) => store || (base.changed.size > 0 && !taken.has(doc)));
  const fresh = await recordsOf(await traceDocs(now, untraced));

  const change = new Change(now, base.changed, base);
  const altered = await change.readersAmong([...fresh, ...((await saved?.recordsNear(change)) ?? [])]);
  for (const [reader, reason] of altered) if (!isTask(reader) && !taken.has(reader)) taken.set(reader, reason);
  addDocsThatShow(taken, (paths) => [...fresh, ...(saved?.recordsAbout(paths) ?? [])]);
  const fateOf = (doc: string): string =>
    taken.has(doc) ? `taken, as ${taken.get(doc)}` : 'skipped, as nothing that it shows changed';
  debug(() => scope.docs().map((doc) => `doc ${doc}: ${fateOf(doc)}`));

  async function readIfAffected<T>(task: TracedTask<T>): Promise<T | undefined> {
    const { name, isForced, updatedDocs = new Set(), read } = task;
    const reader = readerOfTask(name);
    // A task with no saved trace must be run to learn what it reads.
    const firstRun = saved?.hasTask(reader) ? undefined : await traced(now, read);
    const records = firstRun ? [{ readers: [reader], trace: firstRun.trace }] : saved!.recordsAbout(updatedDocs);
    if (firstRun) fresh.push(...records);
    const isAffected =
      isForced ||
      records.some(({ readers, trace }) => readers.includes(reader) && readsOneOf(trace, updatedDocs)) ||
      (firstRun ? await change.readersAmong(records) : altered).has(reader);
    debug(() => `${name}: ${isAffected ? 'taken' : 'skipped, as nothing that it reads changed'}`);
    if (!isAffected) return undefined;
    return firstRun ? firstRun.result : read(now);
  }

  return {
    views,
    docs: [...taken.keys()].sort(),
    withSkippedDocs: (plan) => plan,
    readIfAffected,
    async remember(rendered, _, outcome) {
      if (!store) return;
      if (!saved || saved.isWorthRenewing(fresh)) await saveTraces(store.repository, now, fresh, saved);
      if (!store.savesGate) return;
      // A doc whose directives follow their code asks other queries from now on.
      const records = [...fresh, ...(await recordsOf(rendered.filter(({ amendment }) => amendment?.rewrites?.length)))];
      await saveGate(store.repository, views, [...(saved?.index.covers() ?? []), ...coversOf(now, records)], outcome);
    },
  };
}
