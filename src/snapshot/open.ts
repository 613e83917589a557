import { blobReader } from '../git/blobs.ts';
import { emptyTree, listCommit, listIndex, listWorkTree, stagedChanges, workTreeChanges } from '../git/listing.ts';
import type { Listing } from '../git/listing.ts';
import { mergeUnderWay, type Repository } from '../git/repository.ts';
import type { Snapshot } from './snapshot.ts';
import { storedSnapshot } from './stored.ts';
import { listFolder, workTreeSnapshot } from './work-tree.ts';

/** An earlier snapshot, and the paths that may differ from the current one. */
export interface Earlier {
  readonly snapshot: Snapshot;
  readonly changed: ReadonlySet<string>;
}

export interface Snapshots {
  readonly current: Snapshot;
  readonly listing: Listing;
  /** For a commit its parents, HEAD first; for `--changed` the merge base; for a full run none. */
  readonly earlier: readonly Earlier[];
}

/** The index, and the parents of the commit that it is to become. */
export async function openIndex(repository: Repository): Promise<Snapshots> {
  const blobs = blobReader(repository);
  const against = async (commit: string): ReturnType<typeof stagedChanges> =>
    (await stagedChanges(repository, commit)) ?? stagedChanges(repository, await emptyTree(repository));
  const commits = ['HEAD', ...mergeUnderWay(repository).heads];
  const [listing, ...differences] = await Promise.all([listIndex(repository), ...commits.map(against)]);
  for (const path of differences[0]?.intended ?? []) listing.delete(path);
  const earlier = differences
    .flatMap((difference) => difference ?? [])
    .map(({ changes }) => ({
      snapshot: storedSnapshot(repository.root, blobs, listing, changes),
      changed: new Set(changes.keys()),
    }));
  return { current: storedSnapshot(repository.root, blobs, listing), listing, earlier };
}

/** The work tree and, if one is named, a commit to compare it with. */
export async function openWorkTree(root: string, repository?: Repository, base?: string): Promise<Snapshots> {
  const blobs = repository && blobReader(repository);
  const [listing, old, touched] = await Promise.all([
    repository ? listWorkTree(repository) : listFolder(root),
    repository && base ? listCommit(repository, base) : undefined,
    repository && base ? workTreeChanges(repository, base) : [],
  ]);
  const current = workTreeSnapshot(root, listing, blobs);
  if (!old || !blobs) return { current, listing, earlier: [] };
  const changed = new Set([...touched, ...current.paths().filter((path) => !old.has(path))]);
  return { current, listing, earlier: [{ snapshot: storedSnapshot(root, blobs, old), changed }] };
}
