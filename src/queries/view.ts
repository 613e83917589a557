import type { Project } from '../config/project.ts';
import type { Projects } from '../config/projects.ts';
import { languageOf } from '../languages/index.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import type { Facts } from './facts.ts';

/** A snapshot, seen through its own configs. */
export interface View {
  readonly snapshot: Snapshot;
  readonly projects: Projects;
  readonly facts: Facts;
  /** The text that docs will have after this run, for other docs that show them. */
  readonly updatedDocs?: ReadonlyMap<string, string>;
}

export interface EarlierView extends View {
  /** The paths that may differ from the current view. */
  readonly changed: ReadonlySet<string>;
}

/** What a run looks at. */
export interface Views {
  readonly now: View;
  /** What `now` is compared with: a commit's parents, or a merge base. A full run has none. */
  readonly earlier: readonly EarlierView[];
}

/** The source files in which a project looks names up, out of a sorted list. */
export const sourcesAmong = (paths: readonly string[], projects: Projects, project: Project): readonly string[] =>
  projects.samplesAmong(project, paths, languageOf);

/** The same for all projects together. */
export const allSourcesAmong = (paths: readonly string[], projects: Projects): string[] => [
  ...new Set(projects.all.flatMap((project) => sourcesAmong(paths, projects, project))),
];
