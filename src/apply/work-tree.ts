import { rmdirSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { isDiagnostic, KorroError, type Diagnostic } from '../shared/diagnostic.ts';
import { blobReader } from '../git/blobs.ts';
import { listIndex, skipsWorkTree, type Listing } from '../git/listing.ts';
import { indexAfterCommit, type Repository } from '../git/repository.ts';
import { restage, storeBlobs } from '../git/restage.ts';
import { folderOf } from '../shared/paths.ts';
import { startProgress } from '../shared/progress.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import { pathsWithHiddenEdits } from '../snapshot/hidden-edits.ts';
import { storedSnapshot } from '../snapshot/stored.ts';
import { discard, replaceFile, sweepDrafts, writeDraft, type Replacement } from '../snapshot/write.ts';
import type { Run } from '../engine/views.ts';
import { reapplyEdit, type Edit } from '../docs/plan.ts';

const DEFAULT_CONCURRENCY = 16;
const ATTEMPTS = 5;

export const limitOf = (run: Run): ReturnType<typeof pLimit> => pLimit(run.options.concurrency ?? DEFAULT_CONCURRENCY);

export const writeFailure = (path: string, why: string): Diagnostic => ({
  severity: 'error',
  code: 'write-failed',
  path,
  line: 0,
  cause: `it could not be written (${why})`,
  remedy: 'check its permissions and the free space, then try again',
});

export interface Written {
  readonly done: ReadonlyMap<string, Replacement>;
  readonly diagnostics: readonly Diagnostic[];
}

function removeEmptyFolders(root: string, path: string): void {
  try {
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) rmdirSync(join(root, folder));
  } catch {
    // The first folder that still holds something ends the climb.
  }
}

/** Writes edits into the work tree as it is now, around whatever was saved since they were planned. */
export async function writeEdits(run: Run, edits: readonly Edit[]): Promise<Written> {
  // A generated file may be larger than any doc.
  const disk = new Disk(run.root, Infinity);
  const done = new Map<string, Replacement>();
  const write = async (edit: Edit): Promise<Diagnostic[]> => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const before = disk.read(edit.path);
      if (isDiagnostic(before)) return [{ ...before, severity: 'error', path: edit.path, line: 0 }];
      const after = reapplyEdit(edit, before);
      if (after === before) return [];
      if (!before && !disk.isFree(edit.path)) return [writeFailure(edit.path, 'a symlink or a folder is in the way')];
      const replacement = { file: join(run.root, edit.path), before, after };
      if (!(await replaceFile(replacement, run.repository?.gitDir))) continue;
      done.set(edit.path, replacement);
      return [];
    }
    return [writeFailure(edit.path, 'it keeps changing')];
  };
  const step = startProgress('Writing files', edits.length);
  const writeAll = (some: readonly Edit[]): Promise<Diagnostic[][]> =>
    limitOf(run).map(some, (edit) =>
      write(edit)
        .catch((error) => [writeFailure(edit.path, errorCode(error))])
        .finally(step),
    );
  // Removals go first, as a new name may differ from an old one only in case.
  const unremoved = await writeAll(edits.filter((edit) => !edit.after));
  for (const path of done.keys()) removeEmptyFolders(run.root, path);
  const unwritten = await writeAll(edits.filter((edit) => edit.after));
  return { done, diagnostics: [...unremoved, ...unwritten].flat() };
}

/** Puts the edits' results in git's store, and gives the step that puts them in an index. */
async function prepareIndex(
  run: Run,
  repository: Repository,
  edits: readonly Edit[],
  listing: Listing,
  indexFile?: string,
): Promise<() => Promise<void>> {
  const kept = edits.filter((edit) => edit.after);
  const drafts: string[] = [];
  try {
    await limitOf(run).map(kept, async (edit, i) => (drafts[i] = await writeDraft(repository.gitDir, edit.after!)));
    const ids = new Map((await storeBlobs(repository, drafts)).map((id, i) => [kept[i], id]));
    const files = edits.map((edit) => ({ path: edit.path, entry: listing.get(edit.path), id: ids.get(edit) }));
    return () => restage(repository, files, indexFile);
  } catch (error) {
    throw error instanceof KorroError ? error : new KorroError([writeFailure('.git', errorCode(error))]);
  } finally {
    drafts.forEach(discard);
  }
}

/** Under `git commit PATH`, the index that follows the commit has its own copy of each doc, perhaps with staged prose. */
async function prepareNextIndex(
  run: Run,
  repository: Repository,
  edits: readonly Edit[],
): Promise<(() => Promise<void>) | undefined> {
  const indexFile = indexAfterCommit(repository);
  if (!indexFile) return undefined;
  const listing = await listIndex(repository, indexFile);
  const snapshot = storedSnapshot(run.root, blobReader(repository), listing);
  const carried = await Promise.all(
    edits.map(async (edit) => {
      const before = await snapshot.read(edit.path);
      if (isDiagnostic(before)) return [];
      const after = reapplyEdit(edit, before);
      return after === before ? [] : [{ ...edit, before, after }];
    }),
  );
  return prepareIndex(run, repository, carried.flat(), listing, indexFile);
}

/**
 * The work tree goes first. A run that is killed in between leaves blocks there that already hold the new text, which
 * the next run takes as normal; the other order would leave what looks like an unstaged reversal.
 */
export async function restageEdits(run: Run, repository: Repository, edits: readonly Edit[]): Promise<Diagnostic[]> {
  const hidden = pathsWithHiddenEdits(repository.commonDir, process.env);
  const isCheckedOut = ({ path }: Edit): boolean =>
    !skipsWorkTree(run.listing.get(path) ?? '') || new Disk(run.root).stat(path) !== undefined;
  const [commit, next] = await Promise.all([
    prepareIndex(run, repository, edits, run.listing),
    prepareNextIndex(run, repository, edits),
  ]);
  const { done, diagnostics } = await writeEdits(
    run,
    edits.filter((edit) => isCheckedOut(edit) && !hidden.has(edit.path)),
  );
  try {
    if (diagnostics.length > 0) throw new KorroError(diagnostics);
    await Promise.all([commit(), next?.()]);
  } catch (error) {
    const undo = ({ file, before, after }: Replacement): Promise<boolean> =>
      replaceFile({ file, before: after, after: before }, repository.gitDir);
    await Promise.allSettled([...done.values()].map(undo));
    throw error;
  }
  sweepDrafts(repository.gitDir);
  return edits
    .filter(({ path }) => hidden.has(path))
    .map(({ path }) => ({
      severity: 'warning',
      code: 'work-tree-spared',
      path,
      line: 0,
      cause: 'the work-tree copy was left as it is, as a hook manager is holding its unstaged edits',
      remedy: 'run korro after the commit',
    }));
}
