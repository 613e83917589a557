// The file by which the hook script knows, with one git call, that a commit holds nothing for Korro. It names a commit,
// some pathspecs, and what `git diff-index` printed for the two when the index last passed. hooks/pre-commit reads it.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILD } from '../shared/build.ts';
import { blobIdOf } from './blobs.ts';
import { looseHead } from './hook-stamp.ts';
import type { Listing } from './listing.ts';
import { mayMatch } from './pathspecs.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';

export interface Gate {
  /** Between them they match every path that can affect a doc. */
  readonly pathspecs: readonly string[];
  /** Files that were read from the work tree. The gate holds only until one of them is saved again. */
  readonly watched: readonly string[];
}

/** An index that needs nothing more of Korro. */
export interface PassedIndex {
  readonly head: Listing;
  /** As the run found it, with the paths at which it differed from HEAD. */
  readonly index: Listing;
  readonly staged: ReadonlySet<string>;
  /** What the run then put in it. */
  readonly edits: readonly { readonly path: string; readonly after: Buffer | undefined }[];
}

/** The shell is slow to read a long line, so a larger commit leaves no gate. The commit after it will. */
const MOST_ROWS = 200;
const NO_FILE = '000000';

const gateFileOf = ({ gitDir }: Repository): string => join(gitDir, 'korro', 'gate');

/**
 * The rows that `git diff-index --cached HEAD` would print. Asking git would cost a call, and `write-tree` a rewrite of
 * the whole index. A row too many or a wrong one only starts Node; a missing one could let a stale doc through.
 */
function diffRows({ head, index, staged, edits }: PassedIndex, pathspecs: readonly string[], digits: number): string[] {
  const edited = new Map(edits.map(({ path, after }) => [path, after]));
  const noBlob = '0'.repeat(digits);
  const sideIn = (listing: Listing, path: string): [mode: string, id: string] => [
    listing.modeOf(path) ?? NO_FILE,
    listing.blobIdOf(path) ?? noBlob,
  ];
  const sideAfterRun = (path: string): [mode: string, id: string] => {
    const bytes = edited.get(path);
    if (bytes) return [index.modeOf(path) ?? '100644', blobIdOf(bytes, digits)];
    return edited.has(path) ? [NO_FILE, noBlob] : sideIn(index, path);
  };
  const isCovered = (path: string): boolean => pathspecs.some((pathspec) => mayMatch(pathspec, path));
  const paths = [...new Set([...staged, ...edited.keys()])].filter(isCovered).sort();
  return paths.flatMap((path) => {
    const [[oldMode, oldId], [mode, id]] = [sideIn(head, path), sideAfterRun(path)];
    if (oldMode === mode && oldId === id) return [];
    const status = oldMode === NO_FILE ? 'A' : mode === NO_FILE ? 'D' : oldMode[1] === mode[1] ? 'M' : 'T';
    return `:${oldMode} ${mode} ${oldId} ${id} ${status}\t${path}`;
  });
}

async function fieldsOf(repository: Repository, gate: Gate, passed: PassedIndex): Promise<string[] | undefined> {
  const head = looseHead(repository) || (await tryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD']));
  const rows = head && diffRows(passed, gate.pathspecs, head.length);
  if (!rows || rows.length > MOST_ROWS) return undefined;
  const fields = [`// korro build ${BUILD}`, head, ...gate.watched, '--', ...rows, '--', ...gate.pathspecs];
  return fields.some((field) => /[|\n\r\ufffd]|\s$/.test(field)) ? undefined : fields;
}

/** Records the index as one that needs nothing. With no `gate`, or on any failure, the next commit starts Korro. */
export async function leaveGate(
  repository: Repository,
  gate: Promise<Gate | undefined>,
  passed: PassedIndex,
): Promise<void> {
  const file = gateFileOf(repository);
  try {
    const found = await gate;
    const fields = found && (await fieldsOf(repository, found, passed));
    if (!fields) return rmSync(file, { force: true });
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, `${fields.join('|')}\n`.repeat(2));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // An older gate that stays is still true of the index that it describes.
  }
}
