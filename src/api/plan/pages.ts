import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import { isError, KorroError, type Diagnostic } from '../../shared/diagnostic.ts';
import { hasSameApiConfig, apiProjectIn } from '../load/inputs.ts';
import type { EarlierView } from '../../graph/view.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';
import { Disk } from '../../snapshot/disk.ts';
import type { Content } from '../../snapshot/snapshot.ts';
import { planCommit, type Past } from './commit.ts';
import { buildReference, type Reference } from '../reference.ts';
import type { Run } from '../../engine/views.ts';
import { planFolder, type Files } from '../../apply/folder-plan.ts';
import { sameText, type Plan } from '../../docs/plan.ts';

async function planFiles({ now: { snapshot }, root }: Run, folder: string, files: Files): Promise<Omit<Plan, 'paths'>> {
  // No snapshot holds a page that git ignores, or one past the limit on a doc's size.
  const disk = snapshot.kind === 'work tree' ? new Disk(root, Infinity) : undefined;
  const read = async (name: string): Promise<Content> =>
    disk?.read(joinPath(folder, name)) ?? snapshot.read(joinPath(folder, name));
  try {
    return { edits: await planFolder(folder, 'api', files, read), diagnostics: [] };
  } catch (error) {
    if (error instanceof KorroError) return { edits: [], diagnostics: error.diagnostics };
    throw error;
  }
}

async function pastOf({ now }: Run, view: EarlierView, project: Project): Promise<Past> {
  const was = apiProjectIn(view, project);
  const { files, diagnostics = [] } = was ? await buildReference(view, was) : ({} as Partial<Reference>);
  const hasPages = view.snapshot.kindOf(joinPath(apiFolderOf(project), MANIFEST)) === 'file';
  return {
    changed: view.changed,
    diagnostics,
    files: hasPages && hasSameApiConfig(now, view, project) ? files : undefined,
  };
}

/** A page that was stale before, and that the change leaves alone, stays as it is. */
function affectedFiles(
  { files }: Reference,
  { files: old, changed }: Past,
  folder: string,
  stale: Plan['edits'],
): Files {
  if (!old) return files;
  const names = [...files.keys(), ...stale.map(({ path }) => pathFrom(folder, path))];
  const isAffected = (name: string): boolean =>
    changed.has(joinPath(folder, name)) || !sameText(files.get(name), old.get(name));
  return new Map(
    names.flatMap((name): [string, Buffer | undefined][] => {
      if (!isAffected(name)) return [[name, undefined]];
      return files.has(name) ? [[name, files.get(name)]] : [];
    }),
  );
}

const unlisted = (path: string): Diagnostic => ({
  severity: 'warning',
  code: 'output-refused',
  path,
  line: 0,
  cause: 'git tracks the API pages but not this list of them, so the hook leaves them as they are',
  remedy: `run korro api, then git add -f ${path}`,
});

/** The edits that bring one reference's pages up to date; in a run that compares, only those that the change affects. */
export async function planSite(run: Run, project: Project): Promise<Partial<Plan>> {
  const { now, earlier, options } = run;
  const folder = apiFolderOf(project);
  const list = joinPath(folder, MANIFEST);
  if (options.staged && !now.snapshot.kindOf(list)) return { diagnostics: [unlisted(list)] };
  const reference = await buildReference(now, project);
  const hasError = reference.diagnostics.some(isError);
  if (hasError && !options.staged) return { diagnostics: reference.diagnostics };

  let plan = await planFiles(run, folder, reference.files);
  if (earlier.length > 0 && (hasError || plan.edits.length + plan.diagnostics.length > 0)) {
    const pasts: Past[] = [];
    for (const view of earlier) pasts.push(await pastOf(run, view, project));
    plan = await planFiles(run, folder, affectedFiles(reference, pasts[0]!, folder, plan.edits));
    if (options.staged) return planCommit(run, project, reference, pasts, plan);
  }
  const pages = earlier.length > 0 ? [] : [...reference.files.keys()].map((name) => joinPath(folder, name));
  return {
    paths: plan.diagnostics.length > 0 ? [] : [...new Set([...pages, ...plan.edits.map(({ path }) => path)])].sort(),
    edits: plan.edits,
    diagnostics: [...(options.staged ? [] : reference.diagnostics), ...plan.diagnostics],
  };
}
