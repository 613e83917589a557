import { folderOf, foldersAbove, isUnder, joinPath } from '../shared/paths.ts';
import { matchesGlobs } from './globs.ts';
import type { ConfigReader } from './imports.ts';
import { loadConfig } from './load.ts';
import { inNodeModules, projectFolderOf, rankOf, type SpecialFiles } from './places.ts';
import { inProject, isMarkdown, projectAt, type Project } from './project.ts';

/** The projects of one snapshot, and which files are theirs. */
export class Projects {
  private readonly byFolder: ReadonlyMap<string, Project>;
  /** The projects whose `docs` reach out of their own folder. */
  private readonly reaching: readonly Project[];
  /** The folders that Korro writes. */
  private readonly generated: ReadonlySet<string>;

  constructor(
    readonly all: readonly Project[],
    readonly specialFiles: SpecialFiles,
  ) {
    this.byFolder = new Map(all.map((project) => [project.folder, project]));
    this.reaching = all.filter(({ docs, folder }) => docs.some((glob) => !isUnder(glob.base, folder)));
    const ownFolders = ({ folder, outputs, config }: Project): string[] =>
      [...outputs, ...(config.api?.out ? [inProject(folder, config.api.out)] : [])].filter(
        (path) => !isUnder(folder, path),
      );
    this.generated = new Set([...specialFiles.outputFolders, ...all.flatMap(ownFolders)]);
  }

  /** The project whose config is the nearest above a path. */
  nearest(path: string): Project | undefined {
    return this.byFolder.get(path) ?? (path === '' ? undefined : this.nearest(folderOf(path)));
  }

  /** The project that a doc belongs to, if the path is a doc at all. */
  ownerOf(path: string): Project | undefined {
    if (!isMarkdown(path) || this.isOffLimits(path)) return undefined;
    const nearest = this.nearest(folderOf(path));
    const own = nearest && matchesGlobs(nearest.docs, path) ? nearest : undefined;
    if (own && own.configFiles.size > 0) return own;
    return this.reaching.find(({ docs, folder }) => !isUnder(path, folder) && matchesGlobs(docs, path)) ?? own;
  }

  /** Equal for two sets of projects that treat every file alike. */
  settings(): string {
    return JSON.stringify([
      this.all.map(({ folder, config, configFiles }) => [folder, config, configFiles.size > 0]),
      [...this.generated].sort(),
    ]);
  }

  hasSameGeneratedFolders({ generated }: Projects): boolean {
    return generated.size === this.generated.size && [...generated].every((folder) => this.generated.has(folder));
  }

  /** Installed packages, and what Korro itself wrote, are never docs or samples. */
  isOffLimits(path: string): boolean {
    if (inNodeModules(path)) return true;
    return this.generated.size > 0 && foldersAbove(path).some((folder) => folder !== '' && this.generated.has(folder));
  }
}

/** Loads the first config of each folder. Docs with none above them make a project of their own, at the root. */
export async function findProjects(root: string, specialFiles: SpecialFiles, read: ConfigReader): Promise<Projects> {
  const inOrder = specialFiles.configs
    .filter((path) => !specialFiles.outputFolders.some((folder) => isUnder(path, folder)))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const loaded = await Promise.all(inOrder.map((path) => loadConfig(root, path, read)));
  const byFolder = new Map<string, Project>();
  // cosmiconfig passes over an empty file. It marks a project only where the folder has no other config.
  const configs = inOrder.flatMap((path, i) => (loaded[i] ? { path, config: loaded[i] } : []));
  const isEmpty = ({ path, config }: (typeof configs)[number]): number => Number(config.texts.get(path)?.trim() === '');
  for (const { path, config } of configs.sort((a, b) => isEmpty(a) - isEmpty(b))) {
    const folder = projectFolderOf(path);
    if (!byFolder.has(folder)) byFolder.set(folder, projectAt(folder, config));
  }
  if (!byFolder.has('')) byFolder.set('', projectAt(''));
  const projects = [...byFolder.values()].sort((a, b) => (a.folder < b.folder ? -1 : 1));
  return new Projects(projects, specialFiles);
}

/** The one project that `--config` names, or `undefined` if the snapshot has no such config. */
export async function namedProject(root: string, path: string, read: ConfigReader): Promise<Project | undefined> {
  const loaded = await loadConfig(root, path, read);
  // A config kept outside the repository has no folder in it, so its globs start from the root.
  const folder = joinPath(path).startsWith('../') ? '' : projectFolderOf(path);
  return loaded && projectAt(folder, loaded);
}
