import type { Project } from '../config/project.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { mergeUnderWay } from '../git/repository.ts';
import { folderOf, fromRoot, isUnder, pathFrom } from '../shared/paths.ts';
import { restageEdits, writeEdits } from '../apply/work-tree.ts';
import { planClean } from '../docs/clean.ts';
import { planStaged } from '../docs/commit.ts';
import { renderAffected, type DocHistory } from '../docs/history.ts';
import { openRun, repositoryOf, type Run } from './views.ts';
import { checkOptions, type CheckOptions, type CleanOptions, type UpdateOptions } from './options.ts';
import { writeFolder } from '../apply/folder.ts';
import { joinPlans, planDoc, type Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import type { Outcome } from './report.ts';
import { select } from './select.ts';

export interface Planned {
  readonly run: Run;
  readonly docs: readonly RenderedDoc[];
  readonly sites: readonly Project[];
  readonly plan: Plan;
}

type Planner = (run: Run, history: DocHistory) => Plan | Promise<Plan>;

const planUpdate: Planner = (run, history) => (run.options.staged ? planStaged(run, history) : planDoc(history.doc));

/** projects → snapshot → facts → graph → affected docs → render → plan. Every command is this, with its own end. */
export async function planRun(options: UpdateOptions, planner = planUpdate): Promise<Planned> {
  checkOptions(options);
  const run = await openRun(options);
  const { docs, sites, diagnostics } = select(run);
  const histories = await renderAffected(run, docs);
  const plans = await Promise.all(histories.map((history) => planner(run, history)));
  await run.now.facts.save();
  return { run, docs: histories.map(({ doc }) => doc), sites, plan: joinPlans([{ diagnostics }, ...plans]) };
}

/** The same, with the API pages that git tracks. They are for the commands that update or check in place. */
export async function planWithPages(options: CheckOptions): Promise<Planned> {
  const planned = await planRun(options);
  if (planned.sites.length === 0) return planned;
  const { planPages } = await import('../api/plan/index.ts');
  return { ...planned, plan: joinPlans([planned.plan, await planPages(planned.run, planned.sites)]) };
}

/** The outcome of a plan that is not applied, and so replaces no text. */
const unapplied = (plan: Plan): Outcome => ({
  ...plan,
  diagnostics: plan.diagnostics.filter((diagnostic) => diagnostic.code !== 'text-replaced'),
  applied: new Set(),
});

export async function toWorkTree({ run, plan }: Planned): Promise<Outcome> {
  const { done, diagnostics } = await writeEdits(run, plan.edits);
  return { ...joinPlans([plan, { diagnostics }]), applied: new Set(done.keys()) };
}

const MERGE_STOPPED: Diagnostic = {
  severity: 'error',
  code: 'merge-stopped',
  path: '',
  line: 0,
  cause: 'the merge left docs stale; they are restaged now, but git cannot add to a merge that it makes by itself',
  remedy: 'run git commit to finish the merge',
};

async function toIndex({ run, plan }: Planned): Promise<Outcome> {
  if (plan.edits.length === 0 || plan.diagnostics.some(isError)) return unapplied(plan);
  const repository = repositoryOf(run, '--staged');
  const diagnostics = await restageEdits(run, repository, plan.edits);
  if (mergeUnderWay(repository).clean) diagnostics.push(MERGE_STOPPED);
  return { ...joinPlans([plan, { diagnostics }]), applied: new Set(plan.edits.map((edit) => edit.path)) };
}

/** Docs keep their paths from the current folder, or from the nearest one above that holds them all. */
async function toFolder({ run, docs, plan }: Planned, out: string): Promise<Outcome> {
  let base = fromRoot(run.root, run.cwd);
  while (!docs.every((doc) => isUnder(doc.path, base))) base = folderOf(base);
  const edited = new Map(plan.edits.map((edit) => [edit.path, edit.after]));
  const bytesOf = (doc: RenderedDoc): Buffer | undefined =>
    doc.findings.some(isError) ? undefined : (edited.get(doc.path) ?? doc.bytes);
  const written = await writeFolder(
    run,
    out,
    'docs',
    new Map(docs.map((doc) => [pathFrom(base, doc.path), bytesOf(doc)])),
  );
  const paths = docs.map((doc) => doc.path);
  return {
    paths,
    edits: [],
    diagnostics: plan.diagnostics,
    applied: new Set(paths.filter((path) => written.has(pathFrom(base, path)))),
  };
}

export async function update(options: UpdateOptions): Promise<Outcome> {
  if (options.out !== undefined) return toFolder(await planRun(options), options.out);
  const planned = await planWithPages(options);
  return options.staged ? toIndex(planned) : toWorkTree(planned);
}

export async function check(options: CheckOptions): Promise<Outcome> {
  return unapplied((await planWithPages(options)).plan);
}

export async function clean({ cwd, config, paths, concurrency, cache, force = false }: CleanOptions): Promise<Outcome> {
  return toWorkTree(await planRun({ cwd, config, paths, concurrency, cache }, (_, { doc }) => planClean(doc, force)));
}
