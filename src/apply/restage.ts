// Applies edits to git's index, and to the work tree beside it.
import { indexAfterCommit } from '../git/commit-state.ts';
import { listIndex, type Listing } from '../git/listing.ts';
import type { Repository } from '../git/repository.ts';
import { restage, storeBlobs } from '../git/restage.ts';
import { isDiagnostic, KorroError, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import type { Converter } from '../snapshot/converter.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import { hiddenEditTest } from '../snapshot/hidden-edits.ts';
import { storedSnapshot } from '../snapshot/stored.ts';
import { discard, replaceFile, sweepDrafts, writeDraft, type Replacement } from '../snapshot/write.ts';
import { reapplyEdit, type Edit } from './edit.ts';
import { nameRefused, writeEdits, writeFailure, writeLimit } from './work-tree.ts';

export interface IndexTarget {
  readonly repository: Repository;
  readonly converter: Converter;
  /** What the index holds now. */
  readonly index: Listing;
  /** An index other than the one that the environment names. */
  readonly indexFile?: string;
  readonly concurrency?: number;
}

type IndexUpdate = () => Promise<void>;

/** Stores the edits' results as blobs, and returns the step that puts them in the index. */
async function prepareIndex(target: IndexTarget, edits: readonly Edit[]): Promise<IndexUpdate> {
  const { repository, converter, index, indexFile, concurrency } = target;
  const filtered = await Promise.all(edits.map(({ path, after }) => after && converter.storeFiltered(path, after)));
  const written = edits.filter((edit, i) => edit.after && !filtered[i]);
  const drafts: string[] = [];
  try {
    await writeLimit(concurrency).map(written, async (edit, i) => {
      drafts[i] = await writeDraft(repository.gitDir, edit.after!);
    });
    const ids = new Map((await storeBlobs(repository, drafts)).map((id, i) => [written[i], id]));
    const files = edits.map((edit, i) => ({ path: edit.path, id: filtered[i] ?? ids.get(edit) }));
    return () => restage(repository, index, files, indexFile);
  } catch (error) {
    throw error instanceof KorroError ? error : new KorroError([writeFailure('.git', errorCode(error))]);
  } finally {
    drafts.forEach(discard);
  }
}

/** Under `git commit PATH`, the index that follows the commit has its own copy of each doc, perhaps with staged prose. */
async function prepareNextIndex(target: IndexTarget, edits: readonly Edit[]): Promise<IndexUpdate | undefined> {
  const { repository } = target;
  const indexFile = indexAfterCommit(repository);
  if (!indexFile) return undefined;
  const index = await listIndex(repository, indexFile);
  const snapshot = storedSnapshot(target.converter, index);
  const reapplied = await Promise.all(
    edits.map(async (edit) => {
      const before = await snapshot.read(edit.path);
      if (isDiagnostic(before)) return [];
      const after = reapplyEdit(edit, before);
      return after === before ? [] : [{ ...edit, before, after }];
    }),
  );
  return prepareIndex({ ...target, index, indexFile }, reapplied.flat());
}

const WORK_TREE_SPARED = {
  code: 'work-tree-spared',
  cause: 'the work-tree copy was left as it is, as a hook manager is holding its unstaged edits',
  remedy: 'run korro after the commit',
};

/**
 * The work tree is written before the index. A run that is killed in between leaves blocks on disk that already hold the
 * new text, which the next run takes as normal. The other order would leave what looks like an unstaged reversal.
 * `staged` are the paths that the commit changes.
 */
export async function restageEdits(
  target: IndexTarget,
  edits: readonly Edit[],
  staged: ReadonlySet<string>,
): Promise<Diagnostic[]> {
  const { repository, converter, index, concurrency } = target;
  const { root, gitDir } = repository;
  const disk = new Disk(root);
  const misnamed = edits.filter(({ path }) => !disk.hasExactName(path));
  if (misnamed.length > 0) throw new KorroError(misnamed.map(({ path }) => nameRefused(path)));
  const mayHaveHiddenEdits = hiddenEditTest(repository, staged, process.env);
  const isCheckedOut = ({ path }: Edit): boolean => !index.skipsWorkTree(path) || disk.stat(path) !== undefined;
  const [updateIndex, updateNextIndex] = await Promise.all([
    prepareIndex(target, edits),
    prepareNextIndex(target, edits),
  ]);
  const { done, diagnostics } = await writeEdits(
    { root, repository, converter, concurrency },
    edits.filter((edit) => isCheckedOut(edit) && !mayHaveHiddenEdits(edit.path)),
  );
  try {
    if (diagnostics.length > 0) throw new KorroError(diagnostics);
    await Promise.all([updateIndex(), updateNextIndex?.()]);
  } catch (error) {
    const undo = ({ file, before, after }: Replacement): Promise<boolean> =>
      replaceFile({ file, before: after, after: before }, gitDir);
    await Promise.allSettled([...done.values()].map(undo));
    throw error;
  }
  sweepDrafts(gitDir);
  return edits.filter(({ path }) => mayHaveHiddenEdits(path)).map(({ path }) => warningAt(path, WORK_TREE_SPARED));
}
