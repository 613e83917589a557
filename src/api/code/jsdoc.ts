// JavaScript states its types in JSDoc tags. This copies them into the declarations.
import { fencesIn, rewriteAround } from '../../markdown/fences.ts';
import { lineAt } from '../../shared/lines.ts';
import {
  isTypeKind,
  oneLine,
  orUndefined,
  PLAIN,
  type Declaration,
  type Parameter,
  type RawComment,
} from './declaration.ts';

interface TypedTag {
  readonly tag: string;
  readonly type?: string;
  readonly name: string;
  readonly isOptional: boolean;
  readonly value?: string;
  /** The description, which starts on this line of the file. */
  readonly rest: RawComment;
}

const TYPED_TAG =
  /(?<=^|\s)@(param|arg|argument|returns?|type|template|typedef|callback|prop|property|extends|augments)(?![\w-])[ \t]*/g;

/** Where only a line break separates two members of an object type. */
const BARE_MEMBER_END = /(?<=[\w\])}>'"])(?=[ \t]*\n\s*[\w$]+\??:)/g;

/** The offset of the brace that closes the one at `start`, or -1. */
export function closingBrace(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

/** Splits off the `{type}` at the start of a tag's text. The type may have braces of its own. */
export function splitJsDocType(text: string): [type: string | undefined, rest: string] {
  const start = text.indexOf('{');
  const end = /^\s*\{(?!@)/.test(text) ? closingBrace(text, start) : -1;
  if (end < 0) return [undefined, text];
  const type = oneLine(text.slice(start + 1, end).replace(BARE_MEMBER_END, ';'));
  return [type.replace(/^\*$/, 'any').replaceAll('.<', '<'), text.slice(end + 1).trimStart()];
}

function typedTags({ text, line }: RawComment): TypedTag[] {
  // Code in an example may have comments of its own.
  const examples = [...fencesIn(text, 'comment')].filter(({ isClosed }) => isClosed);
  const prose = rewriteAround(text, examples, { fence: (source) => source.replaceAll('@', ' ') });
  return [...prose.matchAll(TYPED_TAG)].map(({ 0: head, 1: tag = '', index }) => {
    const [type, rest] = splitJsDocType(text.slice(index + head.length).split(/\n\s*@[a-z]/, 1)[0]!);
    const [all = '', optional, value, plain] =
      /^(?:\[([\w$.]+)(?:=(.*?))?\](?=\s|$)|([\w$.[\]]+(?:, *[\w$]+)*))[ \t]*(?:- )?/.exec(rest) ?? [];
    const described = { text: rest.slice(all.length).trim(), line: line + lineAt(text, index) - 1 };
    const isOptional = optional !== undefined || !!type?.endsWith('=');
    return { tag, type: type?.replace(/=$/, ''), name: optional ?? plain ?? '', isOptional, value, rest: described };
  });
}

const tagsNamed = (tags: readonly TypedTag[], names: RegExp): TypedTag[] => tags.filter(({ tag }) => names.test(tag));
const parameterTags = (tags: readonly TypedTag[]): TypedTag[] =>
  tagsNamed(tags, /^(param|arg)/).filter(({ name }) => !name.includes('.'));
const returnTypeOf = (tags: readonly TypedTag[]): string | undefined => tagsNamed(tags, /^return/)[0]?.type;

function typeParametersIn(tags: readonly TypedTag[]): Declaration['typeParameters'] {
  const typeParameters = tagsNamed(tags, /^template$/).flatMap(({ name, type, value }) =>
    name.split(/, */).map((ownName, i) => ({ name: ownName, bounds: type && i === 0 ? [type] : [], value })),
  );
  return orUndefined(typeParameters);
}

function withParameterType(parameter: Parameter, tag: TypedTag | undefined): Parameter {
  if (!tag?.type) return parameter;
  const element = /^\.\.\.(.*)/.exec(tag.type)?.[1];
  const list = element && (/^[\w$.]+$/.test(element) ? `${element}[]` : `(${element})[]`);
  const isRest = parameter.isRest || list !== undefined || undefined;
  const isOptional = (tag.isOptional && !parameter.value && !isRest) || undefined;
  return { ...parameter, type: list ?? tag.type, isRest, isOptional };
}

/** A declaration and its members, with the types that their comments state. */
export function withJsDocTypes(declaration: Declaration): Declaration {
  const { comment, parameters, members, kind, supertypes } = declaration;
  const own = members ? { ...declaration, members: members.map(withJsDocTypes) } : declaration;
  const tags = comment?.text.includes('@') && kind !== 'type' ? typedTags(comment) : [];
  if (tags.length === 0) return own;
  const listed = parameterTags(tags);
  // A destructured parameter has no name of its own, so its tag is found by position.
  const tagOf = ({ name }: Parameter, i: number): TypedTag | undefined =>
    /^[{[]/.test(name) ? listed[i] : listed.find((tag) => tag.name === name);
  const stated = parameters
    ? returnTypeOf(tags)
    : (tagsNamed(tags, /^type$/)[0]?.type ?? (kind === 'property' ? returnTypeOf(tags) : undefined));
  const type = kind === 'constructor' ? undefined : stated;
  const parent = tagsNamed(tags, /^(extends|augments)$/)[0]?.type;
  return {
    ...own,
    typeParameters: typeParametersIn(tags),
    // A function that reads `arguments` declares its parameters only in its comment.
    parameters: (parameters?.length === 0 ? listed.map(({ name }) => ({ name })) : parameters)?.map((parameter, i) =>
      withParameterType(parameter, tagOf(parameter, i)),
    ),
    supertypes: parent && kind === 'class' ? [{ type: parent, relation: 'extends' }] : supertypes,
    ...(type && !isTypeKind(kind) && { type, isInferred: undefined, expression: undefined }),
  };
}

/** The types that a comment declares with `@typedef` and `@callback`. */
export function typeDefinitionsIn(comment: RawComment): Declaration[] {
  const tags = typedTags(comment);
  const starts = tagsNamed(tags, /^(typedef|callback)$/).filter(({ name }) => name !== '');
  return starts.map((start, i) => {
    const own =
      starts.length === 1 ? tags : tags.slice(tags.indexOf(start), starts[i + 1] && tags.indexOf(starts[i + 1]!));
    const members = tagsNamed(own, /^prop/).map(({ name, type, isOptional, rest }): Declaration => ({
      ...PLAIN,
      kind: 'property',
      name,
      line: rest.line,
      type,
      isOptional: isOptional || undefined,
      comment: rest,
    }));
    const parameters = parameterTags(own).map(
      ({ name, type = 'any', isOptional }) => `${name}${isOptional ? '?' : ''}: ${type}`,
    );
    const callback =
      start.tag === 'callback' ? `(${parameters.join(', ')}) => ${returnTypeOf(own) ?? 'void'}` : undefined;
    const isObject = members.length > 0 && /^object$/i.test(start.type ?? 'object');
    return {
      ...PLAIN,
      kind: 'type',
      name: start.name,
      line: start.rest.line,
      typeParameters: typeParametersIn(own),
      type: callback ?? (isObject ? '{ … }' : (start.type ?? 'object')),
      members,
      comment: starts.length === 1 ? comment : start.rest,
    };
  });
}
