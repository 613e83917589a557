import { blobIdOf, type BlobReader } from '../git/blobs.ts';
import { idOf, modeOf, type Changes, type Entry, type Listing } from '../git/listing.ts';
import { Disk } from './disk.ts';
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

const sortedKeys = new WeakMap<Listing, readonly string[]>();

function pathsOf(listing: Listing, except: Changes = new Map()): readonly string[] {
  const listed = sortedKeys.get(listing) ?? [...listing.keys()].sort();
  sortedKeys.set(listing, listed);
  const changed = [...except.keys()];
  if (changed.every((path) => listing.has(path) && except.get(path) !== undefined)) return listed;
  const own = changed.filter((path) => except.get(path) !== undefined);
  return [...listed.filter((path) => !except.has(path)), ...own].sort();
}

/** How many files a snapshot looks for on disk. For more, one git process is quicker than hashing each. */
const MOST_FROM_DISK = 24;

/** The index or a commit. A commit near the index is cheaper to give as the index and how the commit differs. */
export function storedSnapshot(root: string, blobs: BlobReader, listing: Listing, except?: Changes): Snapshot {
  const entryAt = (path: string): Entry | undefined => (except?.has(path) ? except.get(path) : listing.get(path));
  const fileAt = (path: string): Entry | undefined => {
    const entry = entryAt(path);
    return kindOfEntry(entry) === 'file' ? entry : undefined;
  };
  let sorted: readonly string[] | undefined;
  const paths = (): readonly string[] => (sorted ??= pathsOf(listing, except));
  const disk = new Disk(root);
  let reads = 0;
  // Bytes that have the blob's id are the blob, and reading them spares a git process.
  const checkedOut = (path: string, id: string): Buffer | undefined => {
    const content = except?.has(path) || ++reads > MOST_FROM_DISK ? undefined : disk.read(path);
    return Buffer.isBuffer(content) && blobIdOf(content, id.length) === id ? content : undefined;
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
      return entry === undefined ? undefined : (checkedOut(path, idOf(entry)) ?? readEntry(blobs, path, entry));
    },
    readLink: async (path) => String(await blobs(idOf(entryAt(path) ?? ''))),
    outputsIn: (folder) => pathsUnder(paths(), folder).filter(fileAt),
  };
}
