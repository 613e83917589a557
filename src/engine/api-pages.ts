import { apiFolderOf, type Project } from '../config/project.ts';
import { affectsSite } from '../graph/api-inputs.ts';
import { isUnder } from '../paths.ts';
import type { Run } from './open.ts';
import { joinPlans, type Plan } from './plan.ts';

async function isAffected({ now, earlier: [base] }: Run, site: Project): Promise<boolean> {
  const folder = apiFolderOf(site);
  return !base || [...base.changed].some((path) => isUnder(path, folder)) || affectsSite(now, base, site);
}

/** The plan for API pages that git tracks. What builds a reference is loaded only if one is affected. */
export async function planPages(run: Run, sites: readonly Project[]): Promise<Plan> {
  const plans: Partial<Plan>[] = [];
  for (const site of sites)
    if (await isAffected(run, site)) plans.push(await (await import('./api-plan.ts')).planSite(run, site));
  await run.now.facts.save();
  const plan = joinPlans(plans);
  // A module is in its own site, and in that of each project above it.
  return { ...plan, problems: [...new Map(plan.problems.map((one) => [JSON.stringify(one), one])).values()] };
}
