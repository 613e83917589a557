// Lines and indents of a text with `\n` endings.

export const isBlank = (text: string): boolean => text.trim() === '';

export const indentOf = (line: string): string => /^[ \t]*/.exec(line)![0];

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

export { lineEnd } from '../../shared/lines.ts';

/** Takes off leading blank lines, trailing white space and the common indent, with no regard to strings. */
export function tidy(code: string): string {
  const lines = code
    .slice(lineStart(code, code.length - code.trimStart().length))
    .trimEnd()
    .split('\n');
  let indent = Infinity;
  for (let i = 0; i < lines.length; i++) {
    const { length } = lines[i]!.trimStart();
    if (length > 0) indent = Math.min(indent, lines[i]!.length - length);
  }
  return lines.map((line) => line.slice(indent)).join('\n');
}
