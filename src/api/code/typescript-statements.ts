import type { Node } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { bareValue } from '../../modules/commonjs.ts';
import { namesInPattern } from '../../modules/statements.ts';
import type { Declaration, Kind, Supertype } from './declaration.ts';
import {
  baseDeclaration,
  genericsOf,
  isFunction,
  membersOf,
  OVERLOAD,
  valueOf,
  withFunction,
} from './typescript-declarations.ts';
import { commentsInside, orUndefined } from './typescript-inner-comments.ts';
import { keyOf, textOf, type Script } from './typescript-text.ts';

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
 * What a statement other than a namespace declares. Its comment ends at `start`, which is at `export` if it has member.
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
          innerComments: orUndefined(commentsInside(script, node.typeAnnotation, 'Properties', '', literals)),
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
      const members = node.body.members.map((member) => ({
        ...baseDeclaration(script, 'entry', keyOf(script, member.id), member),
        value: member.initializer ? textOf(script, member.initializer) : undefined,
      }));
      return [{ ...base('enum'), modifiers: node.const ? ['const'] : [], members }];
    }
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) => {
        const variable = { ...base('property'), keyword: node.kind };
        if (id.type === 'Identifier')
          return declarationOfVariable(script, { ...variable, name: id.name }, id, init, start);
        return namesInPattern(id).map((name) => ({ ...variable, name, isInferred: true }));
      });
    default:
      return [];
  }
}

/** A variable, or the function, class, enum or namespace that its value and its comment make of it. */
function declarationOfVariable(
  script: Script,
  variable: Declaration,
  target: Node,
  init: Node | null | undefined,
  start: number,
): Declaration {
  const value = init && bareValue(init);
  const facts = valueOf(script, target, init, variable.keyword === 'const');
  if (!facts.type && (isFunction(value) || value?.type === 'ClassExpression'))
    return declarationsOfStatement(script, value, start, variable.name)[0]!;
  const tag = /(?:^|\s)@(enum|namespace)\b/.exec(variable.comment?.text ?? '')?.[1];
  if (!tag || value?.type !== 'ObjectExpression') return { ...variable, ...facts };
  const members = membersOf(script, value.properties).map((member): Declaration =>
    tag === 'enum'
      ? { ...member, kind: 'entry', type: undefined, isInferred: undefined }
      : member.kind === 'property'
        ? { ...member, keyword: 'const' }
        : member,
  );
  return { ...variable, kind: tag as Kind, members };
}

/** What assigning a value to a name declares. `place` is the statement or property that has the comment. */
export const declarationOfValue = (
  script: Script,
  name: string,
  value: Node | undefined,
  place: Node,
  keyword: string | undefined,
): Declaration =>
  declarationOfVariable(
    script,
    { ...baseDeclaration(script, 'property', name, place), keyword },
    place,
    value,
    place.start,
  );
