// What kind of commit git is making while the hook runs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { KorroError } from '../shared/diagnostic.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';
import { readIfThere } from './settings.ts';

export interface Merge {
  /** The parents of the coming commit besides HEAD. */
  readonly heads: readonly string[];
  /** `git merge` is about to commit by itself, and will not look at the index again. */
  readonly isAutomatic: boolean;
}

export async function mergeUnderWay(repository: Repository): Promise<Merge> {
  // While pre-merge-commit runs there is no MERGE_HEAD yet; git names the heads in its environment.
  const announced = Object.keys(process.env).flatMap((key) => /^GITHEAD_([0-9a-f]{40,})$/.exec(key)?.[1] ?? []);
  if (announced.length === 0)
    return { heads: readIfThere(join(repository.gitDir, 'MERGE_HEAD'))?.split('\n') ?? [], isAutomatic: false };
  // A commit that post-merge makes inherits those variables, but by then HEAD holds the heads.
  const isMerged = (await tryGit(repository, ['rev-list', '--count', ...announced, '^HEAD', '--'])) === '0';
  return isMerged ? { heads: [], isAutomatic: false } : { heads: announced, isAutomatic: true };
}

const indexLockOf = ({ gitDir }: Repository): string => join(gitDir, 'index.lock');

/**
 * `git commit PATH` shows the hook a temporary index, and keeps the one that will follow the commit in a lock file.
 * Returns that second index, which must get the docs too, or their reversal would be left staged.
 */
export function indexAfterCommit(repository: Repository): string | undefined {
  const isPartial = /next-index-\d+\.lock$/.test(process.env.GIT_INDEX_FILE ?? '');
  return isPartial && existsSync(indexLockOf(repository)) ? indexLockOf(repository) : undefined;
}

/**
 * `git commit -a` and `git commit PATH` lock the index and name another in GIT_INDEX_FILE. If a wrapper drops that
 * variable, the usual index shows none of the commit's changes, and Korro would pass stale docs.
 */
export function requireIndexOfCommit(repository: Repository): void {
  if (process.env.GIT_INDEX_FILE || !existsSync(indexLockOf(repository))) return;
  throw new KorroError({
    code: 'git-failed',
    cause: `'${indexLockOf(repository)}': File exists, and no GIT_INDEX_FILE says which index is being committed`,
    remedy:
      'wait for the other git process or, if there is none, delete that file; in a hook, run Korro without the wrapper that drops the variable',
  });
}
