import { posix, relative, sep } from 'node:path';
import { countWhile } from './lines.ts';

// Inside Korro a path runs from the repository's root, with `/`. The root itself is ''.

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** The folders that hold a path, from the nearest to the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let inner = path; inner !== ''; inner = folderOf(inner)) folders.push(folderOf(inner));
  return folders;
}

/** The nearest of some folders at or above `folder`. */
export const nearestOf = (folders: ReadonlySet<string>, folder: string): string | undefined =>
  [folder, ...foldersAbove(folder)].find((candidate) => folders.has(candidate));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Lower-case, with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot).toLowerCase() : '';
}

/** Resolves `.` and `..`; the result starts with `..` if it leaves the repository. */
export function joinPath(...parts: string[]): string {
  const joined = posix.join(...parts).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

export const leavesRoot = (path: string): boolean => /^(\.\.(\/|$)|\/|[A-Za-z]:\/)/.test(path);

export const isUnder = (path: string, folder: string): boolean =>
  folder === '' || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/'));

/** Those of the folders that lie in no other, each once. */
export const outermostOf = (folders: readonly string[]): string[] =>
  [...new Set(folders)].filter((folder) => !folders.some((other) => other !== folder && isUnder(folder, other)));

/** The part of a sorted list of paths that lies under a folder. */
export function pathsUnder(paths: readonly string[], folder: string): readonly string[] {
  const firstFrom = (bound: string): number => countWhile(paths, (path) => path < bound);
  // '0' is the character after '/', so it bounds the paths that start with the folder.
  return folder === '' ? paths : paths.slice(firstFrom(`${folder}/`), firstFrom(`${folder}0`));
}

/** Turns an absolute path of this machine into one from the root. */
export const fromRoot = (root: string, absolute: string): string => relative(root, absolute).split(sep).join('/');

/** The relative path that leads from a folder to a path. */
export const pathFrom = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${path}`);

/** Percent-encodes one ASCII character, for a file name or a URL. */
export const percent = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
