import { folderOf, isUnder } from '../shared/paths.ts';

/** The folders that hold a path, from the nearest to the root. */
export const foldersAbove = (path: string): string[] =>
  path === '' ? [] : [folderOf(path), ...foldersAbove(folderOf(path))];

/** The nearest of some folders at or above `folder`. */
export const nearestOf = (folders: ReadonlySet<string>, folder: string): string | undefined =>
  [folder, ...foldersAbove(folder)].find((candidate) => folders.has(candidate));

/** Those of the folders that lie in no other, each once. */
export const outermostOf = (folders: readonly string[]): string[] =>
  [...new Set(folders)].filter((folder) => !folders.some((other) => other !== folder && isUnder(folder, other)));
