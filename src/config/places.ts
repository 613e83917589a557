import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { once } from '../shared/once.ts';
import { folderOf, foldersAbove, nameOf } from '../shared/paths.ts';
import { Disk } from '../snapshot/disk.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { MARKDOWN_EXTENSIONS } from './project.ts';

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

/** The configs, generated folders and Markdown files of a snapshot. */
export interface SpecialFiles {
  readonly configs: readonly string[];
  readonly outputFolders: readonly string[];
  /** There may be thousands, and most commits need no list of them. */
  markdown(): readonly string[];
}

export const inNodeModules = (path: string): boolean =>
  path.startsWith('node_modules/') || path.includes('/node_modules/');

export const isConfigOrManifest = (path: string): boolean => rankOf(path) >= 0 || nameOf(path) === MANIFEST;

export function findSpecialFiles({ listing }: Snapshot): SpecialFiles {
  const settings = listing.pathsEndingIn('package\\.json|korro[\\w.-]*');
  const markdown = (): readonly string[] => listing.pathsEndingIn(`[^/]\\.(?:${MARKDOWN_EXTENSIONS.join('|')})`);
  return {
    configs: settings.filter((path) => rankOf(path) >= 0 && !inNodeModules(path)),
    outputFolders: settings.filter((path) => nameOf(path) === MANIFEST).map(folderOf),
    markdown: once(() => markdown().filter((path) => !inNodeModules(path))),
  };
}

/** Configs above some files that are on disk but not in the snapshot. Asking git for them would walk the whole work tree. */
export function untrackedConfigs(snapshot: Snapshot, paths: Iterable<string>): string[] {
  const disk = new Disk(snapshot.root);
  const folders = new Set(['', ...[...paths].flatMap(foldersAbove)]);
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

const hasKorroKey = (folder: string): boolean => /"korro"\s*:\s*\{/.test(new Disk(folder).text('package.json'));
