import { apiFolderOf, type Project } from '../../config/project.ts';
import { affectsReference } from '../load/inputs.ts';
import { isUnder } from '../../shared/paths.ts';
import type { Run } from '../../engine/views.ts';
import { joinPlans, type Plan } from '../../docs/plan.ts';

async function isAffected({ now, earlier: [base] }: Run, project: Project): Promise<boolean> {
  const folder = apiFolderOf(project);
  return !base || [...base.changed].some((path) => isUnder(path, folder)) || affectsReference(now, base, project);
}

/** The plan for API pages that git tracks. What builds a reference is loaded only if one is affected. */
export async function planPages(run: Run, projects: readonly Project[]): Promise<Plan> {
  const plans: Partial<Plan>[] = [];
  for (const project of projects)
    if (await isAffected(run, project)) plans.push(await (await import('./pages.ts')).planSite(run, project));
  await run.now.facts.save();
  const plan = joinPlans(plans);
  // A module is in its own site, and in that of each project above it.
  return { ...plan, diagnostics: [...new Map(plan.diagnostics.map((one) => [JSON.stringify(one), one])).values()] };
}
