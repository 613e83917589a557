import type { Comment, Node, TSTypeParameterDeclaration } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { countWhile } from '../../shared/lines.ts';
import { oneLine, rawComment, type Declaration, type Kind, type Parameter, type RawComment } from './declaration.ts';

export interface Script {
  readonly text: string;
  readonly comments: readonly Comment[];
  readonly lineOf: (offset: number) => number;
}

interface Callable {
  readonly params: readonly Node[];
  readonly typeParameters?: TSTypeParameterDeclaration | null;
  readonly returnType?: { readonly typeAnnotation: Span } | null;
}

/** The text of a span on one line, without its comments, and with `{ … }` in place of each span in `folded`. */
export function textOf({ text, comments }: Script, { start, end }: Span, folded: readonly Span[] = []): string {
  const within = comments.slice(
    countWhile(comments, (one) => one.start < start),
    countWhile(comments, (one) => one.start < end),
  );
  let [code, at] = ['', start];
  for (const cut of [...within, ...folded].sort((a, b) => a.start - b.start)) {
    if (cut.start < at) continue;
    code += text.slice(at, cut.start) + (folded.includes(cut) ? '{ … }' : '');
    at = cut.end;
  }
  return oneLine(code + text.slice(at, end)).replace(/^[|&] /, '');
}

export const isModuleComment = (text: string): boolean => /(^|\s)@(packageDocumentation|module)\b/.test(text);

export function commentBefore({ text, comments, lineOf }: Script, offset: number): RawComment | undefined {
  let edge = offset;
  for (let i = countWhile(comments, (one) => one.start < offset) - 1, one; (one = comments[i]); i--) {
    if (text.slice(one.end, edge).trim() !== '' || isModuleComment(one.value)) break;
    if (one.type === 'Block' && one.value.startsWith('*'))
      return rawComment(text.slice(one.start, one.end), lineOf(one.start));
    edge = one.start;
  }
  return undefined;
}

export function typeOf(script: Script, node: Node): string | undefined {
  const annotation = 'typeAnnotation' in node ? (node.typeAnnotation as Node | null) : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? textOf(script, annotation.typeAnnotation) : undefined;
}

export function literalType(script: Script, value: Node | null | undefined): string | undefined {
  if (value?.type === 'TSAsExpression' && textOf(script, value.typeAnnotation) !== 'const')
    return textOf(script, value.typeAnnotation);
  return value?.type === 'Literal' && typeof value.value !== 'object' ? typeof value.value : undefined;
}

function parameterOf(script: Script, node: Node): Parameter {
  if (node.type === 'TSParameterProperty') return parameterOf(script, node.parameter);
  if (node.type === 'AssignmentPattern') {
    const left = parameterOf(script, node.left);
    return { ...left, type: left.type ?? literalType(script, node.right), value: textOf(script, node.right) };
  }
  const type = typeOf(script, node);
  if (node.type === 'RestElement') return { name: parameterOf(script, node.argument).name, type, isRest: true };
  const end = (node as { typeAnnotation?: Span }).typeAnnotation?.start ?? node.end;
  const name = textOf(script, { start: node.start, end }).replace(/\s*\?$/, '');
  return { name, type, isOptional: ('optional' in node && node.optional === true) || undefined };
}

export const genericsOf = (script: Script, list: Callable['typeParameters']): Declaration['typeParameters'] =>
  list?.params.map((one) => ({
    name: one.name.name,
    prefix: (['const', 'in', 'out'] as const).filter((word) => one[word]).join(' ') || undefined,
    bounds: one.constraint ? [textOf(script, one.constraint)] : [],
    value: one.default ? textOf(script, one.default) : undefined,
  }));

const callableOf = (script: Script, { params, typeParameters, returnType }: Callable): Partial<Declaration> => ({
  typeParameters: genericsOf(script, typeParameters),
  parameters: params.map((one) => parameterOf(script, one)),
  type: returnType ? textOf(script, returnType.typeAnnotation) : undefined,
  isInferred: !returnType || undefined,
});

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
    annotations: flags.decorators?.map((one) => textOf(script, one)) ?? [],
    isOptional: has('optional') || undefined,
    comment: commentBefore(script, Math.min(start, flags.decorators?.[0]?.start ?? start)),
  };
}

export function withFunction(script: Script, base: Declaration, node: Callable & { async?: boolean }): Declaration {
  return {
    ...base,
    ...callableOf(script, node),
    modifiers: node.async ? [...base.modifiers, 'async'] : base.modifiers,
  };
}

export const isFunction = (node: Node | null | undefined): node is Node & Callable =>
  node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';

export function keyOf(script: Script, key: Node, isComputed = false): string {
  if (key.type === 'Literal') return String(key.value);
  return isComputed ? `[${textOf(script, key)}]` : textOf(script, key);
}

function memberOf(script: Script, node: Node): Declaration[] {
  const base = (kind: Kind, name: string): Declaration => baseDeclaration(script, kind, name, node);
  if (node.type === 'TSCallSignatureDeclaration') return [withFunction(script, base('function', '()'), node)];
  if (node.type === 'TSConstructSignatureDeclaration')
    return [{ ...withFunction(script, base('constructor', 'constructor'), node), keyword: 'new' }];
  if (node.type === 'TSIndexSignature')
    return [
      {
        ...base('property', `[${node.parameters.map((one) => textOf(script, one)).join()}]`),
        type: typeOf(script, node),
      },
    ];
  if (!('key' in node)) return [];
  const name = keyOf(script, node.key, 'computed' in node && node.computed);
  const value = 'value' in node ? (node.value as Node | null) : undefined;
  const kind = 'kind' in node ? node.kind : undefined;
  if (!kind || kind === 'init') {
    const type = typeOf(script, node) ?? literalType(script, value);
    if (!type && isFunction(value)) return [withFunction(script, base('function', name), value)];
    return [{ ...base('property', name), type, isInferred: !type || undefined }];
  }
  const callable = (value ?? node) as Callable;
  const method = withFunction(script, base(kind === 'constructor' ? kind : 'function', name), callable);
  if (kind === 'get' || kind === 'set')
    return [
      {
        ...method,
        kind: 'property',
        keyword: kind,
        parameters: undefined,
        type: method.type ?? method.parameters?.[0]?.type,
      },
    ];
  const properties = callable.params
    .filter((one) => one.type === 'TSParameterProperty')
    .map((one) => {
      const { name, type, isOptional } = parameterOf(script, one);
      return { ...baseDeclaration(script, 'property', name, one), type, isOptional, origin: 'header' as const };
    });
  return [
    { ...method, keyword: value?.type === 'TSEmptyBodyFunctionExpression' ? OVERLOAD : undefined },
    ...properties,
  ];
}

export const OVERLOAD = 'overload';

/**
 * Shows members as callers see them: the implementation after overload signatures is dropped, and a getter and a setter
 * become one property.
 */
export function mergeOverloadsAndAccessors(all: readonly Declaration[]): Declaration[] {
  const key = ({ name, modifiers }: Declaration): string => `${modifiers.includes('static')} ${name}`;
  const having = (keyword: string): Set<string> => new Set(all.filter((one) => one.keyword === keyword).map(key));
  const [overloaded, getters, setters] = [having(OVERLOAD), having('get'), having('set')];
  const isBody = (one: Declaration): boolean =>
    !!one.parameters && one.keyword !== OVERLOAD && overloaded.has(key(one));
  const shared = new Map(all.filter(isBody).map((one) => [key(one), one.comment]));
  return all.flatMap((one) => {
    if (isBody(one) || (one.keyword === 'set' && getters.has(key(one)))) return [];
    if (one.keyword === OVERLOAD) return { ...one, keyword: undefined, comment: one.comment ?? shared.get(key(one)) };
    if (one.keyword !== 'get' && one.keyword !== 'set') return one;
    return {
      ...one,
      keyword: undefined,
      modifiers: setters.has(key(one)) ? one.modifiers : [...one.modifiers, 'readonly'],
    };
  });
}

export const membersOf = (script: Script, nodes: readonly Node[]): Declaration[] =>
  mergeOverloadsAndAccessors(nodes.flatMap((node) => memberOf(script, node)));
