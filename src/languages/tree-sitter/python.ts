import type { Node } from 'web-tree-sitter';
import { matchAt } from '../../shared/patterns.ts';
import { childrenOf, field, spanOf, type Grammar } from './grammar.ts';

/** Not through `children`, which makes an object of every item in a long list. */
function lastCodeIn(node: Node): Node | null {
  let child = node.lastChild;
  while (child?.type === 'comment') child = child.previousSibling;
  return child;
}

/** Where a suite ends: after its last statement, and any comments that are indented into it. */
function endOf(node: Node, text: string): number {
  let last = node;
  for (let next; (next = lastCodeIn(last));) last = next;
  const comments = new RegExp(
    `[ \\t]*(?:#.*)?(?:(?:\\n[ \\t]*)*\\n[ \\t]{${node.startPosition.column + 1},}#.*)*`,
    'y',
  );
  return last.endIndex + (matchAt(comments, text, last.endIndex)?.[0].trimEnd().length ?? 0);
}

function docStringOf(body: Node | undefined): Node | undefined {
  const [first, second] = childrenOf(body).filter((child) => child.type !== 'comment');
  return second && first?.type === 'expression_statement' && first.firstChild?.type === 'string' ? first : undefined;
}

export const python: Grammar = {
  name: 'python',
  transparent: new Set([
    'if_statement',
    'elif_clause',
    'else_clause',
    'try_statement',
    'except_clause',
    'with_statement',
    'block',
  ]),
  read(outer, text) {
    const node = outer.type === 'decorated_definition' ? field(outer, 'definition') : outer;
    if (node?.type !== 'function_definition' && node?.type !== 'class_definition') return undefined;
    const [name = '', block, end] = [field(node, 'name')?.text, field(node, 'body'), endOf(node, text)];
    const colon = node.children.find((child) => child?.type === ':')?.endIndex ?? end;
    // A comment on the line of the `def`, such as `# noqa`, is no part of the body.
    const remark = matchAt(/[ \t]*(#.*)?/y, text, colon)![0];
    const body = { start: Math.min(end, colon + remark.length), end };
    const common = { name, end, body, docString: spanOf(docStringOf(block)) };
    if (node.type === 'class_definition') return { ...common, kind: 'class', members: childrenOf(block) };
    const isFixture = /^@(\w+\.)?fixture\b/m.test(text.slice(outer.startIndex, node.startIndex).replace(/^\s+/gm, ''));
    return { ...common, kind: 'function', isTest: (name.startsWith('test') && !isFixture) || undefined };
  },
};
