import { sameText } from '../../apply/edit.ts';
import { planFolder, type Files } from '../../apply/folder-plan.ts';
import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import type { Plan } from '../../docs/plan.ts';
import type { EarlierView, View, Views } from '../../queries/view.ts';
import { isError, KorroError, type Diagnostic } from '../../shared/diagnostic.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';
import { Disk } from '../../snapshot/disk.ts';
import type { Content, Snapshot } from '../../snapshot/snapshot.ts';
import { apiProjectIn, hasSameApiConfig } from '../load/inputs.ts';
import type { UpdatedDocs } from '../load/readmes.ts';
import { buildReference, type Reference } from '../reference.ts';
import { planStagedPages, type EarlierReference } from './commit.ts';

async function planFiles(snapshot: Snapshot, folder: string, files: Files): Promise<Omit<Plan, 'paths'>> {
  // The disk is read directly, as no snapshot holds a page that git ignores or one past the limit on a doc's size.
  const disk = snapshot.kind === 'work tree' ? new Disk(snapshot.root, Infinity) : undefined;
  const read = async (name: string): Promise<Content> =>
    disk?.read(joinPath(folder, name)) ?? snapshot.read(joinPath(folder, name));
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
  const hasPages = view.snapshot.kindOf(joinPath(apiFolderOf(project), MANIFEST)) === 'file';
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
  return { parents, plan: await planFiles(now.snapshot, folder, files) };
}

async function planForCommit(
  views: Views,
  project: Project,
  updatedDocs: UpdatedDocs,
  openUnstaged: () => Promise<View>,
): Promise<Partial<Plan>> {
  const { now } = views;
  const folder = apiFolderOf(project);
  const manifest = joinPath(folder, MANIFEST);
  if (!now.snapshot.kindOf(manifest)) return { diagnostics: [untrackedManifest(manifest)] };
  const reference = await buildReference(now, project, {}, updatedDocs);
  const whole = await planFiles(now.snapshot, folder, reference.files);
  const compared = await compareWithEarlier(views, project, reference, whole);
  if (!compared) return {};
  return planStagedPages({ staged: now, project, reference, parents: compared.parents, openUnstaged }, compared.plan);
}

async function planForWorkTree(views: Views, project: Project, updatedDocs: UpdatedDocs): Promise<Partial<Plan>> {
  const folder = apiFolderOf(project);
  const reference = await buildReference(views.now, project, {}, updatedDocs);
  if (reference.diagnostics.some(isError)) return { diagnostics: reference.diagnostics };
  const whole = await planFiles(views.now.snapshot, folder, reference.files);
  const { edits, diagnostics } = (await compareWithEarlier(views, project, reference, whole))?.plan ?? whole;
  const pages = views.earlier.length > 0 ? [] : [...reference.files.keys()].map((name) => joinPath(folder, name));
  return {
    paths: diagnostics.length > 0 ? [] : [...new Set([...pages, ...edits.map(({ path }) => path)])].sort(),
    edits,
    diagnostics: [...reference.diagnostics, ...diagnostics],
  };
}

/** The edits that bring one reference's pages up to date; in a run that compares, only those that the change affects. */
export const planReference = (
  views: Views,
  project: Project,
  updatedDocs: UpdatedDocs,
  openUnstaged?: () => Promise<View>,
): Promise<Partial<Plan>> =>
  openUnstaged
    ? planForCommit(views, project, updatedDocs, openUnstaged)
    : planForWorkTree(views, project, updatedDocs);
