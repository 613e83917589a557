import { join } from 'node:path';
import { folderOf, joinPath, pathFrom } from '../shared/paths.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import type { Job } from './runner.ts';

/** The folders at or above a path that hold one of some files, nearest first. */
export function foldersWith(disk: Disk, path: string, ...names: string[]): string[] {
  const here = names.some((name) => disk.stat(joinPath(path, name))) ? [path] : [];
  return path === '' ? here : [...here, ...foldersWith(disk, folderOf(path), ...names)];
}

export const homeBy =
  (...names: string[]) =>
  (test: Sample, disk: Disk): string =>
    foldersWith(disk, test.source.path, ...names)[0] ?? '';

/** The absolute path of the nearest such file at or above a job's folder. */
export function nearestFile({ disk, home }: Job, name: string): string | undefined {
  const [folder] = foldersWith(disk, home, name);
  return folder === undefined ? undefined : join(disk.root, folder, name);
}

/** With `./`, so that it cannot pass for a flag. */
export const fromHome = ({ home }: Job, path: string): string => `./${pathFrom(home, path)}`;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
