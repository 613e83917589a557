import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { MANIFEST } from '../config/places.ts';
import { KorroError, type Diagnostic } from '../shared/diagnostic.ts';
import { folderOf, fromRoot, joinPath, leavesRoot } from '../shared/paths.ts';
import { startProgress } from '../shared/progress.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import { pathsUnder } from '../snapshot/snapshot.ts';
import { writeEdits, writeFailure } from './work-tree.ts';
import type { Run } from '../engine/views.ts';
import { listedIn, manifestOf, planFolder, type Files, type Writer } from './folder-plan.ts';
import type { Edit } from '../docs/plan.ts';

/**
 * Turborepo restores a task's outputs over what is there, so an earlier run's files stay on beside a list that lacks
 * them. It caches only a folder that git does not track.
 */
function isRestoredByTurbo({ root, now, listing }: Run, folder: string): boolean {
  const path = fromRoot(root, folder);
  if (process.env.TURBO_HASH === undefined || leavesRoot(path)) return false;
  const seen = pathsUnder(now.snapshot.paths(), path);
  return (
    seen.length === 0 || (/(^|\/)build\/korro\/[^/]+$/.test(path) && seen.every((one) => listing.get(one) === '?'))
  );
}

/**
 * Makes the new files in place, which is several times as fast as a draft for each, and gives the other edits. They
 * are on the list already, so the next run mends one that is cut short.
 */
function withoutNewFiles(root: string, edits: readonly Edit[]): Edit[] {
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
      // The careful way deals with whatever is there.
      if (errorCode(error) === 'EEXIST') return true;
      throw new KorroError([writeFailure(path, errorCode(error))]);
    }
  });
}

/** Fills a folder on disk, which may be ignored or outside the repository. Gives the files that changed in it. */
export async function writeFolder(run: Run, folder: string, writer: Writer, files: Files): Promise<Set<string>> {
  const inFolder = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    path: joinPath(folder.replaceAll('\\', '/'), diagnostic.path),
  });
  try {
    const root = madeFolder(resolve(run.cwd, folder));
    const disk = new Disk(root, Infinity);
    const write = async (edits: readonly Edit[]): Promise<void> => {
      const { diagnostics } = await writeEdits({ ...run, root, repository: undefined }, edits);
      if (diagnostics.length > 0) throw new KorroError(diagnostics);
    };
    const edits = await planFolder('', writer, files, (path) => disk.read(path), isRestoredByTurbo(run, root));
    const list = edits.find((edit) => edit.path === MANIFEST);
    const changes = edits.filter((edit) => edit !== list);
    // New files go on the list first, or after a run that was killed they would pass for someone else's.
    const interim =
      list && manifestOf(writer, [...listedIn(list.before, writer, MANIFEST), ...changes.map((edit) => edit.path)]);
    if (list) await write([{ ...list, after: interim }]);
    await write(changes.filter((edit) => !edit.after));
    await write(
      withoutNewFiles(
        root,
        changes.filter((edit) => edit.after),
      ),
    );
    if (list) await write([{ ...list, before: interim }]);
    return new Set(changes.map((edit) => edit.path));
  } catch (error) {
    throw error instanceof KorroError ? new KorroError(error.diagnostics.map(inFolder)) : error;
  }
}

function madeFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return realpathSync(folder);
  } catch (error) {
    throw new KorroError([writeFailure('', errorCode(error))]);
  }
}
