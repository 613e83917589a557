// Where a range of lines went.
import { diffArrays } from 'diff';
import type { LineRange } from '../../samples/cut-file.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import { groupBy, memoized } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import { similarity } from './similarity.ts';

const MOST_EDITS = 4000;
const LEAST_LIKENESS = 0.5;

const CLOSER = /^(?:[)\]}]|<\/|(?:end|fi|done|esac)\b)/;

const trimmedLines = (text: string): string[] =>
  text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.trim());

/** A file's lines, read once for all the ranges that are shown of it. */
interface FileLines {
  readonly lines: string[];
  /** The width of each line's indent. A blank line counts as deeper than any. */
  readonly indents: readonly number[];
  readonly indexesOf: ReadonlyMap<string, readonly number[]>;
}

const linesOf = memoized(({ text }: NamedFile): FileLines => {
  const lines = trimmedLines(text);
  const indents = text.split('\n').map((line) => (line.trim() === '' ? Infinity : line.search(/\S/)));
  return { lines, indents, indexesOf: groupBy([...lines.keys()], (i) => lines[i]!) };
});

/** The number of the line at which some lines start, if a file has them exactly once. */
function onlyPlaceOf(wanted: readonly string[], { lines, indexesOf }: FileLines): number | undefined {
  const countOf = (i: number): number => indexesOf.get(wanted[i]!)?.length ?? 0;
  const rarest = wanted.reduce((best, _, i) => (countOf(i) < countOf(best) ? i : best), 0);
  const starts = (indexesOf.get(wanted[rarest]!) ?? []).map((at) => at - rarest);
  const [start, other] = starts.filter((at) => wanted.every((line, i) => lines[at + i] === line));
  return start === undefined || other !== undefined ? undefined : start + 1;
}

/** The one range of a file that holds this code, whatever its indent. */
export function rangeHolding(code: string, file: NamedFile): LineRange | undefined {
  const wanted = trimmedLines(code);
  const from = onlyPlaceOf(wanted, linesOf(file));
  return from === undefined ? undefined : { from, to: from + wanted.length - 1 };
}

/** Which of the lines that replace some others is the edited form of one of those. */
function editedLine(index: number, removed: readonly string[], added: readonly string[]): number | undefined {
  const scores = added.map((line) => similarity(removed[index]!, line));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  if (removed.length === added.length && (best < LEAST_LIKENESS || scores[index]! >= LEAST_LIKENESS)) return index;
  return best >= LEAST_LIKENESS && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : undefined;
}

/** Returns a function from the number of an old line to its new number, or to `undefined` if it is gone. */
function lineMap(before: string[], after: string[]): (line: number) => number | undefined {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? [];
  return (line) => {
    let [old, current] = [1, 1];
    for (const [i, { added, removed, value }] of parts.entries()) {
      if (!added && line < old + value.length) {
        const replacement = parts[i + 1]?.added ? parts[i + 1]!.value : [];
        const offset = removed ? editedLine(line - old, value, replacement) : line - old;
        return offset === undefined ? undefined : current + offset;
      }
      if (!added) old += value.length;
      if (!removed) current += value.length;
    }
    return undefined;
  };
}

/** Follows single lines, by their numbers, through one edit of a file. */
class LineFollower {
  private readonly diffed = once(() => lineMap(this.old.lines, this.current.lines));

  constructor(
    private readonly old: FileLines,
    private readonly current: FileLines,
  ) {}

  /** Where some lines start now, if each text has them exactly once. */
  onlyPlaceOf(lines: readonly string[]): number | undefined {
    return onlyPlaceOf(lines, this.old) && onlyPlaceOf(lines, this.current);
  }

  byDiff(line: number): number | undefined {
    return this.diffed()(line);
  }

  /** A diff may pair up the wrong braces and blank lines, so it is asked last. */
  follow(line: number): number | undefined {
    const text = this.old.lines[line - 1] ?? '';
    const known = CLOSER.test(text) ? this.followCloser(line) : /\w/.test(text) ? this.onlyPlaceOf([text]) : undefined;
    return known ?? this.byDiff(line);
  }

  /** A line that closes a block stays with the line that opens it: the nearest above at the same indent. */
  private followCloser(line: number): number | undefined {
    const { old, current } = this;
    // A lone brace, or a line such as `} else {`, is neither the head of a block nor its end.
    const isInner = (text: string): boolean => text === '{' || (CLOSER.test(text) && /[({[]$/.test(text));
    const isEdge = ({ lines, indents }: FileLines, i: number, depth: number): boolean =>
      indents[i]! <= depth && !isInner(lines[i]!);
    const depth = old.indents[line - 1]!;
    const head = old.lines.findLastIndex((_, i) => i < line - 1 && isEdge(old, i, depth));
    if (old.indents[head] !== depth || CLOSER.test(old.lines[head]!) || isInner(old.lines[line - 1]!)) return undefined;
    const start = this.follow(head + 1);
    if (start === undefined) return undefined;
    const newDepth = current.indents[start - 1]!;
    const end = current.lines.findIndex((_, i) => i >= start && isEdge(current, i, newDepth));
    return CLOSER.test(current.lines[end] ?? '') && current.indents[end] === newDepth ? end + 1 : undefined;
  }
}

const followerOf = memoized((old: NamedFile) =>
  memoized((file: NamedFile) => new LineFollower(linesOf(old), linesOf(file))),
);

/** The range that holds the same lines after an edit; `undefined` if its first or last line is gone. */
export function movedRange({ from, to }: LineRange, old: NamedFile, file: NamedFile): LineRange | undefined {
  const lines = followerOf(old)(file);
  const [shown, after] = [linesOf(old).lines.slice(from - 1, to), linesOf(file).lines];
  const place = lines.onlyPlaceOf(shown);
  if (place !== undefined) return { from: place, to: to && place + to - from };
  const [first, last] = [lines.follow(from), to && lines.follow(to)];
  if (first === undefined || (to !== undefined && (last === undefined || last < first))) return undefined;
  // An end that moved far away on its own would sweep in all the lines that it passed.
  const inside = new Set(shown);
  const swept = after.slice(first - 1, last).filter((line) => /\w/.test(line) && !inside.has(line));
  const isSure = (): boolean => first === lines.byDiff(from) && last === (to && lines.byDiff(to));
  if (swept.some((line) => lines.onlyPlaceOf([line])) && !isSure()) return undefined;
  return { from: first, to: last };
}

/** A range, written in the form of an older one. */
export function spellRange({ from, to }: LineRange, like: string): string {
  if (to === undefined || like.endsWith('-')) return `L${from}-`;
  return to === from && !like.includes('-') ? `L${from}` : `L${from}-${/-\d/.test(like) ? '' : 'L'}${to}`;
}
