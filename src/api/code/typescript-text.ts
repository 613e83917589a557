// Reads text and comments out of a parsed TypeScript file.
import type { Comment, Node } from 'oxc-parser';
import { startingIn, type Span } from '../../languages/language.ts';
import { isNode } from '../../modules/commonjs.ts';
import { definesTypes } from '../../modules/read.ts';
import { countWhile } from '../../shared/lines.ts';
import { oneLine, rawComment, type RawComment } from './declaration.ts';

export interface Script {
  readonly text: string;
  readonly comments: readonly Comment[];
  readonly lineOf: (offset: number) => number;
}

/** The ends of the members of object types that only a line break separates from the next member. */
function bareMemberEnds(text: string, node: Node, into: number[] = []): number[] {
  if (node.type === 'TSTypeLiteral')
    for (const { end } of node.members.slice(0, -1)) if (!';,'.includes(text[end - 1]!)) into.push(end);
  for (const child of Object.values(node).flat().filter(isNode)) bareMemberEnds(text, child, into);
  return into;
}

/** The text of a span on one line, without its comments, and with `{ … }` in place of each span in `folded`. */
export function textOf(script: Script, span: Span, folded: readonly Span[] = []): string {
  const { text } = script;
  const { start, end } = span;
  const mayLackSeparators = isNode(span) && /\{[^{\n]*\n/.test(text.slice(start, end));
  const cuts = [
    ...(mayLackSeparators ? bareMemberEnds(text, span) : []).map((at) => ({ start: at, end: at, fill: ';' })),
    ...startingIn(script.comments, span).map(({ start, end }) => ({ start, end, fill: '' })),
    ...folded.map(({ start, end }) => ({ start, end, fill: '{ … }' })),
  ];
  let [code, at] = ['', start];
  for (const cut of cuts.sort((a, b) => a.start - b.start)) {
    if (cut.start < at) continue;
    code += text.slice(at, cut.start) + cut.fill;
    at = cut.end;
  }
  return oneLine(code + text.slice(at, end)).replace(/^[|&] /, '');
}

export const isModuleComment = (text: string): boolean => /(^|\s)@(packageDocumentation|module)\b/.test(text);

export const docComment = ({ text, lineOf }: Script, { start, end }: Span): RawComment =>
  rawComment(text.slice(start, end), lineOf(start));

/** The doc comment before an offset, if only other comments and text that matches `gap` stand between. */
export function commentBefore(script: Script, offset: number, gap = /^\s*$/): RawComment | undefined {
  const { text, comments } = script;
  let edge = offset;
  for (let i = countWhile(comments, (comment) => comment.start < offset) - 1, comment; (comment = comments[i]); i--) {
    if (!gap.test(text.slice(comment.end, edge)) || isModuleComment(comment.value) || definesTypes(comment.value))
      break;
    if (comment.type === 'Block' && comment.value.startsWith('*')) return docComment(script, comment);
    edge = comment.start;
  }
  return undefined;
}

export function keyOf(script: Script, key: Node, isComputed = false): string {
  if (key.type === 'Literal') return String(key.value);
  return isComputed ? `[${textOf(script, key)}]` : textOf(script, key);
}

/** The name of a member of a class, a type or an object. An index signature is named like `[key: string]`. */
export function memberName(script: Script, node: Node): string | undefined {
  if ('key' in node) return keyOf(script, node.key as Node, 'computed' in node && node.computed);
  if (node.type !== 'TSIndexSignature') return undefined;
  return `[${node.parameters.map((parameter) => textOf(script, parameter)).join()}]`;
}
