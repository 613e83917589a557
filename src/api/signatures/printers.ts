import { isTypeKind, type Declaration, type Parameter, type Supertype } from '../code/declaration.ts';
import {
  annotations,
  generics,
  keyword,
  keywords,
  literal,
  name,
  parameter,
  prefixIfAny,
  prefixOf,
  type,
  withParameterList,
  words,
} from './marks.ts';

/** Stands for a type that the compiler infers and Korro cannot. Without it, a Kotlin function would read as returning Unit. */
export const INFERRED = '/* inferred */';

const HARD_KEYWORDS =
  /^(as|class|do|else|for|fun|if|in|interface|is|object|package|return|this|throw|try|typealias|typeof|val|var|when|while)$/;
const quoted = (text: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text) && !HARD_KEYWORDS.test(text) ? text : `\`${text}\``;

const assigned = (value: string | undefined): string => prefixIfAny(' = ', literal(value));

const kotlinParameter = (declared: Parameter): string =>
  words(
    prefixOf(declared),
    declared.isRest && keyword('vararg'),
    declared.name ? parameter(quoted(declared.name)) + prefixIfAny(': ', type(declared.type)) : type(declared.type),
  ) + assigned(declared.value);

export function printKotlin(declaration: Declaration): string {
  const { kind, typeParameters = [], parameters, supertypes = [], context, receiver } = declaration;
  const own = name(quoted(declaration.name));
  const modifiers = keywords(declaration.modifiers.filter((word) => word !== 'expect' && word !== 'actual'));
  const angles = generics(typeParameters, ({ name, prefix, bounds }) =>
    words(keyword(prefix), name + prefixIfAny(' : ', bounds.length === 1 ? type(bounds[0]) : '')),
  );
  const constraints = typeParameters.flatMap(({ name, bounds }) =>
    bounds.length > 1 ? bounds.map((bound) => `${name} : ${type(bound)}`) : [],
  );
  const where = prefixIfAny(` ${keyword('where')} `, constraints.join(', '));
  const lead =
    annotations(declaration) + (context ? `${keyword('context')}(${context.map(kotlinParameter).join(', ')})\n` : '');
  const listed = (head: string, tail: string): string =>
    lead + withParameterList(head, parameters?.map(kotlinParameter), tail);
  if (kind === 'entry' || kind === 'constructor')
    return listed(words(modifiers, kind === 'entry' ? own : keyword(kind)), '');
  if (kind === 'type')
    return `${lead}${words(modifiers, keyword('typealias'), own)}${angles} = ${type(declaration.type)}`;
  if (isTypeKind(kind)) {
    const word = declaration.keyword === 'fun' ? 'fun interface' : /^(interface|object)$/.test(kind) ? kind : 'class';
    const isUnnamed = declaration.name === 'Companion' && declaration.modifiers.includes('companion');
    return listed(
      words(modifiers, keyword(word), !isUnnamed && own) + angles,
      prefixIfAny(' : ', supertypes.map((supertype) => type(supertype.type)).join(', ')) + where,
    );
  }
  const word = keyword(kind === 'function' ? 'fun' : declaration.keyword);
  const head = words(modifiers, word, angles, (receiver ? `${type(receiver)}.` : '') + own);
  const result = prefixIfAny(': ', type(declaration.type) || (declaration.isInferred ? INFERRED : ''));
  const setter =
    declaration.setter && declaration.setter !== 'public' ? `\n    ${keywords([declaration.setter, 'set'])}` : '';
  return listed(head, result + where + assigned(declaration.value) + setter);
}

const clause = (word: string, types: readonly string[] = []): string =>
  prefixIfAny(` ${keyword(word)} `, types.map(type).join(', '));

function heritage(supertypes: readonly Supertype[] = []): string {
  const related = (word: string): string[] =>
    supertypes.filter(({ relation }) => relation === word).map(({ type }) => type);
  return clause('extends', related('extends')) + clause('implements', related('implements'));
}

export function printJava(declaration: Declaration): string {
  const { kind, parameters, value } = declaration;
  const [own, modifiers] = [name(declaration.name), keywords(declaration.modifiers)];
  const angles = generics(
    declaration.typeParameters,
    ({ name, bounds }) => name + prefixIfAny(` ${keyword('extends')} `, bounds.map(type).join(' & ')),
  );
  const item = (declared: Parameter): string =>
    words(
      prefixOf(declared),
      (type(declared.type) || INFERRED) + (declared.isRest ? '...' : ''),
      parameter(declared.name),
    );
  const listed = (head: string, tail: string): string =>
    annotations(declaration) + withParameterList(head, parameters?.map(item), tail);
  if (isTypeKind(kind))
    return listed(
      words(modifiers, keyword(kind === 'annotation' ? '@interface' : kind), own) + angles,
      heritage(declaration.supertypes) + clause('permits', declaration.permits),
    );
  const result = kind === 'function' || kind === 'property' ? type(declaration.type) || INFERRED : '';
  return listed(
    words(modifiers, angles, result, own),
    clause('throws', declaration.throws) + prefixIfAny(parameters ? ` ${keyword('default')} ` : ' = ', literal(value)),
  );
}

const scriptName = (text: string): string =>
  /^[[(#]|^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(text) ? text : JSON.stringify(text);

/** `isMember` is true inside a class, and false in a package or a namespace. */
export function printTypeScript(declaration: Declaration, isMember: boolean): string {
  const { kind, parameters, isOptional } = declaration;
  const own = declaration.name === '()' ? '' : name(scriptName(declaration.name)) + (isOptional ? '?' : '');
  const angles = generics(
    declaration.typeParameters,
    ({ name, prefix, bounds, value }) =>
      words(keyword(prefix), name) + clause('extends', bounds) + prefixIfAny(' = ', type(value)),
  );
  const word = isTypeKind(kind) ? kind : kind === 'function' && !isMember ? kind : declaration.keyword;
  const head = words(keywords(declaration.modifiers), keyword(word), word !== 'new' && own) + angles;
  const item = (declared: Parameter): string =>
    `${declared.isRest ? '...' : ''}${parameter(declared.name)}${declared.isOptional ? '?' : ''}${prefixIfAny(': ', type(declared.type))}${assigned(declared.value)}`;
  const lead = annotations(declaration);
  if (kind === 'type') return `${lead}${head} = ${type(declaration.type)}`;
  if (isTypeKind(kind)) return lead + head + heritage(declaration.supertypes);
  const tail = prefixIfAny(': ', type(declaration.type)) + assigned(declaration.value);
  return lead + withParameterList(head, parameters?.map(item), tail);
}

export function printDefault(declaration: Declaration): string {
  const lead = keywords(['export', 'default']);
  const own = printTypeScript(declaration, false);
  return declaration.name === 'default' ? own : `${own}\n${lead} ${declaration.name}`;
}

export function printReexport({ name: theirs, value }: Declaration, own: string): string {
  const named = words(theirs !== own && `${theirs} ${keyword('as')}`, name(own));
  return words(keyword('export'), theirs === '*' ? named : `{ ${named} }`, keyword('from'), literal(value));
}

export function printJavaScript(declaration: Declaration, isMember: boolean): string {
  const { kind, parameters, modifiers, receiver, supertypes } = declaration;
  const own = declaration.name === '()' ? '' : name(scriptName(declaration.name));
  const kept = keywords(
    modifiers.flatMap((word) => (word === 'suspend' ? 'async' : word === 'static' || word === 'async' ? word : [])),
  );
  if (isTypeKind(kind)) {
    const parent = kind === 'class' && supertypes?.find(({ relation }) => relation === 'extends');
    const head = words(keyword(kind === 'record' || kind === 'annotation' ? 'class' : kind), own);
    return head + clause('extends', parent ? [parent.type.replace(/<.*/, '')] : []);
  }
  if (!parameters)
    return words(kept, !isMember && keyword(/^(var|let)$/.test(declaration.keyword ?? '') ? 'let' : 'const'), own);
  const taken: Parameter[] = [...(receiver ? [{ name: 'receiver' }] : []), ...parameters];
  const items = taken.flatMap(({ name, isRest }) => (name === 'this' ? [] : (isRest ? '...' : '') + parameter(name)));
  const head = kind === 'constructor' ? keyword(kind) : words(kept, !isMember && keyword('function'), own);
  return withParameterList(head, items, '');
}
