// Turns rendered docs into a plan, and adds to it the API pages and the warnings of `verify.hook`.
import { hasSameApiConfig, loadPages, planPages, readSymbols } from '../api/index.ts';
import { apiFolderOf } from '../config/project.ts';
import { planStagedDoc, type RenderUnstaged } from '../docs/commit.ts';
import type { DocHistory } from '../docs/history.ts';
import { joinPlans, planDoc, type Plan } from '../docs/plan.ts';
import { renderDocs } from '../docs/render.ts';
import { markUnsaved } from '../docs/unsaved.ts';
import type { Work } from '../incremental/work.ts';
import { debug } from '../shared/debug.ts';
import { isError } from '../shared/diagnostic.ts';
import { committedEdits } from './committed-edits.ts';
import type { Run } from './run.ts';
import { verifyCommit } from './verify.ts';

function describePlan({ edits, diagnostics }: Plan): string {
  if (diagnostics.some(isError)) return 'it has an error, and is left as it is';
  const lines = edits.flatMap(({ written = [] }) => written.map(({ block }) => block.line));
  return lines.length > 0 ? `stale at line ${lines.join(', ')}` : 'already current, so there is nothing to write';
}

/** With `openUnstaged` the run is a commit, and the rules for a commit apply. */
async function planDocs({ written, openUnstaged }: Run, histories: readonly DocHistory[]): Promise<Plan> {
  const renderUnstaged: RenderUnstaged | undefined =
    openUnstaged && (async (path) => renderDocs(await openUnstaged(), [path], { readSymbols }));
  const plans = renderUnstaged
    ? await Promise.all(histories.map((history) => planStagedDoc(history, renderUnstaged, written)))
    : histories.map((history) => markUnsaved(planDoc(history.doc), history, written));
  debug(() => plans.map((plan, i) => `doc ${histories[i]!.doc.path}: ${describePlan(plan)}`));
  return joinPlans(plans);
}

/** The edits of the API pages that git tracks. They open on a README as this run leaves it. */
async function planTrackedPages({ selection, openUnstaged }: Run, work: Work, { edits }: Plan): Promise<Plan> {
  const {
    now,
    earlier: [base],
  } = work.views;
  const updated = new Map(edits.flatMap(({ path, after }) => (after ? [[path, after] as const] : [])));
  const plans: Partial<Plan>[] = [];
  for (const project of selection.apiProjects) {
    const loaded = await work.readIfAffected({
      name: `API reference of ${project.folder || '.'} in ${apiFolderOf(project)}`,
      isForced: base && !(await hasSameApiConfig(now, base, project)),
      updatedDocs: new Set(updated.keys()),
      read: (view) => loadPages(view, project, updated),
    });
    if (loaded) plans.push(await planPages(work.views, loaded, openUnstaged));
  }
  const plan = joinPlans(plans);
  // Drop duplicates: a module is in its own reference, and in that of each project above it.
  const distinct = new Map(plan.diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return { ...plan, diagnostics: [...distinct.values()] };
}

/** `docPlan` is the part of the plan that is about the docs which were rendered. */
export async function planEdits(
  run: Run,
  work: Work,
  histories: readonly DocHistory[],
): Promise<{ docPlan: Plan; plan: Plan }> {
  const docPlan = await planDocs(run, histories);
  const pages = run.isPlanOnly ? await planTrackedPages(run, work, docPlan) : {};
  const brokenImports = run.mode.kind === 'staged' ? await verifyCommit(work, run.selection) : [];
  const { repository } = run.location;
  const undone = repository && run.isPlanOnly ? await committedEdits(repository, histories, docPlan) : [];
  const diagnostics = [...run.views.diagnostics, ...run.selection.diagnostics, ...brokenImports, ...undone];
  return { docPlan, plan: joinPlans([{ diagnostics }, work.withSkippedDocs(docPlan), pages]) };
}
