// All that the engine knows of the API reference. Each part is loaded when it is called, so a run that needs no
// reference pays nothing for it.
import { apiFolderOf, type Project } from '../config/project.ts';
import type { SymbolReader } from '../docs/read.ts';
import { note, type EarlierView, type View } from '../queries/view.ts';
import type { UpdatedDocs } from './load/readmes.ts';
import type { LoadedReference } from './load/reference.ts';
import type { planReference } from './plan/pages.ts';
import type { Reference, Services } from './reference.ts';

export { CODE_FACTS } from './code/facts.ts';
export type { LoadedReference, Reference, Services };

/** For the `API` blocks of docs. */
export const readSymbols: SymbolReader = async (view, project, targets) =>
  (await import('./load/symbols.ts')).gatherSymbols(view, project, targets);

/** Reads all that a reference shows, and renders none of it. */
export const loadReference = async (view: View, project: Project, updated?: UpdatedDocs): Promise<LoadedReference> =>
  (await import('./load/reference.ts')).loadReference(view, project, updated);

/** The same for the pages that git tracks, which depend on what their folder holds too. */
export function loadPages(view: View, project: Project, updated?: UpdatedDocs): Promise<LoadedReference> {
  note(view, { kind: 'outputs', folder: apiFolderOf(project) });
  return loadReference(view, project, updated);
}

export const hasSameApiConfig = async (now: View, earlier: EarlierView, project: Project): Promise<boolean> =>
  (await import('./load/sources.ts')).hasSameApiConfig(now, earlier, project);

export const planPages: typeof planReference = async (...all) =>
  (await import('./plan/pages.ts')).planReference(...all);

/** For `korro api`. */
export const buildReference = async (view: View, project: Project, chosen: Services): Promise<Reference> =>
  (await import('./reference.ts')).buildReference(view, project, chosen);
