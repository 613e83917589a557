import { keepCopies } from '../apply/copies.ts';
import { writeFolder } from '../apply/folder.ts';
import { restageEdits } from '../apply/restage.ts';
import { writeEdits } from '../apply/work-tree.ts';
import { joinPlans, type Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { mergeUnderWay } from '../git/commit-state.ts';
import { headOf } from '../queries/view.ts';
import { errorAt, isError } from '../shared/diagnostic.ts';
import { folderOf, fromRoot, isUnder, pathFrom } from '../shared/paths.ts';
import { requireRepository } from './location.ts';
import type { Outcome } from './report.ts';
import type { Run } from './run.ts';

export type Destination = 'nowhere' | 'work tree' | 'index' | { readonly folder: string };

interface Applicable extends Run {
  readonly docs: readonly RenderedDoc[];
  readonly plan: Plan;
}

/** A plan that is not applied replaces no text, so it does not warn of that. */
const toNowhere = (plan: Plan): Outcome => ({
  ...plan,
  diagnostics: plan.diagnostics.filter((diagnostic) => diagnostic.code !== 'text-replaced'),
  applied: new Set(),
});

async function toWorkTree({ location, views, written, plan, concurrency }: Applicable): Promise<Outcome> {
  const { converter } = views.now.snapshot;
  const copies = await keepCopies(location.repository, plan.edits);
  written.add('update', plan.edits);
  const { done, diagnostics } = await writeEdits({ ...location, converter, concurrency }, plan.edits);
  return { ...joinPlans([plan, { diagnostics: [...copies, ...diagnostics] }]), applied: new Set(done.keys()) };
}

const MERGE_STOPPED = errorAt('', {
  code: 'merge-stopped',
  cause: 'the merge left docs stale; they are restaged now, but git cannot add to a merge that it makes by itself',
  remedy: 'run git commit to finish the merge',
});

/** A commit that is stopped changes nothing. */
async function toIndex({ location, views, written, plan, concurrency }: Applicable): Promise<Outcome> {
  if (plan.edits.length === 0 || plan.diagnostics.some(isError)) return toNowhere(plan);
  const repository = requireRepository(location, '--staged');
  const { listing: index, converter } = views.now.snapshot;
  const target = { repository, converter: converter!, index, concurrency };
  written.add('hook', plan.edits);
  const diagnostics = await restageEdits(target, plan.edits, headOf(views).changed);
  if ((await mergeUnderWay(repository)).isAutomatic) diagnostics.push(MERGE_STOPPED);
  return { ...joinPlans([plan, { diagnostics }]), applied: new Set(plan.edits.map((edit) => edit.path)) };
}

/** Docs keep their paths from the current folder, or from the nearest folder above it that holds them all. */
async function toFolder(folder: string, { location, views, docs, plan, concurrency }: Applicable): Promise<Outcome> {
  let base = fromRoot(location.root, location.cwd);
  while (!docs.every((doc) => isUnder(doc.path, base))) base = folderOf(base);
  const edited = new Map(plan.edits.map((edit) => [edit.path, edit.after]));
  const bytesOf = (doc: RenderedDoc): Buffer | undefined =>
    doc.diagnostics.some(isError) ? undefined : (edited.get(doc.path) ?? doc.bytes);
  const written = await writeFolder(
    { folder, cwd: location.cwd, workTree: views.now.snapshot, concurrency },
    'docs',
    new Map(docs.map((doc) => [pathFrom(base, doc.path), bytesOf(doc)])),
  );
  const paths = docs.map((doc) => doc.path);
  const applied = new Set(paths.filter((path) => written.has(pathFrom(base, path))));
  return { paths, edits: [], diagnostics: plan.diagnostics, applied };
}

/** The only stage that writes docs. */
export async function applyPlan(destination: Destination, run: Applicable): Promise<Outcome> {
  if (destination === 'nowhere') return toNowhere(run.plan);
  if (destination === 'work tree') return toWorkTree(run);
  return destination === 'index' ? toIndex(run) : toFolder(destination.folder, run);
}
