import { inProject, type Project } from '../config/project.ts';
import { folderOf, isUnder, pathFrom, percent } from '../shared/paths.ts';

const encodePath = (path: string): string =>
  path
    .split('/')
    .map((part) => encodeURIComponent(part).replace(/[()]/g, percent))
    .join('/');

/** The address of a line by the project's `sourceLinks`; the deepest folder that holds the file wins. */
export function sourceUrl(project: Project, path: string, line: number): string | undefined {
  const [link] = (project.config.sourceLinks ?? [])
    .map((link) => ({ ...link, dir: inProject(project.folder, link.dir) }))
    .filter(({ dir }) => isUnder(path, dir))
    .sort((a, b) => b.dir.length - a.dir.length);
  const url =
    link && `${link.url.replace(/\/+$/, '')}/${encodePath(pathFrom(link.dir, path))}${link.suffix ?? '#L'}${line}`;
  return url?.replace(/[ \t\r\n()<>"]/g, percent);
}

export const linkFrom = (doc: string, project: Project, path: string, line: number): string =>
  sourceUrl(project, path, line) ?? `${encodePath(pathFrom(folderOf(doc), path))}#L${line}`;
