// The order of the stages. Every command that renders docs goes this one way.
import { planClean } from '../docs/clean.ts';
import { followMovedCode, renderVersions, type DocHistory } from '../docs/history.ts';
import { joinPlans } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { markUnsaved } from '../docs/unsaved.ts';
import type { Work } from '../incremental/work.ts';
import { applyPlan, type Destination } from './apply-plan.ts';
import { findWork } from './find-work.ts';
import type { CheckOptions, CleanOptions, UpdateOptions } from './options.ts';
import { planEdits, type Plans } from './plan-edits.ts';
import type { Outcome } from './report.ts';
import { openRun, type Purpose, type Run } from './run.ts';

/** A run, with what each stage up to the plan gave. */
export interface PlannedRun extends Run, Plans {
  readonly work: Work;
  readonly histories: readonly DocHistory[];
  readonly docs: readonly RenderedDoc[];
}

/** The stages that write nothing but the cache. */
export async function planRun(options: UpdateOptions, purpose?: Purpose): Promise<PlannedRun> {
  const run = await openRun(options, purpose);
  const work = await findWork(run);
  const versions = await renderVersions(work.views, work.docs);
  const histories = await followMovedCode(work.views, versions, run);
  const plans = await planEdits(run, work, histories);
  run.views.now.facts.save();
  return { ...run, work, histories, docs: histories.map(({ doc }) => doc), ...plans };
}

/** The stages that write: the edits, and then the traces that spare the next run its work. */
export async function finishRun(run: PlannedRun, destination: Destination): Promise<Outcome> {
  const outcome = await applyPlan(destination, run);
  await run.work.remember(run.docs, run.docPlan, outcome);
  return outcome;
}

/** `savesGate` is for a commit that the hook script started. */
export async function update(options: UpdateOptions, savesGate = false): Promise<Outcome> {
  const { out, staged } = options;
  const destination: Destination = staged ? 'index' : out === undefined ? 'work tree' : { folder: out };
  return finishRun(await planRun(options, { isPlanOnly: out === undefined, savesGate }), destination);
}

export async function check(options: CheckOptions): Promise<Outcome> {
  return finishRun(await planRun(options, { isPlanOnly: true }), 'nowhere');
}

export async function clean({ cwd, config, paths, concurrency, cache, force = false }: CleanOptions): Promise<Outcome> {
  const run = await planRun({ cwd, config, paths, concurrency, cache }, { keepsDirectives: true });
  const plans = run.histories.map((history) => markUnsaved(planClean(history.doc, force), history, run.written));
  return applyPlan('work tree', { ...run, plan: joinPlans([{ diagnostics: run.diagnostics }, ...plans]) });
}
