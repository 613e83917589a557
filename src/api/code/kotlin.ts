import { parse } from '../../languages/kotlin/parser.ts';
import type { Reader } from '../../languages/kotlin/reader.ts';
import type { Range } from '../../languages/kotlin/tokens.ts';
import { docOf, type KotlinNode } from '../../languages/kotlin/tree.ts';
import { skipType } from '../../languages/kotlin/types.ts';
import { lineFinder } from '../../shared/lines.ts';
import {
  IMPLICIT_CONSTRUCTOR,
  lastPart,
  orUndefined,
  rawComment,
  type CodeFacts,
  type Declaration,
  type Kind,
  type Parameter,
  type Supertype,
  type TypeParameter,
  type Visibility,
} from './declaration.ts';
import { readExpression } from './kotlin-expression.ts';
import { itemsOf, textOf } from './kotlin-text.ts';

interface File {
  readonly reader: Reader;
  readonly lineOf: (offset: number) => number;
}

type Prefix = Pick<Declaration, 'modifiers' | 'annotations' | 'context'>;

function prefixOf(reader: Reader, from: number, to: number): Prefix {
  const [modifiers, annotations]: [string[], string[]] = [[], []];
  let context: Parameter[] | undefined;
  for (let at = from; at < to;) {
    let next = at + 1;
    if (reader.kind(at) === '@') {
      next = Math.max(next, reader.skipAnnotation(at));
      annotations.push(textOf(reader, { from: at, to: next }));
    } else if (reader.kind(next) === '(' && reader.word(at) === 'context') {
      context = parametersIn(reader, reader.inside(next));
      next = reader.next(next);
    } else modifiers.push(reader.word(at));
    at = next;
  }
  return { modifiers, annotations, context };
}

function nameIn(reader: Reader, { from, to }: Range): number {
  let at = from;
  while (at < to && (reader.kind(at + 1) !== ':' || reader.kind(at) === '@'))
    at = Math.max(reader.next(at), reader.skipAnnotation(at));
  return at;
}

function parameterOf(reader: Reader, range: Range): Parameter {
  const name = nameIn(reader, range);
  if (name >= range.to) return { name: '', type: textOf(reader, range) };
  const { modifiers, annotations } = prefixOf(reader, range.from, name);
  let end = name + 2;
  while (end < range.to && reader.kind(end) !== '=') end = reader.next(end);
  // To a caller, a constructor's private property is a plain parameter.
  const shown = modifiers.some((word) => word === 'private' || word === 'internal') ? [] : modifiers;
  const prefix = [...annotations, ...shown.filter((word) => word !== 'vararg' && word !== 'actual')];
  return {
    name: reader.name(name),
    type: textOf(reader, { from: name + 2, to: end }),
    value: end < range.to ? textOf(reader, { from: end + 1, to: range.to }) : undefined,
    prefix: orUndefined(prefix),
    isRest: modifiers.includes('vararg') || undefined,
  };
}

const parametersIn = (reader: Reader, list: Range): Parameter[] =>
  itemsOf(reader, list).map((item) => parameterOf(reader, item));

function typeParametersOf(reader: Reader, { typeParameters, constraints }: KotlinNode): TypeParameter[] | undefined {
  if (!typeParameters) return undefined;
  const extra = constraints ? parametersIn(reader, constraints) : [];
  return itemsOf(reader, { from: typeParameters.from + 1, to: typeParameters.to - 1 }).map((item) => {
    const at = Math.min(nameIn(reader, item), item.to - 1);
    const name = reader.name(at);
    const own = at + 2 < item.to ? [textOf(reader, { from: at + 2, to: item.to })] : [];
    const bounds = [...own, ...extra.flatMap((constraint) => (constraint.name === name ? constraint.type! : []))];
    return { name, prefix: textOf(reader, { from: item.from, to: at }) || undefined, bounds };
  });
}

function supertypeOf(reader: Reader, { from }: Range): Supertype {
  const to = skipType(reader, from);
  return { type: textOf(reader, { from, to }), relation: reader.kind(to) === '(' ? 'extends' : 'implements' };
}

const statedVisibility = (modifiers: readonly string[]): Visibility | undefined =>
  modifiers.find((word): word is Visibility => /^(public|protected|internal|private)$/.test(word));

/** The properties that a primary constructor declares. */
function propertiesOf(file: File, { parameters }: KotlinNode): Declaration[] {
  const { reader } = file;
  return (parameters ? itemsOf(reader, parameters) : []).flatMap((item) => {
    const keyword = nameIn(reader, item) - 1;
    if (keyword < item.from || !/^va[lr]$/.test(reader.word(keyword))) return [];
    const { name, type, isRest } = parameterOf(reader, item);
    const property = declarationOf(file, { kind: 'property', name, ...item, keyword, members: [] }, undefined);
    const array = /^(Byte|Short|Int|Long|Float|Double|Char|Boolean)$/.test(type!)
      ? `${type}Array`
      : `Array<out ${type}>`;
    const modifiers = property.modifiers.filter((word) => word !== 'vararg');
    return { ...property, modifiers, type: isRest ? array : type, isInferred: undefined, origin: 'header' };
  });
}

function membersOf(file: File, node: KotlinNode, owner: Declaration): Declaration[] {
  const members = node.members.flatMap((member) => {
    if (member.kind === 'init' || (member.name === '' && member.kind !== 'constructor')) return [];
    const declared = declarationOf(file, member, owner);
    const isPrimary = member.kind === 'constructor' && member.from < (node.brace ?? Infinity);
    return isPrimary ? [{ ...declared, origin: 'header' as const }, ...propertiesOf(file, member)] : [declared];
  });
  const needsConstructor =
    owner.kind === 'class' &&
    !owner.modifiers.some((word) => word === 'expect' || word === 'sealed') &&
    !members.some((member) => member.kind === 'constructor');
  return needsConstructor ? [{ ...IMPLICIT_CONSTRUCTOR, name: owner.name, line: owner.line }, ...members] : members;
}

function declarationOf(file: File, node: KotlinNode, owner: Declaration | undefined): Declaration {
  const { reader, lineOf } = file;
  const text = (range: Range | undefined): string | undefined => range && textOf(reader, range);
  const prefix = prefixOf(reader, node.from, node.keyword);
  const has = (word: string): boolean => prefix.modifiers.includes(word);
  const kind = has('enum') ? 'enum' : has('annotation') ? 'annotation' : (node.kind as Kind);
  const isValue = kind === 'property' || kind === 'function';
  const type = text(node.type);
  const getter = kind === 'property' ? node.members.find((member) => member.kind === 'getter') : undefined;
  const body = isValue ? (node.expression ?? getter?.expression) : undefined;
  const isInferred = !type && !getter?.type && (kind === 'property' || body !== undefined);
  const accessors = kind === 'property' ? node.members : [];
  const onAccessors = accessors.flatMap(({ kind, from, keyword }) =>
    prefixOf(reader, from, keyword).annotations.map(
      (written) => `@${kind === 'setter' ? 'set' : 'get'}:${written.slice(1)}`,
    ),
  );
  const setter = accessors.find((accessor) => accessor.kind === 'setter');
  const ofConstructor =
    owner?.kind === 'enum' ? 'private' : owner?.modifiers.includes('sealed') ? 'protected' : 'public';
  const unstated = kind === 'constructor' ? ofConstructor : 'public';
  const doc = docOf(reader, node);
  const declaration: Declaration = {
    kind,
    name: kind === 'constructor' ? owner!.name : node.name,
    line: lineOf(reader.tokens.starts[node.keyword]!),
    visibility: statedVisibility(prefix.modifiers) ?? (has('override') ? undefined : unstated),
    ...prefix,
    annotations: [...prefix.annotations, ...onAccessors],
    keyword: kind === 'property' || kind === 'interface' ? reader.word(node.keyword) : undefined,
    typeParameters: typeParametersOf(reader, node),
    receiver: text(node.receiver),
    parameters: kind === 'entry' ? undefined : node.parameters && parametersIn(reader, node.parameters),
    type: type ?? text(getter?.type),
    isInferred: isInferred || undefined,
    expression: isInferred && body ? readExpression(reader, body) : undefined,
    hasGetter: (isInferred && body !== node.expression) || undefined,
    value: has('const') ? text(node.expression) : undefined,
    supertypes: node.supertypes?.map((range) => supertypeOf(reader, range)),
    setter: setter && statedVisibility(prefixOf(reader, setter.from, setter.keyword).modifiers),
    comment: doc && rawComment(reader.tokens.text.slice(doc.start, doc.end), lineOf(doc.start)),
  };
  return isValue || kind === 'entry' || kind === 'constructor'
    ? declaration
    : { ...declaration, members: membersOf(file, node, declaration) };
}

export function readKotlin(text: string): CodeFacts {
  const { reader, namespace, imports, members, parseErrors, fileAnnotations } = parse(text);
  const file = { reader, lineOf: lineFinder(text) };
  const annotations = fileAnnotations.map((range) => textOf(reader, range)).join();
  return {
    dialect: 'kotlin',
    namespace,
    imports: imports.map(({ path, alias }) => ({ name: alias ?? lastPart(path), path: path.replace(/\.\*$/, '') })),
    facade: /JvmName\((?:name *= *)?"([^"]+)"/.exec(annotations)?.[1],
    declarations: members.filter(({ name }) => name !== '').map((node) => declarationOf(file, node, undefined)),
    parseError: parseErrors[0] && { line: file.lineOf(parseErrors[0].offset), cause: parseErrors[0].cause },
  };
}
