import type { Node } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { unwrapped } from '../../languages/typescript/parse.ts';
import type { Declaration, Kind, Supertype } from './declaration.ts';
import {
  baseDeclaration,
  genericsOf,
  isFunction,
  keyOf,
  literalType,
  membersOf,
  OVERLOAD,
  textOf,
  typeOf,
  withFunction,
  type Script,
} from './typescript-declarations.ts';

const IMPLICIT_CONSTRUCTOR = {
  kind: 'constructor',
  name: 'constructor',
  visibility: 'public',
  modifiers: [],
  annotations: [],
  parameters: [],
  origin: 'implicit',
} as const;

/**
 * What a statement other than a namespace declares. Its comment ends at `start`, which is at `export` if it has one.
 */
export function declarationsOfStatement(script: Script, node: Node, start: number, given = 'default'): Declaration[] {
  const name =
    'id' in node && node.id?.type === 'Identifier' && !node.type.endsWith('Expression') ? node.id.name : given;
  const base = (kind: Kind): Declaration => baseDeclaration(script, kind, name, node, start);
  const related = (spans: readonly Span[] | null | undefined, relation: Supertype['relation']): Supertype[] =>
    (spans ?? []).map((span) => ({ type: textOf(script, span), relation }));
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'TSDeclareFunction':
      return [{ ...withFunction(script, base('function'), node), keyword: node.body ? undefined : OVERLOAD }];
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const parent = node.superClass && [
        { start: node.superClass.start, end: (node.superTypeArguments ?? node.superClass).end },
      ];
      const supertypes = [...related(parent, 'extends'), ...related(node.implements, 'implements')];
      const members = membersOf(script, node.body.body);
      const hasConstructor = parent || members.some(({ kind }) => kind === 'constructor');
      return [
        {
          ...base('class'),
          typeParameters: genericsOf(script, node.typeParameters),
          supertypes,
          members: hasConstructor
            ? members
            : [{ ...IMPLICIT_CONSTRUCTOR, line: script.lineOf(node.start) }, ...members],
        },
      ];
    }
    case 'TSInterfaceDeclaration': {
      const members = membersOf(script, node.body.body);
      return [
        {
          ...base('interface'),
          typeParameters: genericsOf(script, node.typeParameters),
          supertypes: related(node.extends, 'extends'),
          members,
        },
      ];
    }
    case 'TSTypeAliasDeclaration': {
      const parts =
        node.typeAnnotation.type === 'TSIntersectionType' ? node.typeAnnotation.types : [node.typeAnnotation];
      const literals = parts
        .filter((part) => part.type === 'TSTypeLiteral')
        .filter(({ members }) => members.length > 0);
      return [
        {
          ...base('type'),
          typeParameters: genericsOf(script, node.typeParameters),
          type: textOf(script, node.typeAnnotation, literals),
          supertypes:
            parts.length > 1
              ? related(
                  parts.filter((part) => part.type === 'TSTypeReference'),
                  'extends',
                )
              : undefined,
          members: membersOf(
            script,
            literals.flatMap(({ members }) => members),
          ),
        },
      ];
    }
    case 'TSEnumDeclaration': {
      const members = node.body.members.map((one) => ({
        ...baseDeclaration(script, 'entry', keyOf(script, one.id), one),
        value: one.initializer ? textOf(script, one.initializer) : undefined,
      }));
      return [{ ...base('enum'), modifiers: node.const ? ['const'] : [], members }];
    }
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) => {
        const [stated, value] = [typeOf(script, id), init && unwrapped(init)];
        const type = stated ?? literalType(script, init);
        if (!type && id.type === 'Identifier' && (isFunction(value) || value?.type === 'ClassExpression'))
          return declarationsOfStatement(script, value, start, id.name);
        const literal =
          node.kind === 'const' && id.type === 'Identifier' && value?.type === 'Literal'
            ? textOf(script, value)
            : undefined;
        return namesInPattern(id).map((name) => ({
          ...base('property'),
          name,
          keyword: node.kind,
          ...(id.type === 'Identifier' && type ? { type, value: literal } : { isInferred: true }),
        }));
      });
    default:
      return [];
  }
}

function namesInPattern(node: Node | null): string[] {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'ObjectPattern')
    return node.properties.flatMap((one) => namesInPattern(one.type === 'Property' ? one.value : one));
  if (node?.type === 'ArrayPattern') return node.elements.flatMap(namesInPattern);
  if (node?.type === 'RestElement') return namesInPattern(node.argument);
  return node?.type === 'AssignmentPattern' ? namesInPattern(node.left) : [];
}
