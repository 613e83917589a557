// Turns rendered docs into a plan, and adds to it the API pages and the warnings of `verify.hook`.
import { hasSameApiConfig, loadPages, planPages } from '../api/index.ts';
import { apiFolderOf } from '../config/project.ts';
import { planStagedDoc } from '../docs/commit.ts';
import type { DocHistory } from '../docs/history.ts';
import { joinPlans, planDoc, type Plan } from '../docs/plan.ts';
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

/** Only a commit has unstaged work beside it, and then the rules for a commit apply. */
async function planDocs({ written, views: { openUnstaged } }: Run, histories: readonly DocHistory[]): Promise<Plan> {
  const plans = openUnstaged
    ? await Promise.all(histories.map((history) => planStagedDoc(history, openUnstaged, written)))
    : histories.map((history) => markUnsaved(planDoc(history.doc), history, written));
  debug(() => plans.map((plan, i) => `doc ${histories[i]!.doc.path}: ${describePlan(plan)}`));
  return joinPlans(plans);
}

/** The edits of the API pages that git tracks. They open on a README as this run leaves it. */
async function planTrackedPages({ selection }: Run, work: Work, { edits }: Plan): Promise<Plan> {
  const { now, earlier, openUnstaged } = work.views;
  const [base] = earlier;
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

export interface Plans {
  readonly plan: Plan;
  /** The part of it that is about the docs which were rendered. */
  readonly docPlan: Plan;
}

export async function planEdits(run: Run, work: Work, histories: readonly DocHistory[]): Promise<Plans> {
  const docPlan = await planDocs(run, histories);
  const pages = run.isPlanOnly ? await planTrackedPages(run, work, docPlan) : {};
  const brokenImports = run.isCommit ? await verifyCommit(work, run.selection) : [];
  const { repository } = run.location;
  const undone = repository && run.isPlanOnly ? await committedEdits(repository, histories, docPlan) : [];
  const diagnostics = [...run.diagnostics, ...brokenImports, ...undone];
  return { docPlan, plan: joinPlans([{ diagnostics }, work.withSkippedDocs(docPlan), pages]) };
}
