import { KorroError } from '../shared/diagnostic.ts';
import { entryOf, Listing, type IndexEntry } from './listing.ts';
import type { Repository } from './repository.ts';
import { git, tryGit } from './run.ts';

const ADDED_EMPTY_FILE =
  / (e69de29bb2d1d6434b8b29ae775ad8c2e48c5391|473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813) A/;

/** The flags that make git print changes as rows of modes, blob ids and a path. */
export const RAW_DIFF: readonly string[] = ['-z', '--raw', '--no-abbrev', '--no-renames'];

const diffIndex = (repository: Repository, commit: string, ...flags: string[]): Promise<string> =>
  git(repository, ['diff-index', ...RAW_DIFF, '--ignore-submodules', ...flags, commit, '--']);

/** Each changed path with its entry in the commit; `undefined` for a path that is new. */
function entriesBefore(diff: string): Map<string, IndexEntry | undefined> {
  const rows = [...diff.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]*)\0/g)];
  return new Map(rows.map(([, mode, id, path]) => [path!, mode === '000000' ? undefined : entryOf(mode!, id!)]));
}

/** How the index differs from a commit. */
export interface StagedChanges {
  readonly paths: ReadonlySet<string>;
  /** Paths that `git add -N` put in the index, and that the coming commit will not hold. */
  readonly intentsToAdd: readonly string[];
  /** The commit's files, worked out from those of the index, which is cheaper than asking git to list them. */
  listCommit(index: Listing): Listing;
}

/** The tree that holds nothing, which stands for the parent of the first commit. */
export async function emptyTree(repository: Repository): Promise<string> {
  const format = await tryGit(repository, ['rev-parse', '--show-object-format']);
  return format === 'sha256'
    ? '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321'
    : '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
}

export async function stagedChanges(repository: Repository, commit: string): Promise<StagedChanges> {
  let base = commit;
  const output = await diffIndex(repository, base, '--cached').catch(async (error: unknown) => {
    if (await tryGit(repository, ['rev-parse', '--verify', '--quiet', commit])) throw error;
    base = await emptyTree(repository);
    return diffIndex(repository, base, '--cached');
  });
  const unmerged = / U\0([^\0]*)/.exec(output)?.[1];
  if (unmerged !== undefined) {
    const cause = `${unmerged} is unmerged, so nothing can be committed yet`;
    throw new KorroError({ code: 'git-failed', cause, remedy: 'resolve the conflict and stage the file' });
  }
  const all = entriesBefore(output);
  // An intent to add looks like a new, empty file, so git is asked a second time only if there is such a file.
  const changes = ADDED_EMPTY_FILE.test(output)
    ? entriesBefore(await diffIndex(repository, base, '--cached', '--ita-invisible-in-index'))
    : all;
  return {
    paths: new Set(changes.keys()),
    intentsToAdd: [...all.keys()].filter((path) => !changes.has(path)),
    listCommit: (index) => new Listing(changes, index),
  };
}

/** Tracked paths that may differ between a commit and the work tree. A file that was only touched is among them. */
export async function workTreeChanges(repository: Repository, commit: string): Promise<string[]> {
  return [...entriesBefore(await diffIndex(repository, commit)).keys()];
}
