import { KorroError } from '../shared/diagnostic.ts';
import type { Repository } from './repository.ts';
import { ask, git } from './run.ts';

/**
 * A file as `ls-files -v --stage` describes it: `H 100644 <id> 0`, or `?` for one that is untracked. It stays a string
 * until a part is wanted, since a large repository has many and the hook looks at few.
 */
export type Entry = string;

export type Listing = Map<string, Entry>;

/** What each path that differs was in the older snapshot; `undefined` for a path that is new. */
export type Changes = ReadonlyMap<string, Entry | undefined>;

export const modeOf = (entry: Entry): string => entry.slice(2, 8);
export const idOf = (entry: Entry): string => entry.slice(9, -2);
export const skipsWorkTree = (entry: Entry): boolean => entry[0] === 'S' || entry[0] === 's';
export const isAssumedUnchanged = (entry: Entry): boolean => entry[0] === 'h' || entry[0] === 's';

const EMPTY_BLOB =
  / (e69de29bb2d1d6434b8b29ae775ad8c2e48c5391|473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813) A/;

function parseListing(output: string): Listing {
  const listing: Listing = new Map();
  for (let at = 0, end; (end = output.indexOf('\0', at)) >= 0; at = end + 1) {
    const tab = output[at] === '?' ? at + 1 : output.indexOf('\t', at);
    listing.set(output.slice(tab + 1, end), output.slice(at, tab));
  }
  return listing;
}

export async function listIndex(repository: Repository, indexFile?: string): Promise<Listing> {
  return parseListing(await git(repository, ['ls-files', '-z', '-v', '--stage'], { indexFile }));
}

/** Tracked files, and untracked ones that git does not ignore. */
export async function listWorkTree(repository: Repository): Promise<Listing> {
  return parseListing(await git(repository, ['ls-files', '-z', '-v', '--stage', '--others', '--exclude-standard']));
}

export async function listCommit(repository: Repository, commit: string): Promise<Listing> {
  const output = await git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  const listing: Listing = new Map();
  for (const [, mode, id, path = ''] of output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)) {
    listing.set(path, `H ${mode} ${id} 0`);
  }
  return listing;
}

const diffIndex = (repository: Repository, commit: string, ...flags: string[]): Promise<string> =>
  git(repository, [
    'diff-index',
    '-z',
    '--raw',
    '--no-abbrev',
    '--no-renames',
    '--ignore-submodules',
    ...flags,
    commit,
    '--',
  ]);

function parseChanges(output: string): Changes {
  const changes = new Map<string, Entry | undefined>();
  for (const [, mode, id, status, path = ''] of output.matchAll(/:(\d+) \d+ (\w+) \w+ (\w+)\0([^\0]*)\0/g)) {
    changes.set(path, status === 'A' ? undefined : `H ${mode} ${id} 0`);
  }
  return changes;
}

export interface StagedChanges {
  readonly changes: Changes;
  /** Paths that `git add -N` put in the index, and that the commit will not hold. */
  readonly intended: readonly string[];
}

/** How the index differs from a commit; `undefined` if there is no such commit yet. */
export async function stagedChanges(repository: Repository, commit: string): Promise<StagedChanges | undefined> {
  let output: string;
  try {
    output = await diffIndex(repository, commit, '--cached');
  } catch (error) {
    if (await ask(repository, ['rev-parse', '--verify', '--quiet', commit])) throw error;
    return undefined;
  }
  const unmerged = / U\0([^\0]*)/.exec(output)?.[1];
  if (unmerged !== undefined) {
    const cause = `${unmerged} is unmerged, so nothing can be committed yet`;
    throw new KorroError({ code: 'git-failed', cause, remedy: 'resolve the conflict and stage the file' });
  }
  const all = parseChanges(output);
  // An intent to add looks like a new, empty file, so only one of those calls for a second look.
  if (!EMPTY_BLOB.test(output)) return { changes: all, intended: [] };
  const changes = parseChanges(await diffIndex(repository, commit, '--cached', '--ita-invisible-in-index'));
  return { changes, intended: [...all.keys()].filter((path) => !changes.has(path)) };
}

/** Before the first commit, the index is compared with the tree that holds nothing. */
export async function emptyTree(repository: Repository): Promise<string> {
  const format = await ask(repository, ['rev-parse', '--show-object-format']);
  return format === 'sha256'
    ? '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321'
    : '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
}

/** Tracked paths that may differ between a commit and the work tree. A file that was only touched is among them. */
export async function workTreeChanges(repository: Repository, commit: string): Promise<string[]> {
  return [...parseChanges(await diffIndex(repository, commit)).keys()];
}

/** The outermost folders that git ignores whole. */
export async function ignoredFolders(repository: Repository): Promise<string[]> {
  const output = await git(repository, [
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
  ]);
  const folders = output.split('\0').flatMap((path) => (path.endsWith('/') ? path.slice(0, -1) : []));
  // Git also lists a folder that merely holds nothing but ignored files, and a sample may yet be saved there.
  const matched =
    folders.length > 0 ? await ask(repository, ['check-ignore', '-z', '--stdin'], folders.join('\0')) : '';
  return matched?.split('\0').filter(Boolean) ?? [];
}

/** The path need not exist. */
export const isIgnored = async (repository: Repository, path: string): Promise<boolean> =>
  (await ask(repository, ['check-ignore', '-z', '--stdin'], path)) !== undefined;
