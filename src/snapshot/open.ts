import { parentsOfAmended } from '../git/amend.ts';
import { emptyTree, stagedChanges, workTreeChanges } from '../git/changes.ts';
import { mergeUnderWay, requireIndexOfCommit } from '../git/commit-state.ts';
import { listCommit, listIndex, listWorkTree, Listing } from '../git/listing.ts';
import type { Repository } from '../git/repository.ts';
import { tryGit } from '../git/run.ts';
import { Converter } from './converter.ts';
import type { Snapshot } from './snapshot.ts';
import { storedSnapshot } from './stored.ts';
import { listFolder, workTreeSnapshot } from './work-tree.ts';

/** A snapshot to compare with, and the paths at which it may differ from the current one. */
export interface EarlierSnapshot {
  readonly snapshot: Snapshot;
  readonly changed: ReadonlySet<string>;
  /** Set among the parents of a commit. */
  readonly isHead?: boolean;
}

export interface Snapshots {
  readonly current: Snapshot;
  /** For a commit its parents, and after them the commit that it amends; for `--changed` the merge base; else none. */
  readonly earlier: readonly EarlierSnapshot[];
}

/** The index, and the parents of the commit that it is to become. */
export async function openIndex(repository: Repository): Promise<Snapshots> {
  requireIndexOfCommit(repository);
  const [{ heads }, amended] = await Promise.all([mergeUnderWay(repository), parentsOfAmended(repository)]);
  // The commit that is amended may have skipped the hook, so the index is held against the parents that it keeps.
  const parents = amended
    ? [...(amended.length > 0 ? amended : [await emptyTree(repository)]), 'HEAD']
    : ['HEAD', ...heads];
  const [listed, ...differences] = await Promise.all([
    listIndex(repository),
    ...parents.map((commit) => stagedChanges(repository, commit)),
  ]);
  const index = listed.without(differences[0]?.intentsToAdd ?? []);
  const converter = new Converter(repository, index);
  const earlier = differences.map((changes, i) => ({
    snapshot: storedSnapshot(converter, changes.listCommit(index), changes.paths),
    changed: changes.paths,
    isHead: parents[i] === 'HEAD',
  }));
  return { current: storedSnapshot(converter, index), earlier };
}

/** The index as it was at an earlier run, from what git printed of it then. */
export function openFormerIndex(index: Snapshot, printed: string): EarlierSnapshot {
  const listing = Listing.ofIndex(printed);
  const changed = new Set(index.listing.pathsDifferingFrom(listing));
  return { snapshot: storedSnapshot(index.converter!, listing, changed), changed };
}

/** A commit's files, and the tracked paths at which the work tree may differ from them. */
const readCommit = (repository: Repository, commit: string): Promise<[Listing, string[]]> =>
  Promise.all([listCommit(repository, commit), workTreeChanges(repository, commit)]);

function besideWorkTree(current: Snapshot, [old, touched]: [Listing, string[]]): EarlierSnapshot {
  const changed = new Set([...touched, ...current.listing.paths().filter((path) => !old.has(path))]);
  return { snapshot: storedSnapshot(current.converter!, old, changed), changed };
}

/** The work tree and, if one is named, a commit to compare it with. */
export async function openWorkTree(root: string, repository?: Repository, base?: string): Promise<Snapshots> {
  const [listing, commit] = await Promise.all([
    repository ? listWorkTree(repository) : listFolder(root),
    repository && base ? readCommit(repository, base) : undefined,
  ]);
  const current = workTreeSnapshot(root, listing, repository && new Converter(repository, listing));
  return { current, earlier: commit ? [besideWorkTree(current, commit)] : [] };
}

/** HEAD, to compare an open work tree with; `undefined` before the first commit. */
export async function openHead(repository: Repository, workTree: Snapshot): Promise<EarlierSnapshot | undefined> {
  try {
    return besideWorkTree(workTree, await readCommit(repository, 'HEAD'));
  } catch (error) {
    if (await tryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD'])) throw error;
    return undefined;
  }
}
