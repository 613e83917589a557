import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { rootOutsideGit } from '../config/places.ts';
import { findRepository, type Repository } from '../git/repository.ts';
import { attempt } from '../shared/attempt.ts';
import { usageError } from '../shared/diagnostic.ts';
import { fromRoot } from '../shared/paths.ts';

/** Where Korro was started. Its paths are absolute, with symlinks resolved. */
export interface RunLocation {
  readonly repository: Repository | undefined;
  /** The folder that all paths inside Korro start from. */
  readonly root: string;
  readonly cwd: string;
}

export function locateRun(cwd = '.'): RunLocation {
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    throw usageError(`there is no folder ${cwd}`, 'give --cwd a folder');
  const real = realpathSync.native(cwd);
  const repository = findRepository(real);
  return { repository, root: repository?.root ?? rootOutsideGit(real), cwd: real };
}

/** The repository, for a `feature` that cannot work without one. */
export function requireRepository({ repository, cwd }: RunLocation, feature: string): Repository {
  if (!repository)
    throw usageError(`${feature} needs a git repository, and ${cwd} is not in one`, 'run git init first');
  return repository;
}

/** Turns a path that the user typed into one from the root; `undefined` if nothing is there. */
export const resolveGivenPath = ({ root, cwd }: RunLocation, path: string): string | undefined =>
  attempt(() => fromRoot(root, realpathSync.native(resolve(cwd, path))));
