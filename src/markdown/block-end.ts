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

interface ShortFence {
  readonly opener: string;
  /** Nothing stands between the directive and it, so it is probably the block's own. */
  readonly isFirst: boolean;
}

interface Fences {
  /** Of four backticks or more: it hides directive-shaped lines. */
  readonly long?: OpenFence;
  /** Of three backticks, or of tildes. It hides near misses, and directives only if it plainly closes after them. */
  readonly short?: ShortFence;
}

const MAY_MATTER = /<!|\{ *\/\\?[*_]|```|~~~|<{7}|={7}|\|{7}/g;
const FENCE_LINE = /^[ \t>]*(`{3,}|~{3,})(.*)/gm;

/**
 * Whether a directive inside a short fence is an example. If the next fence line does not close this one, a closing
 * fence was deleted by accident, and the directive is real.
 */
function isExample({ text }: Lines, from: number, { opener, isFirst }: ShortFence): boolean {
  FENCE_LINE.lastIndex = from;
  const next = FENCE_LINE.exec(text);
  if (!next?.[1]!.startsWith(opener) || next[2]!.trim() !== '') return false;
  return !isFirst || !/^[ \t>]*\r?\n/m.test(text.slice(from, next.index));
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
    const column = prefixLength(line);
    const length = runLength(line, column, '`');
    const { long, short } = fences;
    const isFirst = (): boolean => !/[^\s>]/.test(lines.text.slice(start, at));
    const tildes = '~'.repeat(runLength(line, column, '~'));
    if (tildes.length >= 3 && !long) {
      if (!short) fences = { short: { opener: tildes, isFirst: isFirst() } };
      else if (line.slice(column).trim() === tildes && tildes.startsWith(short.opener)) fences = {};
      continue;
    }
    if (length >= 3) {
      if (short?.opener[0] === '~' && lines.text.includes(short.opener, next)) continue;
      const info = line.slice(column + length).trim();
      if (info.includes('`') || (long && length < long.length)) continue;
      if (long && (info !== '' || length > long.length)) return { kind: 'open-fence', at, fence: long };
      if (long || (length === 3 && short && info === '')) fences = {};
      else fences = length > 3 ? { long: { at, length } } : { short: { opener: '```', isFirst: isFirst() } };
      continue;
    }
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
