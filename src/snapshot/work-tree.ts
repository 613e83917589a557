import { readlinkSync } from 'node:fs';
import { Listing } from '../git/listing.ts';
import { cached } from '../shared/groups.ts';
import { foldersAbove, joinPath, nameOf } from '../shared/paths.ts';
import type { Converter } from './converter.ts';
import { Disk } from './disk.ts';
import type { Snapshot } from './snapshot.ts';

/** The files on disk. What a sparse checkout leaves out is read from the index, so that docs can still show it. */
export function workTreeSnapshot(root: string, listing: Listing, converter?: Converter): Snapshot {
  const disk = new Disk(root);
  const outputs = new Set<string>();
  const isSparse = (path: string): boolean =>
    listing.skipsWorkTree(path) && listing.kindOf(path) === 'file' && !disk.stat(path);
  const isPlainSymlink = (path: string): boolean =>
    Boolean(converter?.hasPlainSymlinks && listing.kindOf(path) === 'symlink' && disk.stat(path)?.isFile());
  return {
    kind: 'work tree',
    root,
    listing,
    converter,
    // A run keeps its first answer, so that what it remembers of a file is what it rendered from.
    kindOf: cached((path: string): ReturnType<Snapshot['kindOf']> => {
      const stats = listing.has(path) ? disk.stat(path) : undefined;
      if (stats?.isSymbolicLink() || isPlainSymlink(path)) return 'symlink';
      return stats?.isFile() || isSparse(path) ? 'file' : undefined;
    }),
    idOf: () => undefined,
    read: async (path) => {
      if (converter && isSparse(path)) return converter.fromBlob(path, listing.blobIdOf(path)!);
      if (!(listing.has(path) || outputs.has(path)) || isPlainSymlink(path)) return undefined;
      return converter?.mayConvert(path) ? converter.fromWorkTree(path, disk.read(path)) : disk.read(path);
    },
    readLink: async (path) =>
      (isPlainSymlink(path) ? String(disk.read(path)) : readlinkSync(`${root}/${path}`)).replaceAll('\\', '/'),
    outputsIn: (folder) => {
      const paths = [...disk.walk(folder), ...listing.pathsUnder(folder).filter(isSparse)];
      for (const path of paths) outputs.add(path);
      return paths;
    },
  };
}

/** Outside a repository, as in a source archive, .gitignore files still say what is not to be read. */
export async function listFolder(root: string): Promise<Listing> {
  const { default: ignore } = await import('ignore');
  const disk = new Disk(root);
  const rulesIn = cached((folder: string) => {
    const text = disk.text(joinPath(folder, '.gitignore'));
    return text ? ignore({ allowRelativePaths: true }).add(text) : undefined;
  });
  const keep = (path: string, isFolder: boolean): boolean => {
    if (nameOf(path) === 'node_modules') return false;
    for (const folder of foldersAbove(path)) {
      const verdict = rulesIn(folder)?.test(path.slice(folder ? folder.length + 1 : 0) + (isFolder ? '/' : ''));
      if (verdict?.ignored || verdict?.unignored) return verdict.unignored;
    }
    return true;
  };
  return Listing.ofUntracked(disk.walk('', keep));
}
