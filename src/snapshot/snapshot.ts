import type { Listing } from '../git/listing.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import { countWhile } from '../shared/lines.ts';
import { decode, type Text } from './text.ts';

/** A file's bytes, why they cannot be had, or `undefined` if there is no such file. */
export type Content = Buffer | UnplacedDiagnostic | undefined;

/** A read-only set of files: the work tree, the index, or a commit. It holds nothing that git ignores. */
export interface Snapshot {
  readonly kind: 'work tree' | 'stored';
  /** The absolute path of the folder that paths start from. */
  readonly root: string;
  /** What git says of the files, such as which are tracked. */
  readonly listing: Listing;
  /** Sorted. In the work tree, some may turn out to be gone. */
  paths(): readonly string[];
  kindOf(path: string): 'file' | 'symlink' | undefined;
  /** The blob id of a regular file, if it is known without reading. */
  idOf(path: string): string | undefined;
  /** Never follows a symlink. */
  read(path: string): Promise<Content>;
  readLink(path: string): Promise<string>;
  /** The files under a folder of recorded outputs. In the work tree, these may be ignored ones. */
  outputsIn(folder: string): readonly string[];
}

export const tooLarge = (path: string): UnplacedDiagnostic => ({
  code: 'limit-exceeded',
  cause: `${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
  remedy: "split the file, or leave it out of the config's globs",
});

export function asText(path: string, content: Content): Text | UnplacedDiagnostic | undefined {
  if (!Buffer.isBuffer(content)) return content;
  return decode(content) ?? { code: 'binary-file', cause: `${path} is not text`, remedy: 'name a text file' };
}

export const readText = async (snapshot: Snapshot, path: string): Promise<Text | UnplacedDiagnostic | undefined> =>
  asText(path, await snapshot.read(path));

/** The part of a sorted list of paths that lies under a folder. */
export function pathsUnder(paths: readonly string[], folder: string): readonly string[] {
  const firstFrom = (bound: string): number => countWhile(paths, (path) => path < bound);
  // '0' is the character after '/', so it bounds the paths that start with the folder.
  return folder === '' ? paths : paths.slice(firstFrom(`${folder}/`), firstFrom(`${folder}0`));
}
