// Finds the doc comments that stand inside a declaration: on parameters, and in its types and object literals.
import type { Node } from 'oxc-parser';
import { startingIn } from '../../languages/language.ts';
import { isNode } from '../../modules/commonjs.ts';
import type { InnerComment } from './declaration.ts';
import { commentBefore, memberName, textOf, type Script } from './typescript-text.ts';

const MAX_LABEL_LENGTH = 80;

/** The name by which a commented part of a type is listed, if the node is such a part. */
function labelOf(script: Script, node: Node, parent: Node): string | undefined {
  if (node.type === 'TSNamedTupleMember') return node.label.name;
  if (node.type === 'TSCallSignatureDeclaration' || node.type === 'TSConstructSignatureDeclaration')
    return textOf(script, node).replace(/[;,]$/, '');
  return node.type === 'Identifier' && 'params' in parent ? node.name : memberName(script, node);
}

const sectionOf = ({ type }: Node): InnerComment['section'] | undefined =>
  type.endsWith('SignatureDeclaration') ? 'Signatures' : type === 'Identifier' ? 'Parameters' : undefined;

/** The comments inside a type or a literal. Their names start with `prefix`, and the nodes in `skipped` are left out. */
export function commentsInside(
  script: Script,
  root: Node | null | undefined,
  section: InnerComment['section'],
  prefix = '',
  skipped: readonly Node[] = [],
): InnerComment[] {
  const inner: InnerComment[] = [];
  function visit(parent: Node, path: string): void {
    // The first alternative of a union has its comment before the union itself.
    if (parent.type === 'TSUnionType')
      for (const alternative of parent.types) {
        const comment = commentBefore(script, alternative.start, /^[\s|]*$/);
        const isLong = alternative.type === 'TSTypeLiteral' && alternative.end - alternative.start > MAX_LABEL_LENGTH;
        const name = textOf(script, alternative, isLong ? [alternative] : []);
        if (comment)
          inner.push({ section: path ? section : 'Values', name: path ? `${path}: ${name}` : name, comment });
      }
    const isLeaf = parent.type === 'BlockStatement' || skipped.includes(parent);
    if (isLeaf || !startingIn(script.comments, parent).some(({ value }) => value.startsWith('*'))) return;
    for (const node of Object.values(parent).flat().filter(isNode)) {
      const label = labelOf(script, node, parent);
      const name = label === undefined ? path : path && !/^[[(]/.test(label) ? `${path}.${label}` : path + label;
      const comment = label === undefined ? undefined : commentBefore(script, node.start);
      if (comment) inner.push({ section: path ? section : (sectionOf(node) ?? section), name, comment });
      visit(node, name);
    }
  }
  if (root) visit(root, prefix);
  return inner.sort((a, b) => a.comment.line - b.comment.line);
}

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
