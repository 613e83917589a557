import type { Conflicts } from './conflicts.ts';
import { closesFence, FENCE_HINT, readFenceLine } from './fence-line.ts';
import type { Lines } from './lines.ts';
import { type NearMiss, readNearMiss } from './near-miss.ts';
import { isDirectiveShaped, prefixLength, readDirectiveLine, type Syntax } from './syntax.ts';

/** What stopped the search for an `END`, and the offset of its line. */
export type BlockEnd = { readonly at: number } & (
  | { readonly kind: 'end'; readonly prefix: string }
  /** Another directive-shaped line, a near miss, or the end of the doc. */
  | { readonly kind: 'missing'; readonly nearMiss?: NearMiss }
  | { readonly kind: 'open-fence'; readonly fence: LongFence }
);

interface LongFence {
  readonly at: number;
  readonly marks: string;
  /** The first `END` that it hides. */
  readonly hiddenEnd?: number;
}

interface ShortFence {
  readonly marks: string;
  /** Nothing stands between the directive and it, so it is probably the block's own. */
  readonly isFirst: boolean;
}

interface Fences {
  /** Of four backticks or more: it hides directive-shaped lines. */
  readonly long?: LongFence;
  /** Of three backticks, or of tildes. It hides near misses, and directives only if it plainly closes after them. */
  readonly short?: ShortFence;
}

const MAY_MATTER = new RegExp(String.raw`<!|\{ *\/\\?[*_]|${FENCE_HINT.source}|<{7}|={7}|\|{7}`, 'g');

/**
 * Whether a directive inside a short fence is an example. If the next fence line does not close this one, a closing
 * fence was deleted by accident, and the directive is real.
 */
function isExample(lines: Lines, from: number, { marks, isFirst }: ShortFence): boolean {
  let hasBlankLine = false;
  for (let at = from, next; at < lines.text.length; at = next) {
    next = lines.after(at);
    const line = lines.between(at, next);
    const column = prefixLength(line);
    const edge = readFenceLine(line, column);
    if (edge) return closesFence(edge, marks) && !(isFirst && hasBlankLine);
    hasBlankLine ||= column === line.length;
  }
  return false;
}

/** Looks for the end of the block that starts at `start`, reading only the lines that could matter. */
export function findBlockEnd(lines: Lines, start: number, syntax: Syntax, conflicts: Conflicts): BlockEnd {
  let fences: Fences = {};
  let beforeConflict = fences;
  for (let next = start; ;) {
    MAY_MATTER.lastIndex = next;
    if (!MAY_MATTER.test(lines.text)) {
      const at = lines.text.length;
      return fences.long ? { kind: 'open-fence', at, fence: fences.long } : { kind: 'missing', at };
    }
    const at = lines.startOf(MAY_MATTER.lastIndex - 1);
    next = lines.after(at);

    // Each side of a conflict goes on from the text before the conflict.
    const marker = conflicts.markers.get(at);
    if (marker === 'start') beforeConflict = fences;
    if (marker === 'side') fences = beforeConflict;
    if (marker) continue;

    const line = lines.between(at, next);
    const edge = readFenceLine(line, prefixLength(line));
    const { long, short } = fences;
    if (edge && long) {
      if (!edge.marks.startsWith(long.marks)) continue;
      if (edge.info !== '' || edge.marks !== long.marks) return { kind: 'open-fence', at, fence: long };
      fences = {};
    } else if (edge) {
      const { marks } = edge;
      const isTildes = marks[0] === '~';
      // Tildes hide backticks only if they close somewhere.
      if (!isTildes && short?.marks[0] === '~' && lines.text.includes(short.marks, next)) continue;
      if (!isTildes && marks.length > 3) fences = { long: { at, marks } };
      else if (short && (isTildes ? closesFence(edge, short.marks) : edge.info === '')) fences = {};
      else if (!short || !isTildes) fences = { short: { marks, isFirst: !/[^\s>]/.test(lines.text.slice(start, at)) } };
    }
    if (edge) continue;
    const directive = readDirectiveLine(line, syntax);
    if (short && (directive || isDirectiveShaped(line)) && isExample(lines, next, short)) continue;
    if (directive?.name === 'END') {
      if (!long) return { kind: 'end', at, prefix: directive.prefix };
      fences = { long: { ...long, hiddenEnd: long.hiddenEnd ?? at } };
    } else if (!long) {
      // A misspelt directive stops the search too, or its END would close this block over the prose between them.
      const nearMiss = directive ? undefined : readNearMiss(line, syntax);
      if (isDirectiveShaped(line) || (nearMiss && !short)) return { kind: 'missing', at, nearMiss };
    }
  }
}
