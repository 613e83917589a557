import { lineStart } from '../../shared/lines.ts';
import type { Tokens } from './tokens.ts';

/** The indentation of a text, from which its structure is guessed when its brackets do not balance. */
export interface Indentation {
  /** For each token, the indent of its line. */
  readonly indents: Int32Array;
  /** The first token, of those from this one on, that opens a line indented by no more than `indent`. */
  lineAtMost(from: number, indent: number): number;
}

/** The width of the white space that opens the line which starts at an offset. */
export function indentAt(text: string, start: number): number {
  let width = 0;
  for (let at = start; text[at] === ' ' || text[at] === '\t'; at++) width += text[at] === ' ' ? 1 : 4;
  return width;
}

export function layoutOf({ text, count, starts, breaks }: Tokens): Indentation {
  const indents = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    indents[i] = breaks[i] ? indentAt(text, lineStart(text, starts[i]!)) : indents[i - 1]!;
  }
  indents[count] = -1;

  // From the first token of a line to the next line that is less indented; from any other, to the next line.
  const jumps = new Int32Array(count + 1);
  for (let i = count - 1, nextLine = count; i >= 0; i--) {
    let to = nextLine;
    if (breaks[i]) {
      while (indents[to]! >= indents[i]!) to = jumps[to]!;
      nextLine = i;
    }
    jumps[i] = to;
  }

  return {
    indents,
    lineAtMost(from, indent) {
      let at = from;
      while (at < count && (!breaks[at] || indents[at]! > indent)) at = jumps[at]!;
      return at;
    },
  };
}
