import { stagedChanges, workTreeChanges } from '../git/changes.ts';
import { mergeUnderWay, requireIndexOfCommit } from '../git/commit-state.ts';
import { listCommit, listIndex, listWorkTree } from '../git/listing.ts';
import type { Repository } from '../git/repository.ts';
import { Converter } from './converter.ts';
import type { Snapshot } from './snapshot.ts';
import { storedSnapshot } from './stored.ts';
import { listFolder, workTreeSnapshot } from './work-tree.ts';

/** A snapshot to compare with, and the paths at which it may differ from the current one. */
export interface EarlierSnapshot {
  readonly snapshot: Snapshot;
  readonly changed: ReadonlySet<string>;
}

export interface Snapshots {
  readonly current: Snapshot;
  /** For a commit its parents, HEAD first; for `--changed` the merge base; for a full run none. */
  readonly earlier: readonly EarlierSnapshot[];
}

/** The index, and the parents of the commit that it is to become. */
export async function openIndex(repository: Repository): Promise<Snapshots> {
  requireIndexOfCommit(repository);
  const parents = ['HEAD', ...(await mergeUnderWay(repository)).heads];
  const [listed, ...differences] = await Promise.all([
    listIndex(repository),
    ...parents.map((commit) => stagedChanges(repository, commit)),
  ]);
  const index = listed.without(differences[0]?.intentsToAdd ?? []);
  const converter = new Converter(repository, index);
  const earlier = differences.map((changes) => ({
    snapshot: storedSnapshot(repository.root, converter, changes.listCommit(index), changes.paths),
    changed: changes.paths,
  }));
  return { current: storedSnapshot(repository.root, converter, index), earlier };
}

/** The work tree and, if one is named, a commit to compare it with. */
export async function openWorkTree(root: string, repository?: Repository, base?: string): Promise<Snapshots> {
  const [listing, old, touched] = await Promise.all([
    repository ? listWorkTree(repository) : listFolder(root),
    repository && base ? listCommit(repository, base) : undefined,
    repository && base ? workTreeChanges(repository, base) : [],
  ]);
  const converter = repository && new Converter(repository, listing);
  const current = workTreeSnapshot(root, listing, converter);
  if (!old || !converter) return { current, earlier: [] };
  const changed = new Set([...touched, ...current.paths().filter((path) => !old.has(path))]);
  return { current, earlier: [{ snapshot: storedSnapshot(root, converter, old), changed }] };
}
