// Finds the doc comments that stand inside a declaration: on parameters, and in its types and object literals.
import type { Node } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { isNode } from '../../modules/commonjs.ts';
import { countWhile } from '../../shared/lines.ts';
import type { InnerComment } from './declaration.ts';
import { commentBefore, keyOf, textOf, type Script } from './typescript-text.ts';

function hasDocComment({ comments }: Script, { start, end }: Span): boolean {
  for (
    let i = countWhile(comments, (comment) => comment.start < start);
    i < comments.length && comments[i]!.start < end;
    i++
  )
    if (comments[i]!.value.startsWith('*')) return true;
  return false;
}

/** The name by which a commented part of a type is listed, if the node is such a part. */
function labelOf(script: Script, node: Node, parent: Node): string | undefined {
  if ('key' in node) return keyOf(script, node.key as Node, 'computed' in node && node.computed);
  if (node.type === 'TSNamedTupleMember') return node.label.name;
  if (node.type === 'TSIndexSignature')
    return `[${node.parameters.map((parameter) => textOf(script, parameter)).join()}]`;
  if (node.type === 'TSCallSignatureDeclaration' || node.type === 'TSConstructSignatureDeclaration')
    return textOf(script, node).replace(/[;,]$/, '');
  return node.type === 'Identifier' && 'params' in parent ? node.name : undefined;
}

/** The comments inside a type or a literal. Their names start with `prefix`, and the nodes in `skipped` are left out. */
export function commentsInside(
  script: Script,
  root: Node | null | undefined,
  section: InnerComment['section'],
  prefix = '',
  skipped: readonly Node[] = [],
): InnerComment[] {
  const found: InnerComment[] = [];
  function visit(parent: Node, path: string): void {
    // The first alternative of a union has its comment before the union itself.
    if (parent.type === 'TSUnionType')
      for (const alternative of parent.types) {
        const comment = commentBefore(script, alternative.start, /^[\s|]*$/);
        const name = textOf(
          script,
          alternative,
          alternative.type === 'TSTypeLiteral' && alternative.end - alternative.start > MAX_LABEL_LENGTH
            ? [alternative]
            : [],
        );
        if (comment)
          found.push({ section: path ? section : 'Values', name: path ? `${path}: ${name}` : name, comment });
      }
    const isLeaf = parent.type === 'BlockStatement' || skipped.includes(parent);
    if (isLeaf || !hasDocComment(script, parent)) return;
    for (const node of Object.values(parent).flat().filter(isNode)) {
      const label = labelOf(script, node, parent);
      const name = label === undefined ? path : path && !/^[[(]/.test(label) ? `${path}.${label}` : path + label;
      const comment = label === undefined ? undefined : commentBefore(script, node.start);
      const kind = node.type.endsWith('SignatureDeclaration')
        ? 'Signatures'
        : node.type === 'Identifier'
          ? 'Parameters'
          : section;
      if (comment) found.push({ section: path ? section : kind, name, comment });
      visit(node, name);
    }
  }
  if (root) visit(root, prefix);
  return found.sort((a, b) => a.comment.line - b.comment.line);
}

const MAX_LABEL_LENGTH = 80;

/** The comments on and inside a function's parameters. */
export function parameterComments(script: Script, parameters: readonly Node[]): InnerComment[] {
  return parameters.flatMap((node) => {
    const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
    const pattern = declared.type === 'AssignmentPattern' ? declared.left : declared;
    const target = pattern.type === 'RestElement' ? pattern.argument : pattern;
    const name = target.type === 'Identifier' ? target.name : '';
    const comment = commentBefore(script, node.start);
    const own = comment ? [{ section: 'Parameters' as const, name: name || '{ … }', comment }] : [];
    return [...own, ...commentsInside(script, pattern, 'Parameters', name)];
  });
}

export const orUndefined = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);
