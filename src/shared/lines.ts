/** The number, from 1, of the line that holds an offset. For many offsets in one text, use `lineFinder`. */
export const lineAt = (text: string, offset: number): number => lineFinder(text.slice(0, offset))(offset);

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Returns a function that gives the line number, from 1, of an offset. The text must have `\n` endings. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = lineStarts(text);
  return (offset) => countWhile(starts, (start) => start <= offset);
}

/** Binary search: the index of the first item that fails `test`. Passing items must come first. */
export function countWhile<T>(items: ArrayLike<T>, test: (item: T, index: number) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The line ending for a line that is added to a text. */
export const eolOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** The offset at which the line at an offset starts. */
export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

/** The offset of the `\n` that ends the line at an offset, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export const isBlank = (text: string): boolean => text.trim() === '';

export const indentOf = (line: string): string => /^[ \t]*/.exec(line)![0];

/** The width of the indent that all the lines have, leaving out those that are blank. */
export const commonIndent = (lines: readonly string[]): number =>
  lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, line.search(/\S/))), Infinity);

export const withoutIndent = (lines: readonly string[], width = commonIndent(lines)): string[] =>
  lines.map((line) => line.slice(width));

/** Takes off leading blank lines and trailing white space. The first line keeps its indent. */
export const trimLines = (text: string): string =>
  text.slice(lineStart(text, text.length - text.trimStart().length)).trimEnd();

/** Trims code and takes off its common indent, with no regard to strings. */
export const tidy = (code: string): string => withoutIndent(trimLines(code).split('\n')).join('\n');
