// Where a range of lines went.
import { diffArrays } from 'diff';
import type { LineRange } from '../../samples/cut-file.ts';
import { similarity } from './similarity.ts';

const MOST_EDITS = 4000;
const LEAST_LIKENESS = 0.5;

const CLOSER = /^(?:[)\]}]|<\/|(?:end|fi|done|esac)\b)/;

const linesOf = (text: string): string[] =>
  text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.trim());

/** The width of each line's indent. A blank line counts as deeper than any. */
const indentsOf = (text: string): number[] =>
  text.split('\n').map((line) => (line.trim() === '' ? Infinity : line.search(/\S/)));

/** The numbers of the lines at which `wanted` starts in `lines`. */
function placesOf(wanted: readonly string[], lines: readonly string[]): number[] {
  const places: number[] = [];
  for (let at = lines.indexOf(wanted[0]!); at >= 0; at = lines.indexOf(wanted[0]!, at + 1))
    if (wanted.every((line, i) => lines[at + i] === line)) places.push(at + 1);
  return places;
}

/** The one range of a text that holds this code, whatever its indent. */
export function rangeHolding(code: string, text: string): LineRange | undefined {
  const wanted = linesOf(code);
  const [from, other] = placesOf(wanted, linesOf(text));
  return from === undefined || other !== undefined ? undefined : { from, to: from + wanted.length - 1 };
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
  readonly before: string[];
  readonly after: string[];
  private diffed?: (line: number) => number | undefined;

  constructor(
    private readonly oldText: string,
    private readonly newText: string,
  ) {
    [this.before, this.after] = [linesOf(oldText), linesOf(newText)];
  }

  /** Where some lines start now, if each text has them exactly once. */
  onlyPlaceOf(lines: readonly string[]): number | undefined {
    const [place, other] = placesOf(lines, this.after);
    return other === undefined && placesOf(lines, this.before).length === 1 ? place : undefined;
  }

  byDiff(line: number): number | undefined {
    return (this.diffed ??= lineMap(this.before, this.after))(line);
  }

  /** A diff may pair up the wrong braces and blank lines, so it is asked last. */
  follow(line: number): number | undefined {
    const text = this.before[line - 1] ?? '';
    const known = CLOSER.test(text) ? this.followCloser(line) : /\w/.test(text) ? this.onlyPlaceOf([text]) : undefined;
    return known ?? this.byDiff(line);
  }

  /** A line that closes a block stays with the line that opens it: the nearest above at the same indent. */
  private followCloser(line: number): number | undefined {
    const [old, current] = [indentsOf(this.oldText), indentsOf(this.newText)];
    // A lone brace, or a line such as `} else {`, is neither the head of a block nor its end.
    const isInner = (text: string): boolean => text === '{' || (CLOSER.test(text) && /[({[]$/.test(text));
    const isEdge = (lines: string[], indents: number[], i: number, depth: number): boolean =>
      indents[i]! <= depth && !isInner(lines[i]!);
    const depth = old[line - 1]!;
    const head = this.before.findLastIndex((_, i) => i < line - 1 && isEdge(this.before, old, i, depth));
    if (old[head] !== depth || CLOSER.test(this.before[head]!) || isInner(this.before[line - 1]!)) return undefined;
    const start = this.follow(head + 1);
    if (start === undefined) return undefined;
    const end = this.after.findIndex((_, i) => i >= start && isEdge(this.after, current, i, current[start - 1]!));
    return CLOSER.test(this.after[end] ?? '') && current[end] === current[start - 1] ? end + 1 : undefined;
  }
}

/** The range that holds the same lines after an edit; `undefined` if its first or last line is gone. */
export function movedRange({ from, to }: LineRange, oldText: string, newText: string): LineRange | undefined {
  const lines = new LineFollower(oldText, newText);
  const place = lines.onlyPlaceOf(lines.before.slice(from - 1, to));
  if (place !== undefined) return { from: place, to: to && place + to - from };
  const [first, last] = [lines.follow(from), to && lines.follow(to)];
  if (first === undefined || (to !== undefined && (last === undefined || last < first))) return undefined;
  // An end that moved far away on its own would sweep in all the lines that it passed.
  const outside = new Set(lines.before.filter((line) => /\w/.test(line)));
  for (const line of lines.before.slice(from - 1, to)) outside.delete(line);
  const swept = lines.after.slice(first - 1, last).filter((line) => outside.has(line));
  const isSure = (): boolean => first === lines.byDiff(from) && last === (to && lines.byDiff(to));
  if (swept.some((line) => lines.onlyPlaceOf([line])) && !isSure()) return undefined;
  return { from: first, to: last };
}

/** A range, written in the form of an older one. */
export function spellRange({ from, to }: LineRange, like: string): string {
  if (to === undefined || like.endsWith('-')) return `L${from}-`;
  return to === from && !like.includes('-') ? `L${from}` : `L${from}-${/-\d/.test(like) ? '' : 'L'}${to}`;
}
