/** The number, from 1, of the line that holds an offset. For many offsets in one text, use `lineFinder`. */
export const lineAt = (text: string, offset: number): number => lineFinder(text.slice(0, offset))(offset);

/** Returns a function that gives the line number, from 1, of an offset. The text must have `\n` endings. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => countWhile(starts, (start) => start <= offset);
}

/** Binary search: the index of the first item that fails `test`. Passing items must come first. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The line ending for a line that is added to a text. */
export const eolOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** The offset of the `\n` that ends the line at an offset, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
