import { sameText } from '../../apply/edit.ts';
import { planFolder, type Files } from '../../apply/folder-plan.ts';
import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import type { Plan } from '../../docs/plan.ts';
import { generatedFilesReader, kindOf } from '../../queries/files.ts';
import type { EarlierView, View, Views } from '../../queries/view.ts';
import { isError, KorroError, warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';
import type { LoadedReference } from '../load/reference.ts';
import { apiProjectIn, hasSameApiConfig } from '../load/sources.ts';
import { buildReference, renderReference, type Reference } from '../reference.ts';
import { planStagedPages, type EarlierReference, type PlannedEdits } from './commit.ts';

async function planFiles(view: View, folder: string, files: Files): Promise<PlannedEdits> {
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
function affectedFiles(files: Files, earlier: EarlierReference, folder: string, stale: Plan['edits']): Files {
  const { files: old, changed } = earlier;
  if (!old) return files;
  const names = [...files.keys(), ...stale.map(({ path }) => pathFrom(folder, path))];
  const isAffected = (name: string): boolean =>
    changed.has(joinPath(folder, name)) || !sameText(files.get(name), old.get(name));
  const kept = names.filter((name) => files.has(name) || !isAffected(name));
  return new Map(kept.map((name) => [name, isAffected(name) ? files.get(name) : undefined]));
}

function untrackedManifest(path: string): Diagnostic {
  const cause = 'git tracks the API pages but not this list of them, so the hook leaves them as they are';
  return warningAt(path, { code: 'output-refused', cause, remedy: `run korro api, then git add -f ${path}` });
}

/**
 * The edits that bring one reference's pages up to date; in a run that compares, only those that the change affects.
 * `openUnstaged` is given for a commit, and brings the rules for a commit into force.
 */
export async function planReference(
  { now, earlier }: Views,
  loaded: LoadedReference,
  openUnstaged?: () => Promise<View>,
): Promise<Partial<Plan>> {
  const { project } = loaded;
  const folder = apiFolderOf(project);
  const manifest = joinPath(folder, MANIFEST);
  if (openUnstaged && !kindOf(now, manifest)) return { diagnostics: [untrackedManifest(manifest)] };
  const reference = await renderReference(loaded);
  const hasError = reference.diagnostics.some(isError);
  // A commit may be excused an error that its parents have too.
  if (hasError && !openUnstaged) return { diagnostics: reference.diagnostics };

  let planned = await planFiles(now, folder, reference.files);
  const hasWork = hasError || planned.edits.length + planned.diagnostics.length > 0;
  const parents: EarlierReference[] = [];
  for (const view of hasWork ? earlier : []) parents.push(await buildEarlier(now, view, project));
  const [parent] = parents;
  if (parent) planned = await planFiles(now, folder, affectedFiles(reference.files, parent, folder, planned.edits));
  if (openUnstaged)
    return parent ? planStagedPages({ staged: now, project, reference, parents, openUnstaged }, planned) : {};

  const { edits, diagnostics } = planned;
  const pages = earlier.length > 0 ? [] : [...reference.files.keys()].map((name) => joinPath(folder, name));
  return {
    paths: diagnostics.length > 0 ? [] : [...new Set([...pages, ...edits.map(({ path }) => path)])].sort(),
    edits,
    diagnostics: [...reference.diagnostics, ...diagnostics],
  };
}
