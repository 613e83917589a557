// The file by which the hook script knows, with one git call, that a commit holds nothing for Korro.
// hooks/pre-commit reads it.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILD } from '../shared/build.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';

export interface Gate {
  /** Between them they match every path that can affect a doc. */
  readonly pathspecs: readonly string[];
  /** Files that were read from the work tree. The gate holds only until one of them is saved again. */
  readonly watched: readonly string[];
}

const gateFileOf = ({ gitDir }: Repository): string => join(gitDir, 'korro', 'gate');

/** Records the index as one that needs nothing. With no `gate`, or on any failure, the next commit starts Korro. */
export async function leaveGate(repository: Repository, gate: Promise<Gate | undefined>): Promise<void> {
  const file = gateFileOf(repository);
  try {
    const [tree, found] = await Promise.all([tryGit(repository, ['write-tree', '--missing-ok']), gate]);
    const fields = found && tree ? [`// korro build ${BUILD}`, tree, ...found.watched, '--', ...found.pathspecs] : [];
    if (fields.length === 0 || fields.some((field) => /[|\n\r\ufffd]|\s$/.test(field)))
      return rmSync(file, { force: true });
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, `${fields.join('|')}\n`.repeat(2));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // An older gate that stays is still true of its own tree.
  }
}
