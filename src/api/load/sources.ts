import { listOf, type List } from '../../config/config.ts';
import { isConfigUnchanged, type Project } from '../../config/project.ts';
import { filesIn } from '../../queries/file-sets.ts';
import type { FileSet } from '../../queries/query.ts';
import type { EarlierView, View } from '../../queries/view.ts';
import { isUnder } from '../../shared/paths.ts';
import { CODE_EXTENSIONS } from '../code/index.ts';

/** The files that one of a project's `api` globs names. */
export function filesMatching(view: View, { folder }: Project, list?: List, extensions?: readonly string[]): string[] {
  return list === undefined ? [] : filesIn(view, { folder, globs: listOf(list), extensions });
}

const innerProjects = ({ projects }: View, project: Project): Project[] =>
  projects.all.filter((other) => other !== project && other.config.api && isUnder(other.folder, project.folder));

/** The projects that a reference covers: the project itself, and each project inside it that has an `api` key. */
export function projectsOfReference(view: View, project: Project): Project[] {
  const inner = innerProjects(view, project);
  return project.config.api || inner.length === 0 ? [project, ...inner] : inner;
}

/** The sources that `api.sources` names, or else all in the project's folder. */
export const apiFilesOf = ({ folder, config }: Project): FileSet => ({
  folder,
  globs: listOf(config.api?.sources ?? '.'),
  extensions: CODE_EXTENSIONS,
});

/** The same files, less those of inner projects unless `api.sources` names them. */
export function apiSourcesOf(view: View, project: Project): string[] {
  const inner = project.config.api?.sources === undefined ? innerProjects(view, project) : [];
  return filesIn(view, apiFilesOf(project)).filter((path) => !inner.some(({ folder }) => isUnder(path, folder)));
}

/** The project in another view, if it has a reference there. */
export const apiProjectIn = ({ projects }: View, { folder }: Project): Project | undefined =>
  projects.all.find((project) => project.folder === folder && project.config.api && project.diagnostics.length === 0);

export function hasSameApiConfig(now: View, earlier: EarlierView, project: Project): boolean {
  const was = apiProjectIn(earlier, project);
  if (!was || !now.projects.hasSameGeneratedFolders(earlier.projects)) return false;
  const [own, theirs] = [projectsOfReference(now, project), projectsOfReference(earlier, was)];
  return own.length === theirs.length && own.every((inner, i) => isConfigUnchanged(inner, theirs[i]!, earlier.changed));
}
