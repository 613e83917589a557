import { listOf, type List } from '../../config/config.ts';
import { compileGlobs, matchesGlobs, withinReach } from '../../config/globs.ts';
import type { Project } from '../../config/project.ts';
import type { View } from '../../queries/view.ts';
import { isUnder } from '../../shared/paths.ts';
import { pathsUnder } from '../../snapshot/snapshot.ts';
import { dialectOf } from '../code/index.ts';

/** The files that one of a project's `api` globs names. */
export function filesMatching({ snapshot, projects }: View, project: Project, list: List | undefined): string[] {
  const globs = compileGlobs(project.folder, listOf(list));
  return withinReach(globs, snapshot.paths()).filter(
    (path) => matchesGlobs(globs, path) && snapshot.kindOf(path) === 'file' && !projects.isOffLimits(path),
  );
}

const innerProjects = ({ projects }: View, project: Project): Project[] =>
  projects.all.filter((other) => other !== project && other.config.api && isUnder(other.folder, project.folder));

/** The projects that a reference covers: the project itself, and each project inside it that has an `api` key. */
export function projectsOfReference(view: View, project: Project): Project[] {
  const inner = innerProjects(view, project);
  return project.config.api || inner.length === 0 ? [project, ...inner] : inner;
}

/**
 * The files that `api.sources` names, or else every source in the project's folder that belongs to no inner project.
 */
export function apiSourcesOf(view: View, project: Project): string[] {
  const { snapshot, projects } = view;
  if (project.config.api?.sources !== undefined)
    return filesMatching(view, project, project.config.api.sources).filter(dialectOf);
  const inner = innerProjects(view, project);
  return pathsUnder(snapshot.paths(), project.folder).filter(
    (path) =>
      dialectOf(path) &&
      snapshot.kindOf(path) === 'file' &&
      !projects.isOffLimits(path) &&
      !inner.some(({ folder }) => isUnder(path, folder)),
  );
}
