import { readlinkSync } from 'node:fs';
import type { Ignore } from 'ignore';
import type { BlobReader } from '../git/blobs.ts';
import { Listing } from '../git/listing.ts';
import { folderOf, nameOf } from '../shared/paths.ts';
import { Disk } from './disk.ts';
import { pathsUnder, type Snapshot } from './snapshot.ts';
import { readBlob } from './stored.ts';

/** The files on disk. What a sparse checkout leaves out is read from the index, so that docs can still show it. */
export function workTreeSnapshot(root: string, listing: Listing, blobs?: BlobReader): Snapshot {
  const disk = new Disk(root);
  const outputs = new Set<string>();
  const isSparse = (path: string): boolean =>
    listing.skipsWorkTree(path) && listing.kindOf(path) === 'file' && !disk.stat(path);
  return {
    kind: 'work tree',
    root,
    listing,
    paths: () => listing.paths(),
    kindOf: (path) => {
      const stats = listing.has(path) ? disk.stat(path) : undefined;
      return stats?.isSymbolicLink() ? 'symlink' : stats?.isFile() || isSparse(path) ? 'file' : undefined;
    },
    idOf: () => undefined,
    read: async (path) => {
      if (blobs && isSparse(path)) return readBlob(blobs, path, listing.blobIdOf(path)!);
      return listing.has(path) || outputs.has(path) ? disk.read(path) : undefined;
    },
    readLink: async (path) => readlinkSync(`${root}/${path}`).replaceAll('\\', '/'),
    outputsIn: (folder) => {
      const found = [...disk.walk(folder), ...pathsUnder(listing.paths(), folder).filter(isSparse)];
      for (const path of found) outputs.add(path);
      return found;
    },
  };
}

/** Outside a repository, as in a source archive, .gitignore files still say what is not to be read. */
export async function listFolder(root: string): Promise<Listing> {
  const { default: ignore } = await import('ignore');
  const disk = new Disk(root);
  const rules = new Map<string, Ignore | undefined>();
  const rulesIn = (folder: string): Ignore | undefined => {
    if (!rules.has(folder)) {
      const content = disk.read(folder ? `${folder}/.gitignore` : '.gitignore');
      rules.set(
        folder,
        Buffer.isBuffer(content) ? ignore({ allowRelativePaths: true }).add(String(content)) : undefined,
      );
    }
    return rules.get(folder);
  };
  const keep = (path: string, isFolder: boolean): boolean => {
    if (nameOf(path) === 'node_modules') return false;
    for (let folder = folderOf(path); ; folder = folderOf(folder)) {
      const verdict = rulesIn(folder)?.test(path.slice(folder ? folder.length + 1 : 0) + (isFolder ? '/' : ''));
      if (verdict?.ignored || verdict?.unignored || folder === '') return !verdict?.ignored;
    }
  };
  return Listing.ofUntracked(disk.walk('', keep));
}
