import type { BlobReader } from '../git/blobs.ts';
import { idOf, modeOf, type Changes, type Entry, type Listing } from '../git/listing.ts';
import { pathsUnder, tooLarge, type Content, type Snapshot } from './snapshot.ts';

export async function readEntry(blobs: BlobReader, path: string, entry: Entry): Promise<Content> {
  const blob = await blobs(idOf(entry));
  if (blob === 'too-large') return tooLarge(path);
  if (blob !== 'missing') return blob;
  return { code: 'unreadable-file', cause: `git has no content for ${path}`, remedy: 'run git fsck, or fetch again' };
}

export function kindOfEntry(entry: Entry | undefined): 'file' | 'symlink' | undefined {
  if (entry?.startsWith('100', 2)) return 'file';
  return entry !== undefined && modeOf(entry) === '120000' ? 'symlink' : undefined;
}

/** The index or a commit. A commit near the index is cheaper to give as the index and how the commit differs. */
export function storedSnapshot(root: string, blobs: BlobReader, listing: Listing, except?: Changes): Snapshot {
  const entryAt = (path: string): Entry | undefined => (except?.has(path) ? except.get(path) : listing.get(path));
  const fileAt = (path: string): Entry | undefined => {
    const entry = entryAt(path);
    return kindOfEntry(entry) === 'file' ? entry : undefined;
  };
  let sorted: string[] | undefined;
  const paths = (): string[] => {
    if (sorted) return sorted;
    const listed = [...listing.keys()];
    if (!except) return (sorted = listed.sort());
    const own = [...except.keys()].filter((path) => except.get(path) !== undefined);
    return (sorted = listed
      .filter((path) => !except.has(path))
      .concat(own)
      .sort());
  };
  return {
    kind: 'stored',
    root,
    paths,
    kindOf: (path) => kindOfEntry(entryAt(path)),
    idOf: (path) => {
      const entry = fileAt(path);
      return entry && idOf(entry);
    },
    read: async (path) => {
      const entry = fileAt(path);
      return entry === undefined ? undefined : readEntry(blobs, path, entry);
    },
    readLink: async (path) => String(await blobs(idOf(entryAt(path) ?? ''))),
    outputsIn: (folder) => pathsUnder(paths(), folder).filter(fileAt),
  };
}
