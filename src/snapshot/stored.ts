import { blobIdOf, type BlobReader } from '../git/blobs.ts';
import type { Listing } from '../git/listing.ts';
import { Disk } from './disk.ts';
import { pathsUnder, tooLarge, type Content, type Snapshot } from './snapshot.ts';

/** The content of a file that git stores under this blob id. */
export async function readBlob(blobs: BlobReader, path: string, id: string): Promise<Content> {
  const blob = await blobs(id);
  if (blob === 'too-large') return tooLarge(path);
  if (blob !== 'missing') return blob;
  return { code: 'unreadable-file', cause: `git has no content for ${path}`, remedy: 'run git fsck, or fetch again' };
}

/** How many files a snapshot tries to read from the work tree. For more, one git process is quicker than hashing each. */
const MOST_FROM_DISK = 24;

/** The index or a commit. The files at `notOnDisk` are known to differ from the work tree's, so those are not tried. */
export function storedSnapshot(
  root: string,
  blobs: BlobReader,
  listing: Listing,
  notOnDisk?: ReadonlySet<string>,
): Snapshot {
  const idOf = (path: string): string | undefined =>
    listing.kindOf(path) === 'file' ? listing.blobIdOf(path) : undefined;
  const disk = new Disk(root);
  let reads = 0;
  // Read the work-tree file if its hash equals the blob id: that is faster than starting git.
  const readCheckedOut = (path: string, id: string): Buffer | undefined => {
    const content = notOnDisk?.has(path) || ++reads > MOST_FROM_DISK ? undefined : disk.read(path);
    return Buffer.isBuffer(content) && blobIdOf(content, id.length) === id ? content : undefined;
  };
  return {
    kind: 'stored',
    root,
    listing,
    paths: () => listing.paths(),
    kindOf: (path) => listing.kindOf(path),
    idOf,
    read: async (path) => {
      const id = idOf(path);
      return id === undefined ? undefined : (readCheckedOut(path, id) ?? readBlob(blobs, path, id));
    },
    readLink: async (path) => String(await blobs(listing.blobIdOf(path) ?? '')),
    outputsIn: (folder) => pathsUnder(listing.paths(), folder).filter(idOf),
  };
}
