// Finds the fences that people wrote by hand: all but those in Korro's blocks and in comments.
import { FenceReader } from '../markdown/fences.ts';
import { scanDoc } from '../markdown/scan.ts';
import { withoutIndent } from '../shared/lines.ts';

export interface WrittenFence {
  /** The line of the opening marks. The code starts on the next. */
  readonly line: number;
  /** What follows the opening marks. */
  readonly info: string;
  /** The last line with text above it. */
  readonly caption: string;
  /** Without the marks of the quotes and the indent of the lists that it is in. */
  readonly lines: readonly string[];
  /** True between `VERIFY off` and `VERIFY on`. */
  readonly isOff: boolean;
}

/** Both forms count in any doc, because Docusaurus reads `.md` files as MDX. */
const SWITCH = /^[ \t>]*(?:<!--|\{ ?\/\*)-*[ \t]*VERIFY\b[ \t]*(\w*)/;
const COMMENT_START = /^[ \t>]*(<!--|\{ ?\/\*)/;

/** Fences of Docusaurus and MyST that hold more of the doc, and no code. */
const WRAPPER = /^(mdx-code-block|\{(tab|tab-set|tab-item|note|tip|warning|admonition|dropdown)\})/;

/** `badSwitches` are the lines of `VERIFY` directives that say neither `on` nor `off`. */
export function readFences(text: string, path: string): { fences: WrittenFence[]; badSwitches: number[] } {
  const blockEnds = new Map(scanDoc(text, path).blocks.map(({ line, endLine }) => [line, endLine]));
  const fences: (WrittenFence & { lines: string[] })[] = [];
  const badSwitches: number[] = [];
  const lines = text.split('\n');
  const reader = new FenceReader('mdx');
  let isOff = false;
  /** Where each wrapper that is open will close. */
  const wrapperEnds = new Set<number>();
  const lineAfter = (start: number, test: (line: string) => boolean): number => {
    let at = start;
    while (at < lines.length && !test(lines[at]!)) at++;
    return at;
  };

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (!reader.open && wrapperEnds.has(at)) continue;
    const part = reader.read(line);
    if (part === 'code') fences.at(-1)!.lines.push(reader.withoutQuoteMarks(line));
    if (part === 'opening') {
      const { marks, info } = reader.open!;
      if (WRAPPER.test(info)) {
        wrapperEnds.add(lineAfter(at + 1, (later) => later.trim() === marks));
        reader.endBlock();
      } else
        fences.push({ line: at + 1, info, caption: lines[at - 1]?.trim() || (lines[at - 2] ?? ''), lines: [], isOff });
    }
    if (part) continue;
    const word = SWITCH.exec(line)?.[1]?.toLowerCase();
    if (word === 'on' || word === 'off') isOff = word === 'off';
    else if (word !== undefined) badSwitches.push(at + 1);
    const opener = COMMENT_START.exec(line)?.[1];
    if (opener === undefined) continue;
    const closer = opener === '<!--' ? '-->' : '*/';
    at = (blockEnds.get(at + 1) ?? lineAfter(at, (later) => later.includes(closer)) + 1) - 1;
    reader.endBlock();
  }
  return { fences: fences.map((fence) => ({ ...fence, lines: withoutIndent(fence.lines) })), badSwitches };
}
