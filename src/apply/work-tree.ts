import { rmdirSync } from 'node:fs';
import { join } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Repository } from '../git/repository.ts';
import { attempt } from '../shared/attempt.ts';
import { errorAt, isDiagnostic, type Diagnostic } from '../shared/diagnostic.ts';
import { foldersAbove } from '../shared/paths.ts';
import { startProgress } from '../shared/progress.ts';
import type { Converter } from '../snapshot/converter.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import { replaceFile, type Replacement } from '../snapshot/write.ts';
import { reapplyEdit, type Edit } from './edit.ts';

const DEFAULT_CONCURRENCY = 16;

/** How often a write is tried again when the file was saved between reading and replacing it. */
const ATTEMPTS = 5;

export const writeLimit = (concurrency = DEFAULT_CONCURRENCY): LimitFunction => pLimit(concurrency);

const CHECK_DISK = 'check its permissions and the free space, then try again';

export const writeFailure = (path: string, why: string, remedy = CHECK_DISK): Diagnostic =>
  errorAt(path, { code: 'write-failed', cause: `it could not be written (${why})`, remedy });

export const nameRefused = (path: string): Diagnostic => writeFailure(path, 'its name is not UTF-8', 'rename it');

export interface WriteTarget {
  /** The absolute folder that the edits' paths start from. */
  readonly root: string;
  /** If there is one, temporary files go in its git directory. */
  readonly repository?: Repository;
  /** With one, files are read and written in the encoding that git's attributes give them. */
  readonly converter?: Converter;
  readonly concurrency?: number;
}

export interface WriteResult {
  /** What was replaced, by path. */
  readonly done: ReadonlyMap<string, Replacement>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Removing fails at the first folder that still holds something, which is where it should stop. */
function removeEmptyFolders(root: string, path: string): void {
  const folders = foldersAbove(path).filter((folder) => folder !== '');
  attempt(() => folders.forEach((folder) => rmdirSync(join(root, folder))));
}

/** Writes edits into files as they are now, and keeps whatever was saved in them since the edits were planned. */
export async function writeEdits(target: WriteTarget, edits: readonly Edit[]): Promise<WriteResult> {
  const { root, repository, converter, concurrency } = target;
  // A generated file may be larger than any doc.
  const disk = new Disk(root, Infinity);
  const done = new Map<string, Replacement>();
  const write = async (edit: Edit): Promise<Diagnostic[]> => {
    if (!disk.hasExactName(edit.path)) return [nameRefused(edit.path)];
    for (let round = 0; round < ATTEMPTS; round++) {
      const before = disk.read(edit.path);
      if (isDiagnostic(before)) return [errorAt(edit.path, before)];
      const decoded = converter ? await converter.fromWorkTree(edit.path, before) : before;
      if (isDiagnostic(decoded)) return [errorAt(edit.path, decoded)];
      const edited = reapplyEdit(edit, decoded);
      if (edited === decoded) return [];
      const after = converter && edited ? await converter.toWorkTree(edit.path, edited) : edited;
      if (isDiagnostic(after)) return [errorAt(edit.path, after)];
      if (!before && !disk.isFree(edit.path)) return [writeFailure(edit.path, 'a symlink or a folder is in the way')];
      const replacement = { file: join(root, edit.path), before, after };
      if (!(await replaceFile(replacement, repository?.gitDir))) continue;
      done.set(edit.path, replacement);
      return [];
    }
    return [writeFailure(edit.path, 'it keeps changing')];
  };
  const advance = startProgress('Writing files', edits.length);
  const writeAll = (some: readonly Edit[]): Promise<Diagnostic[][]> =>
    writeLimit(concurrency).map(some, (edit) =>
      write(edit)
        .catch((error) => [writeFailure(edit.path, errorCode(error))])
        .finally(advance),
    );
  // Removals go first, as a new name may differ from an old one only in case.
  const failedRemovals = await writeAll(edits.filter((edit) => !edit.after));
  for (const path of done.keys()) removeEmptyFolders(root, path);
  const failedWrites = await writeAll(edits.filter((edit) => edit.after));
  return { done, diagnostics: [...failedRemovals, ...failedWrites].flat() };
}
