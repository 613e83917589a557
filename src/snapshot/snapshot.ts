import type { Listing } from '../git/listing.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { asLfText, type Content } from './content.ts';
import type { Converter } from './converter.ts';

/** A read-only set of files: the work tree, the index, or a commit. It holds nothing that git ignores. */
export interface Snapshot {
  readonly kind: 'work tree' | 'stored';
  /** The absolute path of the folder that paths start from. */
  readonly root: string;
  /** The paths, and what git says of each. In the work tree, some may turn out to be gone. */
  readonly listing: Listing;
  /** Absent outside a repository. */
  readonly converter?: Converter;
  kindOf(path: string): 'file' | 'symlink' | undefined;
  /** An id for a regular file's content, if one is known without reading. It is the blob id, unless git converts the file. */
  idOf(path: string): string | undefined;
  /** Never follows a symlink. */
  read(path: string): Promise<Content>;
  readLink(path: string): Promise<string>;
  /** The files under a folder of recorded outputs. In the work tree, these may be ignored ones. */
  outputsIn(folder: string): readonly string[];
}

/** A file's text, with `\n` endings. */
export const readLf = async (snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> =>
  asLfText(path, await snapshot.read(path));
