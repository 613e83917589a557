import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { debug } from '../shared/debug.ts';
import { localConfig, readIfThere, valuesOf } from './settings.ts';

/** Where a git repository is. All three paths are absolute. */
export interface Repository {
  /** The top of the work tree. Git runs from here only: with `GIT_DIR` set, any other folder would pass for the top. */
  readonly root: string;
  readonly gitDir: string;
  /** The git directory that linked work trees share. */
  readonly commonDir: string;
  /** What git must find in its environment to reach this repository from `root`, where the set-up is unusual. */
  readonly variables?: Readonly<Record<string, string>>;
}

function gitDirAt(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  const stats = statSync(dotGit, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const gitDir = stats.isFile() ? resolve(folder, readIfThere(dotGit)?.replace(/^gitdir: /, '') ?? '') : dotGit;
  return readIfThere(join(gitDir, 'HEAD')) === undefined ? undefined : gitDir;
}

/** The repository that git's documented layout gives: that of the nearest `.git`. */
function nearestRepository(folder: string): Repository | undefined {
  const gitDir = gitDirAt(folder);
  if (gitDir) return { root: folder, gitDir, commonDir: resolve(gitDir, readIfThere(join(gitDir, 'commondir')) ?? '') };
  return dirname(folder) === folder ? undefined : nearestRepository(dirname(folder));
}

/** Whether nothing in git's environment or config could lead git to another repository than the nearest. */
function isUsual(cwd: string, nearest: Repository | undefined): boolean {
  const { GIT_DIR, GIT_WORK_TREE, GIT_COMMON_DIR, GIT_CEILING_DIRECTORIES } = process.env;
  if (!nearest) return !GIT_DIR;
  const { root, gitDir, commonDir } = nearest;
  const agrees = (named: string | undefined, folder: string): boolean =>
    !named || (resolve(cwd, named) === folder && resolve(root, named) === folder);
  return (
    agrees(GIT_DIR, gitDir) &&
    agrees(GIT_WORK_TREE, root) &&
    agrees(GIT_COMMON_DIR, commonDir) &&
    (!GIT_CEILING_DIRECTORIES || cwd === root) &&
    valuesOf(localConfig(nearest), 'worktree').every((path) => resolve(gitDir, path) === root)
  );
}

/** `undefined` if git finds no repository with a work tree. */
function askGit(cwd: string): Repository | undefined {
  debug(() => 'git rev-parse, as the environment or the config may move the repository');
  const args = ['rev-parse', '--show-toplevel', '--absolute-git-dir', '--git-common-dir'];
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8' });
  if (status !== 0) return undefined;
  const [root = '', gitDir = '', commonDir = ''] = stdout.split('\n').map((path) => resolve(cwd, path));
  const common: Repository['variables'] = process.env.GIT_COMMON_DIR ? { GIT_COMMON_DIR: commonDir } : {};
  return { root, gitDir, commonDir, variables: { GIT_DIR: gitDir, GIT_WORK_TREE: root, ...common } };
}

/** Git is asked only where the set-up is unusual, as that call would hold up every other call of the hook. */
export function findRepository(cwd: string): Repository | undefined {
  const nearest = nearestRepository(cwd);
  if (isUsual(cwd, nearest)) return nearest;
  // A hook that changes folder still has the GIT_DIR that git set, relative to the top.
  const isFromTop = nearest && process.env.GIT_DIR && isUsual(nearest.root, nearest);
  return askGit(cwd) ?? (isFromTop ? nearest : undefined);
}
