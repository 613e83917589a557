import type { Conflicts } from './conflicts.ts';
import type { Lines } from './lines.ts';
import { type NearMiss, readNearMiss } from './near-miss.ts';
import { runLength } from './structure.ts';
import { isDirectiveShaped, prefixLength, readDirectiveLine, type Syntax } from './syntax.ts';

/** What stopped the search for an `END`, and the offset of its line. */
export type BlockEnd = { readonly at: number } & (
  | { readonly kind: 'end'; readonly prefix: string }
  /** Another directive-shaped line, a near miss, or the end of the doc. */
  | { readonly kind: 'missing'; readonly nearMiss?: NearMiss }
  | { readonly kind: 'open-fence'; readonly fence: OpenFence }
);

interface OpenFence {
  readonly at: number;
  readonly length: number;
  /** The first `END` that it hides. */
  readonly hiddenEnd?: number;
}

interface Fences {
  /** Of four backticks or more: it hides directive-shaped lines. */
  readonly long?: OpenFence;
  /** In one of three backticks, which hides only near misses. */
  readonly short?: boolean;
}

const MAY_MATTER = /<!|\{ ?\/\*|```|<{7}|={7}|\|{7}/g;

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
    const column = prefixLength(line);
    const length = runLength(line, column, '`');
    const { long, short } = fences;
    if (length >= 3) {
      const info = line.slice(column + length).trim();
      if (info.includes('`') || (long && length < long.length)) continue;
      if (long && (info !== '' || length > long.length)) return { kind: 'open-fence', at, fence: long };
      fences = long ? {} : length > 3 ? { long: { at, length } } : { short: !short || info !== '' };
      continue;
    }
    const directive = readDirectiveLine(line, syntax);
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
