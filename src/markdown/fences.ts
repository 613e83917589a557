// The one reader of code fences: in docs, in the text of blocks and in doc comments.
import { mayHoldFence, readFenceLine, type FenceLine } from './fence-line.ts';
import { Lines } from './lines.ts';
import { advance, QUOTE, TOP, withNoLeaf, type OpenFence } from './structure.ts';

/**
 * - `markdown` is CommonMark.
 * - `mdx` has neither indented code nor HTML blocks. So a fence may be indented freely and may follow a tag directly,
 *   as the fences in tabs do.
 * - `comment` is `mdx` for doc comments, whose tools split off the tags before they read any list. A fence may open
 *   after a tag, as in `@example`, and it does not end with its list item.
 */
export type Flavor = 'markdown' | 'mdx' | 'comment';

const LEADING_TAG = /^ {0,3}@\w+[ \t]+/;

/** Follows the fences of a text line by line, for a caller that reads the other lines by rules of its own. */
export class FenceReader {
  private structure = TOP;

  constructor(private readonly flavor: Flavor) {}

  /** The fence that is open after the last line. */
  get open(): OpenFence | undefined {
    const { leaf } = this.structure;
    return leaf.kind === 'fence' ? leaf : undefined;
  }

  /** Takes the next line, and says which part of a fence it is. */
  read(line: string): 'opening' | 'code' | 'closing' | undefined {
    const before = this.open;
    const isComment = this.flavor === 'comment';
    const markdown = isComment && !before ? line.replace(LEADING_TAG, '') : line;
    this.structure = advance(this.structure, markdown, 0, this.flavor !== 'markdown');
    const { open } = this;
    if (!open) return before && this.structure.closed === before ? 'closing' : undefined;
    if (open === before) return 'code';
    if (isComment) this.structure = { containers: this.quotes(), leaf: open };
    return 'opening';
  }

  /** A line of the open fence, without the marks of the quotes that the fence is in. */
  withoutQuoteMarks(line: string): string {
    return this.quotes().reduce((rest) => rest.replace(/^[ \t]*> ?/, ''), line);
  }

  /** Forgets the open fence or paragraph. Lists and quotes stay open. */
  endBlock(): void {
    this.structure = withNoLeaf(this.structure);
  }

  private quotes(): number[] {
    return this.structure.containers.filter((container) => container === QUOTE);
  }
}

/** A fence, with its offsets in the text that was read. */
export interface Fence extends FenceLine {
  /** Where its opening line starts. */
  readonly start: number;
  /** Where the line after its last one starts, or the end of the text. */
  readonly end: number;
  /** What stands before the marks on the opening line. */
  readonly prefix: string;
  /** Its lines of code as they stand, with no line ending after the last. */
  readonly code: string;
  /** False if the end of the text, or of a list item or a quote, ended it. */
  readonly isClosed: boolean;
}

/** The fences of a text, in order. It reads no further than the last one that is asked for. */
export function* fencesIn(text: string, flavor: Flavor): Generator<Fence, void> {
  if (!mayHoldFence(text)) return;
  const lines = new Lines(text);
  const reader = new FenceReader(flavor);
  let start: number | undefined;
  const fenceUntil = (from: number, codeEnd: number, end: number): Fence => {
    const codeStart = lines.after(from);
    const opening = lines.between(from, codeStart);
    const column = opening.search(/[`~]/);
    const { marks, info } = readFenceLine(opening, column)!;
    const code = text.slice(codeStart, codeEnd).replace(/\r?\n$/, '');
    return { marks, info, start: from, end, prefix: opening.slice(0, column), code, isClosed: end > codeEnd };
  };
  for (let at = 0, next; at < text.length; at = next) {
    next = lines.after(at);
    const part = reader.read(lines.between(at, next));
    if (part === 'code') continue;
    if (start !== undefined) yield fenceUntil(start, at, part === 'closing' ? next : at);
    start = part === 'opening' ? at : undefined;
  }
  if (start !== undefined) yield fenceUntil(start, text.length, text.length);
}

/** True for a fence as Korro writes one outside tabs: of backticks, at the margin. */
export const isPlainFence = ({ prefix, marks }: Fence): boolean => prefix === '' && marks[0] === '`';

/** The fences in a block's text that Korro could have written, and that are whole. */
export const plainFencesIn = (body: string): Fence[] =>
  [...fencesIn(body, 'mdx')].filter((fence) => fence.isClosed && isPlainFence(fence));

/** Where a line in a fence would close it but for its info string. That is the sign of a lost closing line. */
export function reopeningIn(text: string, { marks, start, end }: Fence): number | undefined {
  const lines = new Lines(text);
  for (let at = lines.after(start); at < end; at = lines.after(at))
    if (text.startsWith(marks, at) && readFenceLine(lines.between(at, lines.after(at)), 0)?.info) return at;
  return undefined;
}

/** A text with these fences of it, and the stretches between them, each rewritten. */
export function rewriteAround(
  text: string,
  fences: Iterable<Fence>,
  rewrite: { fence?: (source: string, fence: Fence) => string; prose?: (source: string) => string },
): string {
  const { fence: ofFence = (source) => source, prose: ofProse = (source) => source } = rewrite;
  let [result, from] = ['', 0];
  for (const fence of fences) {
    result += ofProse(text.slice(from, fence.start)) + ofFence(text.slice(fence.start, fence.end), fence);
    from = fence.end;
  }
  return result + ofProse(text.slice(from));
}
