import type { Node } from 'web-tree-sitter';
import type { DeclarationKind } from '../language.ts';
import { braced, childrenOf, field, spanOf, type Grammar } from './grammar.ts';

const KINDS: Readonly<Record<string, DeclarationKind>> = {
  function_item: 'function',
  function_signature_item: 'function',
  struct_item: 'class',
  enum_item: 'class',
  union_item: 'class',
  trait_item: 'interface',
  mod_item: 'object',
  type_item: 'type',
  const_item: 'property',
  static_item: 'property',
};

const TEST = /^#\[\s*(\w+::)*(test|rstest)\b/;

/** In the tree, attributes stand before an item and not in it. */
function attributesOf(node: Node): Node[] {
  const attributes: Node[] = [];
  for (let at = node.previousNamedSibling; at; at = at.previousNamedSibling) {
    if (at.type === 'attribute_item') attributes.push(at);
    else if (!at.type.endsWith('comment')) break;
  }
  return attributes;
}

function typeName(type: Node | undefined): string {
  const inner = field(type, 'type') ?? field(type, 'name');
  return inner ? typeName(inner) : (type?.text ?? '');
}

export const rust: Grammar = {
  name: 'rust',
  read(node) {
    const body = field(node, 'body');
    if (node.type === 'impl_item') return { name: typeName(field(node, 'type')), members: childrenOf(body) };
    const kind = KINDS[node.type];
    // `mod a;` only points at another file.
    if (!kind || (kind === 'object' && !body)) return undefined;
    const attributes = attributesOf(node);
    return {
      kind,
      name: field(node, 'name')?.text.replace(/^r#/, '') ?? '',
      start: (attributes.at(-1) ?? node).startIndex,
      body: braced(body) ?? spanOf(field(node, 'value')),
      members: kind === 'object' || kind === 'interface' ? childrenOf(body) : [],
      isTest: (kind === 'function' && attributes.some(({ text }) => TEST.test(text))) || undefined,
    };
  },
};
