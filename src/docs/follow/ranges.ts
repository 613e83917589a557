// Where a range of lines went.
import { diffArrays } from 'diff';
import type { LineRange } from '../../samples/cut-file.ts';
import { similarity } from './similarity.ts';

const MOST_EDITS = 4000;
const LEAST_LIKENESS = 0.5;

const linesOf = (text: string): string[] =>
  text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.trim());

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

/** The range that holds the same lines after an edit; `undefined` if its first or last line is gone. */
export function movedRange({ from, to }: LineRange, oldText: string, newText: string): LineRange | undefined {
  const [before, after] = [linesOf(oldText), linesOf(newText)];
  const shown = before.slice(from - 1, to);
  const [place, other] = placesOf(shown, after);
  // A diff may pair up the wrong braces and blank lines, so lines that are found whole are taken first.
  if (place !== undefined && other === undefined && placesOf(shown, before).length === 1)
    return { from: place, to: to && place + to - from };
  const map = lineMap(before, after);
  const [first, last] = [map(from), to && map(to)];
  if (first === undefined || (to !== undefined && (last === undefined || last < first))) return undefined;
  return { from: first, to: last };
}

/** A range, written in the form of an older one. */
export function spellRange({ from, to }: LineRange, like: string): string {
  if (to === undefined || like.endsWith('-')) return `L${from}-`;
  return to === from && !like.includes('-') ? `L${from}` : `L${from}-${/-\d/.test(like) ? '' : 'L'}${to}`;
}
