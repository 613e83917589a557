import type { Edit } from '../../apply/edit.ts';
import { diffLines } from '../../shared/diff.ts';

/** A stale block, or a stale generated file. */
export interface StalePart {
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  readonly what: string;
  readonly diff: readonly string[];
}

export function staleParts({ path, before, after, blocks }: Edit): StalePart[] {
  if (!blocks) {
    const what = !before
      ? 'this generated file is missing'
      : after
        ? 'this generated file is out of date'
        : 'this generated file is no longer needed';
    return [{ path, line: 1, endLine: 1, what, diff: [] }];
  }
  return blocks.map(({ block, old, body }) => ({
    path,
    line: block.line,
    endLine: block.endLine,
    what: `${block.kind} ${block.value} ${old === body ? 'has the wrong indent or line endings' : 'is out of date'}`,
    diff: diffLines(old, body),
  }));
}
