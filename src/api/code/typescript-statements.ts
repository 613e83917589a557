import type { Class, Node, TSType } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { bareValue } from '../../modules/commonjs.ts';
import { namesInPattern } from '../../modules/statements.ts';
import { IMPLICIT_CONSTRUCTOR, orUndefined, type Declaration, type Kind, type Supertype } from './declaration.ts';
import {
  baseDeclaration,
  genericsOf,
  isFunction,
  membersOf,
  OVERLOAD,
  valueOf,
  withFunction,
} from './typescript-declarations.ts';
import { commentsInside } from './typescript-inner-comments.ts';
import { keyOf, textOf, type Script } from './typescript-text.ts';
import type { Initializer } from './typescript-values.ts';

const related = (script: Script, spans: readonly Span[], relation: Supertype['relation']): Supertype[] =>
  spans.map((span) => ({ type: textOf(script, span), relation }));

function classParts(script: Script, node: Class): Partial<Declaration> {
  const { superClass, superTypeArguments } = node;
  const parents = superClass ? [{ start: superClass.start, end: (superTypeArguments ?? superClass).end }] : [];
  const supertypes = [...related(script, parents, 'extends'), ...related(script, node.implements ?? [], 'implements')];
  const members = membersOf(script, node.body.body);
  if (!superClass && !members.some(({ kind }) => kind === 'constructor'))
    members.unshift({ ...IMPLICIT_CONSTRUCTOR, name: 'constructor', line: script.lineOf(node.start) });
  return { supertypes, members };
}

/** The object types in an alias give it members, and the named types that they intersect with are its supertypes. */
function aliasParts(script: Script, meant: TSType): Partial<Declaration> {
  const parts = meant.type === 'TSIntersectionType' ? meant.types : [meant];
  const literals = parts.filter((part) => part.type === 'TSTypeLiteral').filter(({ members }) => members.length > 0);
  const members = literals.flatMap((literal) => literal.members);
  const named = parts.filter((part) => part.type === 'TSTypeReference');
  return {
    type: textOf(script, meant, literals),
    innerComments: orUndefined(commentsInside(script, meant, 'Properties', '', literals)),
    supertypes: parts.length > 1 ? related(script, named, 'extends') : undefined,
    members: membersOf(script, members),
  };
}

/** What a statement other than a namespace declares. Its comment ends at `start`, which is at `export` if it has one. */
export function declarationsOfStatement(script: Script, node: Node, start: number, given = 'default'): Declaration[] {
  const name =
    'id' in node && node.id?.type === 'Identifier' && !node.type.endsWith('Expression') ? node.id.name : given;
  const base = (kind: Kind): Declaration => ({
    ...baseDeclaration(script, kind, name, node, start),
    typeParameters: 'typeParameters' in node ? genericsOf(script, node.typeParameters) : undefined,
  });
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'TSDeclareFunction':
      return [{ ...withFunction(script, base('function'), node), keyword: node.body ? undefined : OVERLOAD }];
    case 'ClassDeclaration':
    case 'ClassExpression':
      return [{ ...base('class'), ...classParts(script, node) }];
    case 'TSInterfaceDeclaration': {
      const supertypes = related(script, node.extends, 'extends');
      return [{ ...base('interface'), supertypes, members: membersOf(script, node.body.body) }];
    }
    case 'TSTypeAliasDeclaration':
      return [{ ...base('type'), ...aliasParts(script, node.typeAnnotation) }];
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
        if (id.type === 'Identifier') return declarationOfVariable(script, { ...variable, name: id.name }, id, init);
        return namesInPattern(id).map((name) => ({ ...variable, name, isInferred: true }));
      });
    default:
      return [];
  }
}

/** A variable, or the function, class, enum or namespace that its value and its comment make of it. */
function declarationOfVariable(script: Script, variable: Declaration, target: Node, init: Initializer): Declaration {
  const value = init && bareValue(init);
  const facts = valueOf(script, target, init, variable.keyword === 'const');
  if (!facts.type && (isFunction(value) || value?.type === 'ClassExpression'))
    return { ...declarationsOfStatement(script, value, value.start, variable.name)[0]!, comment: variable.comment };
  const tag = /(?:^|\s)@(enum|namespace)\b/.exec(variable.comment?.text ?? '')?.[1];
  if (!tag || value?.type !== 'ObjectExpression') return { ...variable, ...facts };
  const members = membersOf(script, value.properties).map((member): Declaration => {
    if (tag === 'enum') return { ...member, kind: 'entry', type: undefined, isInferred: undefined };
    return member.kind === 'property' ? { ...member, keyword: 'const' } : member;
  });
  return { ...variable, kind: tag as Kind, members };
}

/** What assigning a value to a name declares. `place` is the statement or property that has the comment. */
export function declarationOfValue(
  script: Script,
  name: string,
  value: Initializer,
  place: Node,
  keyword?: string,
): Declaration {
  const variable = { ...baseDeclaration(script, 'property', name, place), keyword };
  return declarationOfVariable(script, variable, place, value);
}
