import { MAX_NESTING } from '../shared/limits.ts';
import { matchAt } from '../shared/patterns.ts';
import { readFenceLine, runLength, type FenceLine } from './fence-line.ts';

// As much of CommonMark's block structure as it takes to tell which lines lie in a code fence. A Markdown parser would
// cost the hook more to load than the whole scan takes, and could not skip the blocks.

export interface OpenFence extends FenceLine {
  readonly kind: 'fence';
  /** Where its line starts. */
  readonly offset: number;
  /** It stands in what CommonMark calls indented code, as fences in indented HTML do. */
  readonly indented: boolean;
}

type Leaf =
  | OpenFence
  | { readonly kind: 'none' | 'paragraph' | 'empty-item' }
  /** With no `until`, it runs to a blank line. */
  | { readonly kind: 'html'; readonly until?: RegExp };

/** What is open after a line. */
export interface Structure {
  /** Outermost first: `QUOTE`, or the indent of a list item's content. */
  readonly containers: readonly number[];
  readonly leaf: Leaf;
  /** The fence that this line closed. */
  readonly closed?: OpenFence;
  /** The line was empty, so another empty one changes nothing. */
  readonly blank?: boolean;
}

export const QUOTE = 0;
const NONE: Leaf = { kind: 'none' };
const PARAGRAPH: Leaf = { kind: 'paragraph' };
const EMPTY_ITEM: Leaf = { kind: 'empty-item' };

export const TOP: Structure = { containers: [], leaf: NONE };

export const withNoLeaf = ({ containers }: Structure): Structure => ({ containers, leaf: NONE });

export const BLOCK_TAGS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|' +
  'fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|' +
  'menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|' +
  'track|ul';

const HTML_STARTS: readonly (readonly [start: RegExp, until?: RegExp])[] = [
  [/^<!--/, /-->/],
  [/^<(?:script|pre|textarea|style)(?:[ >]|$)/i, /<\/(?:script|pre|textarea|style)>/i],
  [/^<\?/, /\?>/],
  [/^<![A-Za-z]/, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:[ >]|/>|$)`, 'i')],
];
const LONE_TAG =
  /^(?:<[a-z][a-z\d-]*(?: +[a-z_:][\w.:-]*(?: *= *(?:[^ "'=<>`]+|'[^']*'|"[^"]*"))?)* *\/?>|<\/[a-z][a-z\d-]* *>) *$/i;
const MAX_TAG_LENGTH = 10_000;
const LIST_MARKER = /(?:[-+*]|(\d{1,9})[.)])(?= |$)/y;

/** The structure after one more line. MDX has neither indented code nor HTML blocks. */
export function advance(before: Structure, typed: string, offset: number, mdx: boolean): Structure {
  if (typed === '' && before.blank) return before;
  const line = typed.includes('\t') ? expandTabs(typed) : typed;
  const { leaf } = before;
  const { depth, column } = enterContainers(before, line, mdx);
  const inside = depth === before.containers.length;
  const at = skipSpaces(line, column);

  if (inside && leaf.kind === 'fence' && !(leaf.indented && at - column < 4 && at < line.length)) {
    const run = runLength(line, at, leaf.marks[0]!);
    const closes = run >= leaf.marks.length && skipSpaces(line, at + run) === line.length;
    return closes && (mdx || leaf.indented || at - column < 4) ? { ...withNoLeaf(before), closed: leaf } : before;
  }
  if (inside && leaf.kind === 'html') {
    return (leaf.until ? leaf.until.test(line.slice(at)) : at === line.length) ? withNoLeaf(before) : before;
  }

  const opened: number[] = [];
  const next = openBlocks(line, column, { offset, mdx, afterText: leaf === PARAGRAPH, inside }, opened);
  // A paragraph goes on, even outside its containers, unless something interrupts it.
  if (next === PARAGRAPH && leaf === PARAGRAPH && opened.length === 0) return before;
  const kept = inside ? before.containers : before.containers.slice(0, depth);
  return { containers: opened.length === 0 ? kept : kept.concat(opened), leaf: next, blank: line === '' };
}

interface Place {
  readonly offset: number;
  readonly mdx: boolean;
  /** The line before is part of a paragraph. */
  readonly afterText: boolean;
  /** The line is in all the containers of the line before. */
  readonly inside: boolean;
}

/** Adds the containers that the line opens to `opened`, and gives the leaf that follows their marks. */
function openBlocks(line: string, column: number, place: Place, opened: number[]): Leaf {
  const { offset, mdx } = place;
  const ruleFrom = ruleStart(line);
  for (let from = column; opened.length <= MAX_NESTING;) {
    const at = skipSpaces(line, from);
    if (at === line.length) return opened.at(-1) ? EMPTY_ITEM : NONE;
    const afterText = place.afterText && opened.length === 0;
    if (!mdx && at - from >= 4) return afterText ? PARAGRAPH : (fenceAt(line, at, offset, true) ?? NONE);

    const first = line[at];
    if (first === '>') {
      opened.push(QUOTE);
      from = at + (line[at + 1] === ' ' ? 2 : 1);
      continue;
    }
    if (first === '`' || first === '~') return fenceAt(line, at, offset, false) ?? PARAGRAPH;
    if (first === '<') return mdx ? NONE : (htmlAt(line.slice(at), afterText) ?? PARAGRAPH);
    if (first === '#') return /^#{1,6}(?: |$)/.test(line.slice(at)) ? NONE : PARAGRAPH;
    const interrupts = afterText && place.inside;
    if (interrupts && (first === '=' || first === '-') && /^(?:=+|-+) *$/.test(line.slice(at))) return NONE;
    if (at >= ruleFrom && /^(?:[-*_] *){3}/.test(line.slice(at))) return NONE;

    const marker = matchAt(LIST_MARKER, line, at);
    if (!marker) return PARAGRAPH;
    const markerEnd = at + marker[0].length;
    const content = skipSpaces(line, markerEnd);
    const empty = content === line.length;
    if (interrupts && (empty || Number(marker[1] ?? 1) !== 1)) return PARAGRAPH;
    const next = empty || (!mdx && content - markerEnd > 4) ? markerEnd + 1 : content;
    opened.push(next - from);
    from = Math.min(next, line.length);
  }
  return NONE;
}

/** How many of the open containers the line stays in, and where their marks end. */
function enterContainers(before: Structure, line: string, mdx: boolean): { depth: number; column: number } {
  const { containers, leaf } = before;
  let depth = 0;
  let column = 0;
  for (let at = skipSpaces(line, 0); depth < containers.length; depth++) {
    if (at === line.length) {
      // A blank line ends a quote, and a list item only if that is still empty.
      const quote = containers.indexOf(QUOTE, depth);
      return { depth: quote === -1 ? containers.length - Number(leaf === EMPTY_ITEM) : quote, column: at };
    }
    const width = containers[depth]!;
    if (width === QUOTE) {
      if (line[at] !== '>' || (!mdx && at - column >= 4)) break;
      column = at + (line[at + 1] === ' ' ? 2 : 1);
      at = skipSpaces(line, column);
    } else if (at - column >= width) {
      column += width;
    } else {
      break;
    }
  }
  return { depth, column };
}

function fenceAt(line: string, at: number, offset: number, indented: boolean): OpenFence | undefined {
  const opening = readFenceLine(line, at);
  return opening && { kind: 'fence', marks: opening.marks, info: opening.info, offset, indented };
}

function htmlAt(rest: string, afterText: boolean): Leaf | undefined {
  for (const [start, until] of HTML_STARTS) {
    if (start.test(rest)) return until?.test(rest) ? NONE : { kind: 'html', until };
  }
  return !afterText && rest.length <= MAX_TAG_LENGTH && LONE_TAG.test(rest) ? { kind: 'html' } : undefined;
}

/** From where on the line holds only spaces and one of the characters that draw a rule. */
function ruleStart(line: string): number {
  let at = line.length;
  while (line[at - 1] === ' ') at--;
  const mark = line[at - 1];
  if (mark !== '-' && mark !== '*' && mark !== '_') return line.length;
  while (line[at - 1] === mark || line[at - 1] === ' ') at--;
  return at;
}

const skipSpaces = (line: string, from: number): number => from + runLength(line, from, ' ');

function expandTabs(line: string): string {
  let added = 0;
  return line.replace(/\t+/g, (tabs, at: number) => {
    const width = tabs.length * 4 - ((at + added) % 4);
    added += width - tabs.length;
    return ' '.repeat(width);
  });
}
