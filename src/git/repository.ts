import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';

/** Where a git repository is. All three paths are absolute. */
export interface Repository {
  /** The top of the work tree. Git runs from here only: with `GIT_DIR` set, any other folder would pass for the top. */
  readonly root: string;
  readonly gitDir: string;
  /** The git directory that linked work trees share. */
  readonly commonDir: string;
}

function readIfThere(file: string): string | undefined {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8').trim() : undefined;
}

function gitDirAt(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  const stats = statSync(dotGit, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const gitDir = stats.isFile() ? resolve(folder, readIfThere(dotGit)?.replace(/^gitdir: /, '') ?? '') : dotGit;
  return readIfThere(join(gitDir, 'HEAD')) === undefined ? undefined : gitDir;
}

function topAbove(folder: string): string | undefined {
  if (gitDirAt(folder)) return folder;
  return dirname(folder) === folder ? undefined : topAbove(dirname(folder));
}

/** Follows git's documented layout rather than asking git, which would hold up every other call of the hook. */
export function findRepository(cwd: string): Repository | undefined {
  const { GIT_DIR, GIT_WORK_TREE, GIT_COMMON_DIR } = process.env;
  const named = GIT_WORK_TREE && isAbsolute(GIT_WORK_TREE) ? GIT_WORK_TREE : undefined;
  const root = named ?? topAbove(cwd) ?? (GIT_DIR ? cwd : undefined);
  const gitDir = root && (GIT_DIR ? resolve(root, GIT_DIR) : gitDirAt(root));
  if (!root || !gitDir) return undefined;
  const common = GIT_COMMON_DIR ? resolve(root, GIT_COMMON_DIR) : readIfThere(join(gitDir, 'commondir'));
  return { root, gitDir, commonDir: resolve(gitDir, common ?? '') };
}

export interface Merge {
  /** The parents of the coming commit besides HEAD. */
  readonly heads: readonly string[];
  /** `git merge` is about to commit by itself, and will not look at the index again. */
  readonly isAutomatic: boolean;
}

export function mergeUnderWay(repository: Repository): Merge {
  // While pre-merge-commit runs there is no MERGE_HEAD yet; git names the heads in its environment.
  const announced = Object.keys(process.env).flatMap((key) => /^GITHEAD_([0-9a-f]{40,})$/.exec(key)?.[1] ?? []);
  if (announced.length > 0) return { heads: announced, isAutomatic: true };
  return { heads: readIfThere(join(repository.gitDir, 'MERGE_HEAD'))?.split('\n') ?? [], isAutomatic: false };
}

/**
 * `git commit PATH` shows the hook a temporary index, and keeps the one that will follow the commit in a lock file.
 * Returns that second index, which must get the docs too, or their reversal would be left staged.
 */
export function indexAfterCommit(repository: Repository): string | undefined {
  const lock = join(repository.gitDir, 'index.lock');
  const partial = /next-index-\d+\.lock$/.test(process.env.GIT_INDEX_FILE ?? '');
  return partial && statSync(lock, { throwIfNoEntry: false }) ? lock : undefined;
}
