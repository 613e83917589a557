import { withLf } from '../snapshot/text.ts';
import type { Block } from './doc.ts';
import { backticksAround, mayHoldFence } from './fence-line.ts';
import { scanDoc } from './scan.ts';
import { isDirectiveShaped, spellDirective, syntaxOf } from './syntax.ts';

export interface NewBody {
  readonly block: Block;
  /** Empty, or lines that each end in `\n`. */
  readonly body: string;
}

/** A block's text, without its prefix and with `\n` endings. */
export function bodyOf(text: string, { start, end, prefix }: Block): string {
  const body = withLf(text.slice(start, end));
  if (prefix === '') return body;
  const blank = prefix.trimEnd();
  return body
    .split('\n')
    .map((line) => (line.startsWith(prefix) ? line.slice(prefix.length) : line.trimEnd() === blank ? '' : line))
    .join('\n');
}

/** The doc with new text in some of its blocks, given in any order. */
export function withBodies(text: string, edits: readonly NewBody[]): string {
  const parts: string[] = [];
  let from = 0;
  for (const { block, body } of edits.toSorted((a, b) => a.block.start - b.block.start)) {
    parts.push(text.slice(from, block.start), withBlockLayout(body, block));
    from = block.end;
  }
  return parts.join('') + text.slice(from);
}

/** A body with its block's prefix and line endings. */
export function withBlockLayout(body: string, { prefix, eol }: Block): string {
  if (prefix === '' && eol === '\n') return body;
  const blank = prefix.trimEnd();
  const lines = body.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line) => (line === '' ? blank : prefix + line) + eol).join('');
}

/** Code in a fence that nothing in it can close or break out of, with no line ending before or after. */
export function fence(code: string, info: string): string {
  const least = code.includes('---') && code.split(/[\r\n]/).some(isDirectiveShaped) ? 4 : 3;
  const backticks = backticksAround(mayHoldFence(code) ? code : '', least);
  return `${backticks}${info}\n${code}\n${backticks}`;
}

/** Whether a block with this body would be read back whole. */
export function fitsInBlock(body: string, path: string): boolean {
  const syntax = syntaxOf(path);
  const head = `${spellDirective(syntax, 'FUN', 'a')}\n${body}`;
  return scanDoc(`${head}${spellDirective(syntax, 'END')}\n`, path).blocks[0]?.end === head.length;
}
