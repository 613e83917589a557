import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../shared/attempt.ts';
import { foldersAbove, joinPath, pathFrom } from '../shared/paths.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import type { TestJob, Runner } from './runner.ts';

/** The folders at or above a path that hold a file with one of these names, nearest first. */
export const foldersWith = (disk: Disk, path: string, ...names: string[]): string[] =>
  [path, ...foldersAbove(path)].filter((folder) => names.some((name) => disk.stat(joinPath(folder, name))));

/** For a runner that starts beside the nearest manifest with one of these names, or else at the repository's root. */
export const nearestFolderWith =
  (...names: string[]): Runner['folderOf'] =>
  (test, disk) =>
    foldersWith(disk, test.source.path, ...names)[0] ?? '';

/** The absolute path of the nearest file of this name at or above a job's folder. */
export function nearestFile({ disk, folder }: TestJob, name: string): string | undefined {
  const [holder] = foldersWith(disk, folder, name);
  return holder === undefined ? undefined : join(disk.root, holder, name);
}

/** A path as an argument for the runner. It starts with `./`, so that it cannot be taken for a flag. */
export const pathArgument = ({ folder }: TestJob, path: string): string => `./${pathFrom(folder, path)}`;

/** The files of a job's tests, as such arguments. */
export const fileArguments = (job: TestJob): string[] => [
  ...new Set(job.tests.map((test) => pathArgument(job, test.source.path))),
];

/** Resolves symlinks, so that a path which a runner reports can be compared with one of Korro's. */
export const realPath = (file: string): string => attempt(() => realpathSync.native(file)) ?? file;

/** The absolute path of a test's file. */
export const fileOf = ({ disk }: TestJob, test: Sample): string => realPath(join(disk.root, test.source.path));
