import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderOf, nameOf } from '../shared/paths.ts';
import { Disk } from '../snapshot/disk.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isMarkdown, MARKDOWN_EXTENSIONS } from './project.ts';

const ENDINGS = ['', '.json', '.yaml', '.yml', '.js', '.ts', '.cjs', '.mjs'];

/** cosmiconfig's search places, in its order. A test holds the two together. */
export const CONFIG_PLACES: readonly string[] = [
  'package.json',
  ...ENDINGS.map((ending) => `.korrorc${ending}`),
  ...ENDINGS.map((ending) => `.config/korrorc${ending}`),
  ...ENDINGS.slice(4).map((ending) => `korro.config${ending}`),
  ...['.json', '.yaml', '.yml'].map((ending) => `korro.config${ending}`),
];

/** The manifest: the list of files that marks a folder as written by `--out` or `korro api`. */
export const MANIFEST = '.korro-files.json';

const placeName = (path: string): string =>
  nameOf(folderOf(path)) === '.config' ? `.config/${nameOf(path)}` : nameOf(path);

export const rankOf = (path: string): number =>
  path.endsWith('package.json') || path.includes('korro') ? CONFIG_PLACES.indexOf(placeName(path)) : -1;

export const projectFolderOf = (configPath: string): string =>
  placeName(configPath).startsWith('.config/') ? folderOf(folderOf(configPath)) : folderOf(configPath);

/** The docs, configs and generated folders of a snapshot, found in one pass over its paths. */
export interface SpecialFiles {
  readonly configs: readonly string[];
  readonly markdown: readonly string[];
  readonly outputFolders: readonly string[];
}

export const inNodeModules = (path: string): boolean =>
  path.startsWith('node_modules/') || path.includes('/node_modules/');

/** How the path of a doc, a config or a manifest ends, as a regular expression. It rules most paths out at once. */
export const SPECIAL_ENDING = `\\.(?:${MARKDOWN_EXTENSIONS.join('|')})|package\\.json|korro[\\w.-]*`;

export function findSpecialFiles(paths: Iterable<string>): SpecialFiles {
  const [configs, markdown, outputFolders]: [string[], string[], string[]] = [[], [], []];
  for (const path of paths) {
    if (isMarkdown(path)) markdown.push(path);
    else if (rankOf(path) >= 0) configs.push(path);
    else if (path.endsWith(MANIFEST) && nameOf(path) === MANIFEST) outputFolders.push(folderOf(path));
  }
  const own = (path: string): boolean => !inNodeModules(path);
  return { configs: configs.filter(own), markdown: markdown.filter(own), outputFolders };
}

/** Configs above a doc that are on disk but not in the snapshot. Asking git for them would walk the whole work tree. */
export function untrackedConfigs(snapshot: Snapshot, markdown: readonly string[]): string[] {
  const disk = new Disk(snapshot.root);
  const folders = new Set(['']);
  for (const path of markdown) {
    for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
  }
  const inside = (folder: string): string[] =>
    disk.names(folder).flatMap((name) => {
      const path = folder ? `${folder}/${name}` : name;
      return name === '.config' ? inside(path) : rankOf(path) >= 0 ? [path] : [];
    });
  return [...folders].flatMap(inside).filter((path) => !snapshot.kindOf(path));
}

const WORKSPACE_FILES = ['nx.json', 'turbo.json', 'pnpm-workspace.yaml', 'settings.gradle', 'settings.gradle.kts'];

/** With no repository, the outermost folder that has a config or a workspace file stands for its root. */
export function rootOutsideGit(cwd: string): string {
  const marks = [...CONFIG_PLACES.slice(1), ...WORKSPACE_FILES];
  let root = cwd;
  for (let folder = cwd; folder !== dirname(folder); folder = dirname(folder)) {
    if (marks.some((name) => existsSync(join(folder, name))) || hasKorroKey(folder)) root = folder;
  }
  return root;
}

function hasKorroKey(folder: string): boolean {
  const content = new Disk(folder).read('package.json');
  return Buffer.isBuffer(content) && /"korro"\s*:\s*\{/.test(String(content));
}
