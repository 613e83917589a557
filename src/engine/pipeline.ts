import { planPages, readSymbols } from '../api/index.ts';
import { WrittenBlocks } from '../apply/written.ts';
import { planClean } from '../docs/clean.ts';
import { renderHistories, type DocHistory } from '../docs/history.ts';
import { joinPlans, type Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { markUnsaved } from '../docs/unsaved.ts';
import { leaveGate } from '../git/gate.ts';
import { affectedDocs } from '../graph/affected.ts';
import { applyPlan, type Destination } from './apply-plan.ts';
import { gateOf, stopsGate } from './gate.ts';
import { locateRun, type RunLocation } from './location.ts';
import { modeOf } from './mode.ts';
import type { CheckOptions, CleanOptions, UpdateOptions } from './options.ts';
import { planEdits, unstagedOpener } from './plan-edits.ts';
import type { Outcome } from './report.ts';
import { scopeOfRun, selectDocs, type Selection } from './select.ts';
import { verifyCommit } from './verify.ts';
import { openViews, type OpenedViews } from './views.ts';

/** What each stage up to the plan gave. */
export interface PlannedRun {
  readonly location: RunLocation;
  readonly views: OpenedViews;
  readonly selection: Selection;
  readonly docs: readonly RenderedDoc[];
  readonly histories: readonly DocHistory[];
  readonly written: WrittenBlocks;
  readonly plan: Plan;
}

/** The stages that all commands share, in order. Nothing is written but the cache. */
export async function planRun(options: UpdateOptions, { withPages = false, follows = true } = {}): Promise<PlannedRun> {
  const mode = modeOf(options); // mode.ts
  const location = locateRun(options.cwd); // location.ts
  const views = await openViews(location, mode, options); // views.ts
  const selection = selectDocs(views, mode, scopeOfRun(location, mode, options.paths)); // select.ts
  const affected = await affectedDocs(views, selection.docs); // ../graph/affected.ts
  const written = new WrittenBlocks(location.repository);
  const context = { readSymbols, written, isCommit: mode.kind === 'staged', openHead: views.openHead, follows };
  const histories = await renderHistories(views, affected, context); // ../docs/history.ts
  const openUnstaged = unstagedOpener(location, mode, options);
  const docEdits = await planEdits(histories, written, openUnstaged); // plan-edits.ts
  const apiProjects = withPages ? selection.apiProjects : [];
  const pageEdits = await planPages(views, apiProjects, docEdits.edits, openUnstaged); // ../api/index.ts
  const brokenImports = mode.kind === 'staged' ? await verifyCommit(views, selection.docs) : []; // verify.ts
  await views.now.facts.save();
  const plan = joinPlans([
    { diagnostics: [...views.diagnostics, ...selection.diagnostics, ...brokenImports] },
    docEdits,
    pageEdits,
  ]);
  return { location, views, selection, docs: histories.map(({ doc }) => doc), histories, written, plan };
}

/** `leavesGate` is for a commit that the hook script started. */
export async function update(options: UpdateOptions, leavesGate = false): Promise<Outcome> {
  const { out, staged, concurrency } = options;
  const destination: Destination = out !== undefined ? { folder: out } : staged ? 'index' : 'work tree';
  const run = await planRun(options, { withPages: out === undefined });
  const outcome = await applyPlan(destination, run, concurrency); // apply-plan.ts
  if (leavesGate && !outcome.diagnostics.some(stopsGate))
    await leaveGate(run.location.repository!, gateOf(run.views.now, run.selection)); // gate.ts
  return outcome;
}

export async function check(options: CheckOptions): Promise<Outcome> {
  return applyPlan('nowhere', await planRun(options, { withPages: true }));
}

export async function clean({ cwd, config, paths, concurrency, cache, force = false }: CleanOptions): Promise<Outcome> {
  const run = await planRun({ cwd, config, paths, concurrency, cache }, { follows: false });
  const plans = run.histories.map((history) => markUnsaved(planClean(history.doc, force), history, run.written));
  const plan = joinPlans([{ diagnostics: run.selection.diagnostics }, ...plans]);
  return applyPlan('work tree', { ...run, plan }, concurrency);
}
