// All that the engine knows of the API reference. Each part is loaded when it is called, so a run that needs no
// reference pays nothing for it.
import type { Project } from '../config/project.ts';
import type { Plan } from '../docs/plan.ts';
import type { SymbolReader } from '../docs/render.ts';
import type { SourceText } from '../queries/share-files.ts';
import type { View, Views } from '../queries/view.ts';
import type { Reference, Services } from './reference.ts';

export type { Reference, Services };

/** For the `API` blocks of docs. */
export const readSymbols: SymbolReader = async (view, project, targets) =>
  (await import('./load/symbols.ts')).gatherSymbols(view, project, targets);

/** For the pages that git tracks. `openUnstaged` is given for a commit, and brings the rules for a commit into force. */
export const planPages = async (
  views: Views,
  projects: readonly Project[],
  docEdits: Plan['edits'],
  openUnstaged?: () => Promise<View>,
): Promise<Partial<Plan>> =>
  projects.length === 0
    ? {}
    : (await import('./plan/affected.ts')).planAffectedPages(views, projects, docEdits, openUnstaged);

/** For `korro api`. */
export const buildReference = async (view: View, project: Project, chosen: Services): Promise<Reference> =>
  (await import('./reference.ts')).buildReference(view, project, chosen);

/** The files that doc comments include by path, in the sources that a project's `API` blocks or pages may read. */
export const filesIncludedByComments = async (view: View, project: Project): Promise<string[]> =>
  (await import('./load/inputs.ts')).filesIncludedByComments(view, project);

/** For worker threads: what one source file declares. */
export const readCodeFile = async ({ path, text }: SourceText): Promise<unknown> =>
  (await import('./code/index.ts')).readCode(text, path);
