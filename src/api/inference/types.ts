// Inference works on the text of types in which every name is fully qualified, so that a type means the same anywhere.
import { typeNameOf } from '../code/declaration.ts';
import { detailNames, qualifiedName, type Node } from '../model/node.ts';
import { resolveType, typeNamed, type NameScope } from '../model/resolve.ts';
import { splitOutsideBrackets } from '../signatures/types.ts';

const NAME = /(?<![@\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*(?![\p{L}\p{N}_:])/gu;
const NAME_WITH_SUFFIX = new RegExp(`(${NAME.source})(\\?|(?=\\.\\())?`, 'gu');

export const NOTHING = 'kotlin.Nothing';
export const BOOLEAN = 'kotlin.Boolean';
export const STRING = 'kotlin.String';

/** The standard types that have no subtype. */
export const FINAL_TYPE =
  /^kotlin\.(Unit|Boolean|Char|String|U?(Byte|Short|Int|Long)(Array)?|(Float|Double|Char|Boolean)(Array)?)$/;

/** A list of types, with `undefined` for each that is not known. */
export type KnownTypes = readonly (string | undefined)[];

/** The types that are given for type parameters. */
export type TypeBindings = ReadonlyMap<Node, string>;

const isFunctionType = (type: string): boolean => splitOutsideBrackets(type, '->').length > 1;

export const isNullable = (type: string): boolean => type.endsWith('?') && !isFunctionType(type);
export const nonNull = (type: string): string => (isNullable(type) ? type.slice(0, -1) : type);
export const nullable = (type: string): string =>
  isNullable(type) ? type : isFunctionType(type) ? `(${type})?` : `${type}?`;

export const typeArgumentsOf = (type: string): string[] =>
  splitOutsideBrackets(/^[^<(]+<(.*)>\??$/.exec(type)?.[1] ?? '', ',');

export const withTypeArguments = (name: string, given: readonly string[]): string =>
  given.length > 0 ? `${name}<${given.join(', ')}>` : name;

export const typeParametersOf = (node: Node): Node[] => node.details.filter(({ kind }) => kind === 'typeParameter');

/** The type of all of some results, if they agree apart from null and from those that never return. */
export function commonType(types: KnownTypes): string | undefined {
  if (types.length === 0 || types.includes(undefined)) return undefined;
  const known = types as readonly string[];
  const [type = NOTHING, ...others] = new Set(known.map(nonNull).filter((type) => type !== NOTHING));
  if (others.length > 0) return undefined;
  return known.some(isNullable) ? nullable(type) : type;
}

/**
 * A type as written in `scope`, with full names and with type parameters replaced. It is `undefined` if `bind` has no
 * type for one of its type parameters.
 */
export function qualify(
  type: string,
  scope: NameScope,
  bind: (parameter: Node) => string | undefined = ({ name }) => name,
): string | undefined {
  let isComplete = true;
  const qualified = type.replace(NAME_WITH_SUFFIX, (all, name: string, suffix?: string) => {
    const resolved = /^(in|out|suspend)$/.test(name) ? undefined : resolveType(name, scope);
    if (resolved === undefined) return all;
    if (typeof resolved === 'string') return resolved + (suffix ?? '');
    if (!resolved.isDetail) return qualifiedName(resolved) + (suffix ?? '');
    const bound = bind(resolved);
    // A projection cannot stand for a type parameter in every position, nor a function type as a receiver.
    if (bound === undefined || /^(\*|in |out )/.test(bound) || (suffix === '' && isFunctionType(bound)))
      isComplete = false;
    return suffix ? nullable(bound ?? '') : (bound ?? '');
  });
  return isComplete ? qualified : undefined;
}

/** A qualified type as it would be written in `scope`: each name without its package, unless that means another type. */
export function shorten(type: string, scope: NameScope): string {
  return type.replace(NAME, (name) => {
    const parts = name.split('.');
    for (let from = parts.length - 1; from > 0; from--) {
      const short = parts.slice(from).join('.');
      if (qualify(short, scope) === name) return short;
    }
    return name;
  });
}

/** The class that a qualified type names, if the sources declare it. */
export function classOf(type: string, scope: NameScope): Node | undefined {
  const declared = typeNamed(typeNameOf(type), scope);
  return declared?.kind === 'type' ? undefined : declared;
}

/** The type of `this` inside a class. */
export const ownType = (type: Node): string =>
  withTypeArguments(qualifiedName(type), detailNames(type, 'typeParameter'));

/** A type with all its supertypes that the sources declare, each with the arguments that it has there. */
export interface Hierarchy {
  readonly types: ReadonlyMap<Node, KnownTypes>;
  readonly bindings: TypeBindings;
  /** True if a library declares the type or a supertype, so that it may have members which are not known. */
  readonly isOpaque: boolean;
}

export function hierarchyOf(type: string, scope: NameScope): Hierarchy {
  const start = classOf(type, scope);
  const types = new Map<Node, KnownTypes>(start ? [[start, typeArgumentsOf(type)]] : []);
  const bindings = new Map<Node, string>();
  let isOpaque = !start;
  for (const [node, given] of types) {
    for (const [i, parameter] of typeParametersOf(node).entries()) if (given[i]) bindings.set(parameter, given[i]);
    isOpaque ||= node.kind === 'enum' || node.file!.dialect !== 'kotlin';
    const bind = (parameter: Node): string | undefined => given[typeParametersOf(node).indexOf(parameter)];
    for (const { declaration, file } of node.occurrences)
      for (const { type: written } of declaration.supertypes ?? []) {
        const parent = classOf(written, { node, file });
        if (!parent) isOpaque = true;
        if (!parent || types.has(parent)) continue;
        const passed = typeArgumentsOf(written).map((argument) => qualify(argument, { node, file }, bind));
        types.set(parent, passed);
      }
  }
  return { types, bindings, isOpaque };
}
