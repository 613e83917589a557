import { blobIdOf } from '../git/blobs.ts';
import type { Listing } from '../git/listing.ts';
import type { Converter } from './converter.ts';
import { Disk } from './disk.ts';
import type { Snapshot } from './snapshot.ts';

/** How many files a snapshot tries to read from the work tree. For more, one git process is quicker than hashing each. */
const MOST_FROM_DISK = 24;

/** The index or a commit. The files at `notOnDisk` are known to differ from the work tree's, so those are not tried. */
export function storedSnapshot(converter: Converter, listing: Listing, notOnDisk?: ReadonlySet<string>): Snapshot {
  const { root } = converter.repository;
  const blobIdAt = (path: string): string | undefined =>
    listing.kindOf(path) === 'file' ? listing.blobIdOf(path) : undefined;
  const disk = new Disk(root);
  let reads = 0;
  // Read the work-tree file if its hash equals the blob id: that is faster than starting git.
  const readCheckedOut = (path: string, id: string): Buffer | undefined => {
    if (notOnDisk?.has(path) || converter.mayConvert(path) || ++reads > MOST_FROM_DISK) return undefined;
    const content = disk.read(path);
    return Buffer.isBuffer(content) && blobIdOf(content, id.length) === id ? content : undefined;
  };
  return {
    kind: 'stored',
    root,
    listing,
    converter,
    kindOf: (path) => listing.kindOf(path),
    idOf: (path) => {
      const id = blobIdAt(path);
      return id && converter.contentIdOf(path, id);
    },
    read: async (path) => {
      const id = blobIdAt(path);
      return id === undefined ? undefined : (readCheckedOut(path, id) ?? converter.fromBlob(path, id));
    },
    readLink: async (path) => String(await converter.blobs(listing.blobIdOf(path) ?? '')),
    outputsIn: (folder) => listing.pathsUnder(folder).filter(blobIdAt),
  };
}
