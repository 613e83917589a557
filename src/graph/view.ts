import { withinReach } from '../config/globs.ts';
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
}

export interface EarlierView extends View {
  /** The paths that may differ from the current view. */
  readonly changed: ReadonlySet<string>;
}

// The views of one run mostly share their projects and their list of paths.
const latest = new WeakMap<Project, { paths: readonly string[]; sources: readonly string[] }>();

/** The source files in which a project looks names up, out of a sorted list. */
export function sourcesAmong(paths: readonly string[], projects: Projects, project: Project): readonly string[] {
  const known = latest.get(project);
  if (known?.paths === paths) return known.sources;
  const reached = withinReach(project.samples, paths);
  const sources = reached.filter((path) => projects.isSample(project, path) && languageOf(path));
  latest.set(project, { paths, sources });
  return sources;
}
