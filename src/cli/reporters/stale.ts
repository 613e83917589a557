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

export function staleParts({ path, before, after, blocks, rewrites = [] }: Edit): StalePart[] {
  if (!blocks) {
    const state = !before ? 'missing' : after ? 'out of date' : 'no longer needed';
    return [{ path, line: 1, endLine: 1, what: `this generated file is ${state}`, diff: [] }];
  }
  const directives = rewrites.map(({ kind, place: { line }, from, to }) => ({
    path,
    line,
    endLine: line,
    what: `${kind} ${from} names code that has moved`,
    diff: [`-${kind} ${from}`, `+${kind} ${to}`],
  }));
  const texts = blocks.map(({ block, old, body, origin }) => ({
    path,
    line: block.line,
    endLine: block.endLine,
    what: `${block.kind} ${block.value} ${old === body ? 'has the wrong indent or line endings' : `is out of date with ${origin}`}`,
    diff: diffLines(old, body),
  }));
  return [...directives, ...texts].sort((a, b) => a.line - b.line);
}
