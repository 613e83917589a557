import type { Node } from 'web-tree-sitter';
import type { DeclarationKind } from '../language.ts';
import { braced, childOfType, childrenOf, field, spanOf, type Grammar } from './grammar.ts';

const KINDS: Readonly<Record<string, DeclarationKind>> = {
  class_declaration: 'class',
  struct_declaration: 'class',
  record_declaration: 'class',
  enum_declaration: 'class',
  interface_declaration: 'interface',
  delegate_declaration: 'type',
  method_declaration: 'function',
  local_function_statement: 'function',
  property_declaration: 'property',
};

const TEST = /(^|\.)(\w*Fact|\w*Theory|Test|TestCase|TestCaseSource|TestMethod|DataTestMethod)(Attribute)?$/;

const nameOf = (node: Node): string => field(node, 'name')?.text.replace(/^@/, '') ?? '';

export const csharp: Grammar = {
  name: 'c-sharp',
  transparent: new Set([
    'global_statement',
    'preproc_if',
    'preproc_elif',
    'preproc_else',
    'extension_declaration',
    'extension_body',
  ]),
  namespace: (root) => field(childOfType(root, 'file_scoped_namespace_declaration'), 'name')?.text,
  read(node) {
    if (node.type === 'namespace_declaration') {
      const parts = nameOf(node).split('.');
      return { name: parts.pop() ?? '', owners: parts, members: childrenOf(field(node, 'body')) };
    }
    const kind = KINDS[node.type];
    if (!kind) return undefined;
    const [name, block] = [nameOf(node), field(node, 'body') ?? field(node, 'accessors')];
    const body =
      braced(block) ??
      spanOf(childrenOf(childOfType(node, 'arrow_expression_clause')).findLast((child) => child.type !== 'comment'));
    if (kind !== 'function') return { kind, name, body, members: kind === 'property' ? [] : childrenOf(block) };
    const attributes = childrenOf(node).flatMap((child) => (child.type === 'attribute_list' ? childrenOf(child) : []));
    return { kind, name, body, isTest: attributes.some((attribute) => TEST.test(nameOf(attribute))) || undefined };
  },
};
