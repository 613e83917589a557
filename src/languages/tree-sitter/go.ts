import type { Node } from 'web-tree-sitter';
import { braced, childOfType, childrenOf, field, spanOf, type NodeDeclaration, type Grammar } from './grammar.ts';

/** `go test` runs an example only if it states its output. */
function isTest(name: string, body: Node | undefined): true | undefined {
  if (/^(Test|Fuzz)(\P{Ll}|$)/u.test(name)) return name !== 'TestMain' || undefined;
  const comments = /^Example(\P{Ll}|$)/u.test(name) ? (body?.descendantsOfType('comment') ?? []) : [];
  return comments.some((comment) => /^\/[/*]\s*(unordered )?output:/i.test(comment.text)) || undefined;
}

function typesIn(node: Node): NodeDeclaration[] {
  const specs = childrenOf(node).filter((child) => child.type === 'type_spec' || child.type === 'type_alias');
  return specs.map((spec) => {
    const type = field(spec, 'type');
    const kind = type?.type === 'interface_type' ? 'interface' : type?.type === 'struct_type' ? 'class' : 'type';
    const shared = specs.length > 1 && { ...spanOf(spec), keyword: 'type' };
    return { kind, name: field(spec, 'name')?.text ?? '', ...shared };
  });
}

export const go: Grammar = {
  name: 'go',
  namespace: (root) => childOfType(childOfType(root, 'package_clause'), 'package_identifier')?.text,
  read(node) {
    if (node.type === 'type_declaration') return typesIn(node);
    if (node.type !== 'function_declaration' && node.type !== 'method_declaration') return undefined;
    const [name = '', body] = [field(node, 'name')?.text, field(node, 'body')];
    const receiver = field(node, 'receiver')?.descendantsOfType('type_identifier')[0]?.text;
    const role = receiver ? { owners: [receiver] } : { isTest: isTest(name, body) };
    return { kind: 'function', name, body: braced(body), ...role };
  },
};
