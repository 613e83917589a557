import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { MANIFEST } from '../config/places.ts';
import { KorroError, type Diagnostic } from '../shared/diagnostic.ts';
import { folderOf, fromRoot, joinPath, leavesRoot } from '../shared/paths.ts';
import { startProgress } from '../shared/progress.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import type { Edit } from './edit.ts';
import { listedIn, manifestOf, planFolder, type Files, type FolderOwner } from './folder-plan.ts';
import { writeEdits, writeFailure } from './work-tree.ts';

/**
 * Turborepo restores a task's outputs over what is there, so an earlier run's files stay on beside a list that lacks
 * them. It caches only a folder that git does not track.
 */
function isRestoredByTurbo(workTree: Snapshot, folder: string): boolean {
  const path = fromRoot(workTree.root, folder);
  if (process.env.TURBO_HASH === undefined || leavesRoot(path)) return false;
  const seen = workTree.listing.pathsUnder(path);
  return (
    seen.length === 0 ||
    (/(^|\/)build\/korro\/[^/]+$/.test(path) && seen.every((file) => !workTree.listing.isTracked(file)))
  );
}

/**
 * Creates the new files directly, which is several times as fast as a draft for each, and returns the edits that are left.
 * The manifest lists them already, so the next run mends a file that is cut short.
 */
function createNewFiles(root: string, edits: readonly Edit[]): Edit[] {
  const disk = new Disk(root);
  const folders = new Set(['']);
  const step = startProgress('Writing files', edits.length);
  return edits.filter(({ path, before, after }) => {
    if (before) return true;
    try {
      const folder = folderOf(path);
      if (!folders.has(folder)) {
        if (!disk.isFree(path)) return true;
        mkdirSync(`${root}/${folder}`, { recursive: true });
        folders.add(folder);
      }
      writeFileSync(`${root}/${path}`, after!, { flag: 'wx' });
      step();
      return false;
    } catch (error) {
      // Something is there after all, so `writeEdits` takes this edit.
      if (errorCode(error) === 'EEXIST') return true;
      throw new KorroError([writeFailure(path, errorCode(error))]);
    }
  });
}

export interface FolderTarget {
  /** As the user gave it, from `cwd`. It may be ignored by git, or outside the repository. */
  readonly folder: string;
  readonly cwd: string;
  readonly workTree: Snapshot;
  readonly concurrency?: number;
}

/** Fills an output folder, and returns the files that changed in it. */
export async function writeFolder(target: FolderTarget, writer: FolderOwner, files: Files): Promise<Set<string>> {
  const { folder, cwd, workTree, concurrency } = target;
  const inFolder = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    path: joinPath(folder.replaceAll('\\', '/'), diagnostic.path),
  });
  try {
    const root = makeFolder(resolve(cwd, folder));
    const disk = new Disk(root, Infinity);
    const write = async (edits: readonly Edit[]): Promise<void> => {
      const { diagnostics } = await writeEdits({ root, concurrency }, edits);
      if (diagnostics.length > 0) throw new KorroError(diagnostics);
    };
    const edits = await planFolder('', writer, files, (path) => disk.read(path), isRestoredByTurbo(workTree, root));
    const list = edits.find((edit) => edit.path === MANIFEST);
    const changes = edits.filter((edit) => edit !== list);
    const writes = changes.filter((edit) => edit.after);
    // New files go in the manifest first, or after a run that was killed they would pass for someone else's.
    const interim =
      list && manifestOf(writer, [...listedIn(list.before, writer, MANIFEST), ...changes.map((edit) => edit.path)]);
    if (list) await write([{ ...list, after: interim }]);
    await write(changes.filter((edit) => !edit.after));
    await write(createNewFiles(root, writes));
    if (list) await write([{ ...list, before: interim }]);
    return new Set(changes.map((edit) => edit.path));
  } catch (error) {
    throw error instanceof KorroError ? new KorroError(error.diagnostics.map(inFolder)) : error;
  }
}

function makeFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return realpathSync(folder);
  } catch (error) {
    throw new KorroError([writeFailure('', errorCode(error))]);
  }
}
