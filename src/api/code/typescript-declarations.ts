import type { Node, TSTypeAnnotation, TSTypeParameterDeclaration } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { bareValue } from '../../modules/commonjs.ts';
import { orUndefined, type Declaration, type Kind, type Parameter } from './declaration.ts';
import { commentsInside, parameterComments } from './typescript-inner-comments.ts';
import { commentBefore, memberName, textOf, type Script } from './typescript-text.ts';
import { constantValue, constructorCall, evidentType, type Initializer } from './typescript-values.ts';

interface Callable {
  readonly params: readonly Node[];
  readonly typeParameters?: TSTypeParameterDeclaration | null;
  readonly returnType?: { readonly typeAnnotation: Node } | null;
  readonly body?: Node | null;
  readonly async?: boolean;
  readonly generator?: boolean;
}

function annotationOf(node: Node): TSTypeAnnotation | undefined {
  const annotation = 'typeAnnotation' in node ? (node.typeAnnotation as Node | null) : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation : undefined;
}

function typeOf(script: Script, node: Node): string | undefined {
  const annotation = annotationOf(node);
  return annotation && textOf(script, annotation.typeAnnotation);
}

function parameterOf(script: Script, node: Node): Parameter {
  if (node.type === 'TSParameterProperty') return parameterOf(script, node.parameter);
  if (node.type === 'AssignmentPattern') {
    const left = parameterOf(script, node.left);
    return { ...left, type: left.type ?? evidentType(script, node.right), value: textOf(script, node.right) };
  }
  const type = typeOf(script, node);
  if (node.type === 'RestElement') return { name: parameterOf(script, node.argument).name, type, isRest: true };
  const end = annotationOf(node)?.start ?? node.end;
  const name = textOf(script, { start: node.start, end }).replace(/\s*\?$/, '');
  return { name, type, isOptional: ('optional' in node && node.optional === true) || undefined };
}

export const genericsOf = (script: Script, list: Callable['typeParameters']): Declaration['typeParameters'] =>
  list?.params.map((parameter) => ({
    name: parameter.name.name,
    prefix: (['const', 'in', 'out'] as const).filter((word) => parameter[word]).join(' ') || undefined,
    bounds: parameter.constraint ? [textOf(script, parameter.constraint)] : [],
    value: parameter.default ? textOf(script, parameter.default) : undefined,
  }));

export function withFunction(script: Script, base: Declaration, node: Callable): Declaration {
  const { params, typeParameters, returnType, body, async, generator } = node;
  // Only an arrow function's expression shows its result, and a literal there may keep its narrow type.
  const evident = generator || body?.type === 'Literal' ? undefined : evidentType(script, body);
  const result = evident && async ? `Promise<${evident}>` : evident;
  const type = returnType ? textOf(script, returnType.typeAnnotation) : result;
  return {
    ...base,
    modifiers: async ? [...base.modifiers, 'async'] : base.modifiers,
    typeParameters: genericsOf(script, typeParameters),
    parameters: params.map((parameter) => parameterOf(script, parameter)),
    type,
    isInferred: !type || undefined,
    expression: type || async ? undefined : constructorCall(script, body),
    innerComments: orUndefined([
      ...parameterComments(script, params),
      ...commentsInside(script, returnType?.typeAnnotation, 'Returns'),
    ]),
  };
}

/** What a variable's or a property's annotation and initializer tell about it. */
export function valueOf(script: Script, target: Node, init: Initializer, isConstant: boolean): Partial<Declaration> {
  const type = typeOf(script, target) ?? evidentType(script, init);
  const object = init && bareValue(init);
  const isObject = object?.type === 'ObjectExpression';
  // An object that holds functions is used like a namespace, so its members get pages as a class's do.
  const hasMembers =
    isObject && !type && object.properties.some((part) => part.type === 'Property' && isFunction(part.value));
  const inLiteral = isObject && !hasMembers ? commentsInside(script, object, 'Properties') : [];
  return {
    type,
    value: isConstant ? constantValue(script, init) : undefined,
    isInferred: !type || undefined,
    expression: type ? undefined : constructorCall(script, init),
    members: hasMembers ? membersOf(script, object.properties) : undefined,
    innerComments: orUndefined([...commentsInside(script, annotationOf(target), 'Properties'), ...inLiteral]),
  };
}

export function baseDeclaration(script: Script, kind: Kind, name: string, node: Node, start = node.start): Declaration {
  const flags = node as Partial<
    Record<'accessibility' | 'static' | 'abstract' | 'override' | 'readonly' | 'optional', unknown>
  > & { decorators?: Span[] };
  const stated = (flags.accessibility ?? undefined) as Declaration['visibility'];
  const has = (word: keyof typeof flags): boolean =>
    !!flags[word] || (word === 'abstract' && node.type.startsWith('TSAbstract'));
  return {
    kind,
    name,
    line: script.lineOf(node.start),
    visibility: name.startsWith('#') ? 'private' : (stated ?? 'public'),
    modifiers: [...(stated ? [stated] : []), ...(['static', 'abstract', 'override', 'readonly'] as const).filter(has)],
    annotations: flags.decorators?.map((decorator) => textOf(script, decorator)) ?? [],
    isOptional: has('optional') || undefined,
    comment: commentBefore(script, Math.min(start, flags.decorators?.[0]?.start ?? start)),
  };
}

export const isFunction = (node: Initializer): node is Node & Callable =>
  node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';

function memberOf(script: Script, node: Node): Declaration[] {
  const base = (kind: Kind, name: string): Declaration => baseDeclaration(script, kind, name, node);
  if (node.type === 'TSCallSignatureDeclaration') return [withFunction(script, base('function', '()'), node)];
  if (node.type === 'TSConstructSignatureDeclaration')
    return [{ ...withFunction(script, base('constructor', 'constructor'), node), keyword: 'new' }];
  const name = memberName(script, node);
  if (name === undefined) return [];
  const value = 'value' in node ? (node.value as Node | null) : undefined;
  const kind = 'kind' in node ? node.kind : undefined;
  if (!kind || kind === 'init') {
    if (!typeOf(script, node) && isFunction(value)) return [withFunction(script, base('function', name), value)];
    const property = base('property', name);
    const isConstant =
      node.type === 'Property' || (property.modifiers.includes('static') && property.modifiers.includes('readonly'));
    return [{ ...property, ...valueOf(script, node, value, isConstant) }];
  }
  const callable = (value ?? node) as Callable;
  const method = withFunction(script, base(kind === 'constructor' ? kind : 'function', name), callable);
  if (kind === 'get' || kind === 'set') {
    const type = method.type ?? method.parameters?.[0]?.type;
    return [{ ...method, kind: 'property', keyword: kind, parameters: undefined, type }];
  }
  const properties = callable.params
    .filter((parameter) => parameter.type === 'TSParameterProperty')
    .map((parameter) => {
      const { name, type, isOptional } = parameterOf(script, parameter);
      return { ...baseDeclaration(script, 'property', name, parameter), type, isOptional, origin: 'header' as const };
    });
  const keyword = value?.type === 'TSEmptyBodyFunctionExpression' ? OVERLOAD : undefined;
  return [{ ...method, keyword }, ...properties];
}

export const OVERLOAD = 'overload';

/**
 * Shows members as callers see them: the implementation after overload signatures is dropped, and a getter and a setter
 * become one property.
 */
export function mergeOverloadsAndAccessors(all: readonly Declaration[]): Declaration[] {
  const key = ({ name, modifiers }: Declaration): string => `${modifiers.includes('static')} ${name}`;
  const having = (keyword: string): Set<string> => new Set(all.filter((member) => member.keyword === keyword).map(key));
  const [overloaded, getters, setters] = [having(OVERLOAD), having('get'), having('set')];
  const isBody = (member: Declaration): boolean =>
    !!member.parameters && member.keyword !== OVERLOAD && overloaded.has(key(member));
  const shared = new Map(all.filter(isBody).map((member) => [key(member), member.comment]));
  return all.flatMap((member) => {
    if (isBody(member) || (member.keyword === 'set' && getters.has(key(member)))) return [];
    if (member.keyword === OVERLOAD)
      return { ...member, keyword: undefined, comment: member.comment ?? shared.get(key(member)) };
    if (member.keyword !== 'get' && member.keyword !== 'set') return member;
    const modifiers = setters.has(key(member)) ? member.modifiers : [...member.modifiers, 'readonly'];
    return { ...member, keyword: undefined, modifiers };
  });
}

export const membersOf = (script: Script, nodes: readonly Node[]): Declaration[] =>
  mergeOverloadsAndAccessors(nodes.flatMap((node) => memberOf(script, node)));
