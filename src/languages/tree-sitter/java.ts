import { TEST_ANNOTATION } from '../jvm-tests.ts';
import type { DeclarationKind } from '../language.ts';
import { braced, childOfType, childrenOf, field, spanOf, type Grammar } from './grammar.ts';

const KINDS: Readonly<Record<string, DeclarationKind>> = {
  class_declaration: 'class',
  enum_declaration: 'class',
  record_declaration: 'class',
  interface_declaration: 'interface',
  annotation_type_declaration: 'interface',
  method_declaration: 'function',
};

export const java: Grammar = {
  name: 'java',
  transparent: new Set(['enum_body_declarations']),
  namespace: (root) => childOfType(childOfType(root, 'package_declaration'), 'scoped_identifier', 'identifier')?.text,
  read(node) {
    // The grammar takes a field of a compact source file for a local variable.
    if (/^(?:field|constant|local_variable)_declaration$/.test(node.type)) {
      const variables = childrenOf(node).filter((child) => child.type === 'variable_declarator');
      return variables.map((variable) => ({
        kind: 'property',
        name: field(variable, 'name')?.text ?? '',
        body: spanOf(field(variable, 'value')),
      }));
    }
    const kind = KINDS[node.type];
    if (!kind) return undefined;
    const [name = '', body] = [field(node, 'name')?.text, field(node, 'body')];
    if (kind !== 'function') return { kind, name, body: braced(body), members: childrenOf(body) };
    const isTest = childrenOf(childOfType(node, 'modifiers')).some((modifier) =>
      TEST_ANNOTATION.test(field(modifier, 'name')?.text ?? ''),
    );
    return { kind, name, body: braced(body), isTest: isTest || undefined };
  },
};
