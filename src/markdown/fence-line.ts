// What makes one line the edge of a code fence. Which lines lie inside a fence is for structure.ts to say.

/** A line that opens a fence or, if it has no info string, may close one. */
export interface FenceLine {
  /** Three or more backticks, or three or more tildes. */
  readonly marks: string;
  /** What follows the marks, trimmed. */
  readonly info: string;
}

/** Matches somewhere in every such line. */
export const FENCE_HINT = /```|~~~/;

/** A quick test that passes every text with a fence in it. */
export const mayHoldFence = (text: string): boolean => FENCE_HINT.test(text);

export function runLength(line: string, from: number, character: string): number {
  let at = from;
  while (line[at] === character) at++;
  return at - from;
}

/** Reads the marks that stand at a column. Backticks with more backticks later on the line open a code span instead. */
export function readFenceLine(line: string, column: number): FenceLine | undefined {
  const mark = line[column];
  if (mark !== '`' && mark !== '~') return undefined;
  const end = column + runLength(line, column, mark);
  if (end - column < 3 || (mark === '`' && line.includes('`', end))) return undefined;
  return { marks: line.slice(column, end), info: line.slice(end).trim() };
}

export const closesFence = (line: FenceLine, marks: string): boolean =>
  line.info === '' && line.marks.startsWith(marks);

/** A run of at least `least` backticks that is longer than any run in the text, and so can enclose it. */
export const backticksAround = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
