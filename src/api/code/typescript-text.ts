// Reads text and comments out of a parsed TypeScript file.
import type { Comment, Node } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { countWhile } from '../../shared/lines.ts';
import { oneLine, rawComment, type RawComment } from './declaration.ts';
import { definesTypes } from './jsdoc.ts';

export interface Script {
  readonly text: string;
  readonly comments: readonly Comment[];
  readonly lineOf: (offset: number) => number;
}

/** The text of a span on one line, without its comments, and with `{ … }` in place of each span in `folded`. */
export function textOf({ text, comments }: Script, { start, end }: Span, folded: readonly Span[] = []): string {
  const within = comments.slice(
    countWhile(comments, (one) => one.start < start),
    countWhile(comments, (one) => one.start < end),
  );
  let [code, at] = ['', start];
  for (const cut of [...within, ...folded].sort((a, b) => a.start - b.start)) {
    if (cut.start < at) continue;
    code += text.slice(at, cut.start) + (folded.includes(cut) ? '{ … }' : '');
    at = cut.end;
  }
  return oneLine(code + text.slice(at, end)).replace(/^[|&] /, '');
}

export const isModuleComment = (text: string): boolean => /(^|\s)@(packageDocumentation|module)\b/.test(text);

/** The doc comment before an offset, if only other comments and text that matches `gap` stand between. */
export function commentBefore(
  { text, comments, lineOf }: Script,
  offset: number,
  gap = /^\s*$/,
): RawComment | undefined {
  let edge = offset;
  for (let i = countWhile(comments, (one) => one.start < offset) - 1, one; (one = comments[i]); i--) {
    if (!gap.test(text.slice(one.end, edge)) || isModuleComment(one.value) || definesTypes(one.value)) break;
    if (one.type === 'Block' && one.value.startsWith('*'))
      return rawComment(text.slice(one.start, one.end), lineOf(one.start));
    edge = one.start;
  }
  return undefined;
}

export function keyOf(script: Script, key: Node, isComputed = false): string {
  if (key.type === 'Literal') return String(key.value);
  return isComputed ? `[${textOf(script, key)}]` : textOf(script, key);
}
