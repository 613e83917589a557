// Keeps a copy of a doc before text that no commit has is replaced in it.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { storeConverted } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { KorroError, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { nameOf } from '../shared/paths.ts';
import { errorCode } from '../snapshot/disk.ts';
import type { Edit } from './edit.ts';
import { writeFailure } from './work-tree.ts';

/** Returns the remedy that says how to get the doc back. */
async function keepCopy(repository: Repository | undefined, { path, before }: Edit): Promise<string> {
  if (repository) return `git show ${await storeConverted(repository, undefined, before!)} gets it back`;
  try {
    const file = join(mkdtempSync(join(tmpdir(), 'korro-')), nameOf(path));
    writeFileSync(file, before!);
    return `a copy of the doc is at ${file}`;
  } catch (error) {
    throw new KorroError([writeFailure(path, `no copy of its text could be kept: ${errorCode(error)}`)]);
  }
}

/** Throws if a copy cannot be kept, so that nothing is written. */
export async function keepCopies(repository: Repository | undefined, edits: readonly Edit[]): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  for (const edit of edits) {
    if (!edit.unsavedLines?.length) continue;
    const remedy = await keepCopy(repository, edit);
    const cause = `this block held text that ${repository ? 'no commit has' : 'is not from its sample'}`;
    for (const line of edit.unsavedLines)
      warnings.push(warningAt(edit.path, { code: 'text-replaced', line, cause, remedy }));
  }
  return warnings;
}
