import { apiFolderOf, type Project } from '../../config/project.ts';
import { joinPlans, type Plan } from '../../docs/plan.ts';
import type { View, Views } from '../../queries/view.ts';
import { debug } from '../../shared/debug.ts';
import { isUnder } from '../../shared/paths.ts';
import { affectsReference } from '../load/inputs.ts';
import type { UpdatedDocs } from '../load/readmes.ts';

async function isAffected(
  { now, earlier: [base] }: Views,
  project: Project,
  updatedDocs: UpdatedDocs,
): Promise<boolean> {
  const folder = apiFolderOf(project);
  return (
    !base ||
    [...base.changed].some((path) => isUnder(path, folder)) ||
    affectsReference(now, base, project, [...updatedDocs.keys()])
  );
}

/** The plan for the API pages that git tracks. The code that builds a reference is loaded only if one is affected. */
export async function planAffectedPages(
  views: Views,
  projects: readonly Project[],
  docEdits: Plan['edits'],
  openUnstaged?: () => Promise<View>,
): Promise<Plan> {
  const updatedDocs = new Map(docEdits.flatMap(({ path, after }) => (after ? [[path, after] as const] : [])));
  const plans: Partial<Plan>[] = [];
  for (const project of projects) {
    const isTaken = await isAffected(views, project, updatedDocs);
    debug(() => `API pages in ${apiFolderOf(project)}: ${isTaken ? 'taken' : 'skipped, as nothing they show changed'}`);
    if (isTaken)
      plans.push(await (await import('./pages.ts')).planReference(views, project, updatedDocs, openUnstaged));
  }
  const plan = joinPlans(plans);
  // Drop duplicates: a module is in its own reference, and in that of each project above it.
  return { ...plan, diagnostics: [...new Map(plan.diagnostics.map((one) => [JSON.stringify(one), one])).values()] };
}
