import { sameText } from '../../apply/edit.ts';
import { planFolder, type Files } from '../../apply/folder-plan.ts';
import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import type { Plan } from '../../docs/plan.ts';
import { generatedFilesReader, kindOf } from '../../queries/files.ts';
import type { EarlierView, View, Views } from '../../queries/view.ts';
import { isError, KorroError, type Diagnostic } from '../../shared/diagnostic.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';
import type { LoadedReference } from '../load/reference.ts';
import { apiProjectIn, hasSameApiConfig } from '../load/sources.ts';
import { buildReference, renderReference, type Reference } from '../reference.ts';
import { planStagedPages, type EarlierReference } from './commit.ts';

async function planFiles(view: View, folder: string, files: Files): Promise<Omit<Plan, 'paths'>> {
  const read = generatedFilesReader(view, folder);
  try {
    return { edits: await planFolder(folder, 'api', files, read), diagnostics: [] };
  } catch (error) {
    if (error instanceof KorroError) return { edits: [], diagnostics: error.diagnostics };
    throw error;
  }
}

async function buildEarlier(now: View, view: EarlierView, project: Project): Promise<EarlierReference> {
  const was = apiProjectIn(view, project);
  const { files, diagnostics = [] } = was ? await buildReference(view, was) : ({} as Partial<Reference>);
  const hasPages = kindOf(view, joinPath(apiFolderOf(project), MANIFEST)) === 'file';
  const isComparable = hasPages && hasSameApiConfig(now, view, project);
  return { changed: view.changed, diagnostics, files: isComparable ? files : undefined };
}

/** The files that the change affects. A page that was stale before, and that the change leaves alone, stays as it is. */
function affectedFiles(
  { files }: Reference,
  { files: old, changed }: EarlierReference,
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

const untrackedManifest = (path: string): Diagnostic => ({
  severity: 'warning',
  code: 'output-refused',
  path,
  line: 0,
  cause: 'git tracks the API pages but not this list of them, so the hook leaves them as they are',
  remedy: `run korro api, then git add -f ${path}`,
});

/** Narrows a plan for all pages to those that the change affects; `undefined` if there is nothing to narrow. */
async function compareWithEarlier(
  { now, earlier }: Views,
  project: Project,
  reference: Reference,
  whole: Omit<Plan, 'paths'>,
): Promise<{ parents: EarlierReference[]; plan: Omit<Plan, 'paths'> } | undefined> {
  const hasWork = reference.diagnostics.some(isError) || whole.edits.length + whole.diagnostics.length > 0;
  if (earlier.length === 0 || !hasWork) return undefined;
  const parents: EarlierReference[] = [];
  for (const view of earlier) parents.push(await buildEarlier(now, view, project));
  const folder = apiFolderOf(project);
  const files = affectedFiles(reference, parents[0]!, folder, whole.edits);
  return { parents, plan: await planFiles(now, folder, files) };
}

async function planForCommit(
  views: Views,
  loaded: LoadedReference,
  openUnstaged: () => Promise<View>,
): Promise<Partial<Plan>> {
  const [{ now }, { project }] = [views, loaded];
  const folder = apiFolderOf(project);
  const manifest = joinPath(folder, MANIFEST);
  if (!kindOf(now, manifest)) return { diagnostics: [untrackedManifest(manifest)] };
  const reference = await renderReference(loaded);
  const whole = await planFiles(now, folder, reference.files);
  const compared = await compareWithEarlier(views, project, reference, whole);
  if (!compared) return {};
  return planStagedPages({ staged: now, project, reference, parents: compared.parents, openUnstaged }, compared.plan);
}

async function planForWorkTree(views: Views, loaded: LoadedReference): Promise<Partial<Plan>> {
  const { project } = loaded;
  const folder = apiFolderOf(project);
  const reference = await renderReference(loaded);
  if (reference.diagnostics.some(isError)) return { diagnostics: reference.diagnostics };
  const whole = await planFiles(views.now, folder, reference.files);
  const { edits, diagnostics } = (await compareWithEarlier(views, project, reference, whole))?.plan ?? whole;
  const pages = views.earlier.length > 0 ? [] : [...reference.files.keys()].map((name) => joinPath(folder, name));
  return {
    paths: diagnostics.length > 0 ? [] : [...new Set([...pages, ...edits.map(({ path }) => path)])].sort(),
    edits,
    diagnostics: [...reference.diagnostics, ...diagnostics],
  };
}

/**
 * The edits that bring one reference's pages up to date; in a run that compares, only those that the change affects.
 * `openUnstaged` is given for a commit, and brings the rules for a commit into force.
 */
export const planReference = (
  views: Views,
  loaded: LoadedReference,
  openUnstaged?: () => Promise<View>,
): Promise<Partial<Plan>> =>
  openUnstaged ? planForCommit(views, loaded, openUnstaged) : planForWorkTree(views, loaded);
