import type { ApiConfig } from '../../config/config.ts';
import { remember } from '../../shared/groups.ts';
import { isTypeKind, type Declaration, type ApiDialect } from '../code/declaration.ts';
import { linkTargetOf } from '../comments/links.ts';
import type { Model } from '../model/model.ts';
import { primaryConstructorOf, type LinkTarget, type Node } from '../model/node.ts';
import { resolveType } from '../model/resolve.ts';
import { asInherited, type TypeArguments } from '../model/type-arguments.ts';
import { asJava } from './as-java.ts';
import { asKotlin } from './as-kotlin.ts';
import { MARK, ROLES } from './marks.ts';
import { printDefault, printJava, printJavaScript, printKotlin, printReexport, printTypeScript } from './printers.ts';

export type SignatureStyle = NonNullable<ApiConfig['signatures']>;

export interface SignatureToken {
  readonly text: string;
  readonly role: (typeof ROLES)[number] | 'plain';
  readonly target?: LinkTarget;
}

export interface Signature {
  /** The language's name for a code fence. */
  readonly language: string;
  readonly tokens: readonly SignatureToken[];
}

type Printed = readonly [language: string, marked: string];
type Style = (node: Node, declaration: Declaration, isMember: boolean, model: Model) => Printed;

/** A Kotlin class shows its primary constructor, unless that is hidden or has modifiers of its own. */
function withHeader(node: Node, declaration: Declaration): Declaration {
  const primary = primaryConstructorOf(node);
  const isPlain = primary?.declaration?.visibility === 'public' && primary.declaration.parameters?.length;
  return isPlain ? { ...declaration, parameters: primary.declaration.parameters } : declaration;
}

/** A TypeScript declaration in the shape of another language. Its types have no counterpart there, and stay. */
const asJvmDeclaration = (declaration: Declaration, kept: RegExp): Declaration => ({
  ...declaration,
  name: declaration.name === '()' ? 'invoke' : declaration.name,
  kind: declaration.kind === 'namespace' ? 'object' : declaration.kind,
  keyword: declaration.keyword === 'const' || declaration.modifiers.includes('readonly') ? 'val' : 'var',
  modifiers: declaration.modifiers.filter((word) => kept.test(word)),
});

const SOURCE: Readonly<Record<ApiDialect, Style>> = {
  kotlin: (node, declaration) => ['kotlin', printKotlin(withHeader(node, declaration))],
  java: (_, declaration) => ['java', printJava(declaration)],
  typescript: (node, declaration, isMember) => [
    'ts',
    isMember || node.name !== 'default' ? printTypeScript(declaration, isMember) : printDefault(declaration),
  ],
};

const KOTLIN: typeof SOURCE = {
  ...SOURCE,
  java: (node) => ['kotlin', printKotlin(asKotlin(node))],
  typescript: (_, declaration) => [
    'kotlin',
    printKotlin(asJvmDeclaration(declaration, /^(protected|private|abstract|override)$/)),
  ],
};

const JAVA: typeof SOURCE = {
  ...SOURCE,
  kotlin(node, _declaration, _isMember, model) {
    const methods = asJava(model, node).map((method) => printJava(method));
    return ['java', methods.join('\n')];
  },
  typescript(node, declaration) {
    const own = asJvmDeclaration(declaration, /^(public|protected|private|abstract|static)$/);
    const name = own.kind === 'constructor' ? node.owner!.name : own.name;
    return ['java', printJava({ ...own, name, kind: own.kind === 'object' ? 'class' : own.kind })];
  },
};

const STYLES: Readonly<Record<SignatureStyle, Style>> = {
  source: (node, ...rest) => SOURCE[node.file!.dialect](node, ...rest),
  kotlin: (node, ...rest) => KOTLIN[node.file!.dialect](node, ...rest),
  // Java has no type aliases, so one is shown as it is written.
  java: (node, ...rest) => (node.kind === 'type' ? SOURCE : JAVA)[node.file!.dialect](node, ...rest),
  javascript: (_, declaration, isMember) => ['js', printJavaScript(declaration, isMember)],
};

const IN_TYPE = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;
const TYPE_KEYWORDS = /^(in|out|suspend|extends|super|keyof|typeof|infer|readonly|is|asserts|new|unique)$/;

/**
 * Where a type's name links to. The members of a class use the same few types many times, so answers are remembered.
 */
function typeTarget(model: Model, node: Node, name: string): LinkTarget | undefined {
  const { file, declaration } = node;
  const isOwn =
    isTypeKind(node.kind) || declaration!.typeParameters?.some((parameter) => parameter.name === name.split('.')[0]);
  const scope = { node: isOwn ? node : node.owner!, file };
  const known = remember(model.memo.typeTargets, scope.node, () => new Map());
  return remember(known, `${name} ${file!.path}`, () => linkTargetOf(model, resolveType(model, name, scope), scope));
}

/** A type that inherits a member, with the type arguments that it gives to the member's owner. */
export interface Heir {
  readonly node: Node;
  readonly given: TypeArguments;
}

/** Splits a type into tokens, with a link on each name that has a page. */
export function typeTokens(model: Model, node: Node, type: string, heir?: Heir): SignatureToken[] {
  const isFromHeir = (name: string): boolean =>
    !!heir && [...heir.given.values()].some((argument) => argument.split(/[^\p{L}\p{N}_$.]+/u).includes(name));
  const tokens: SignatureToken[] = [];
  let at = 0;
  for (const { 0: text, 1: quoted, index } of type.matchAll(IN_TYPE)) {
    const end = index + text.length;
    if (!quoted && /^\??:/.test(type.slice(end, end + 2))) continue;
    if (index > at) tokens.push({ text: type.slice(at, index), role: 'plain' });
    if (quoted || TYPE_KEYWORDS.test(text)) tokens.push({ text, role: quoted ? 'literal' : 'keyword' });
    else tokens.push({ text, role: 'type', target: typeTarget(model, isFromHeir(text) ? heir!.node : node, text) });
    at = end;
  }
  return at < type.length ? [...tokens, { text: type.slice(at), role: 'plain' }] : tokens;
}

export function signatureOf(model: Model, node: Node, style: SignatureStyle, heir?: Heir): Signature {
  const owner = node.owner!;
  const declaration = heir ? asInherited(node.declaration!, heir.given) : node.declaration!;
  // Callers know a renamed export by its new name.
  const seen =
    node.name === 'default' || node.name === declaration.name ? declaration : { ...declaration, name: node.name };
  const [language, marked] =
    node.kind === 'reexport'
      ? ['ts', printReexport(declaration, node.name)]
      : STYLES[style](node, seen, owner.declaration !== undefined && owner.kind !== 'namespace', model);
  const tokens: SignatureToken[] = [];
  let at = 0;
  for (const { 0: all, 1: mark = '', 2: text = '', index } of marked.matchAll(MARK)) {
    if (index > at) tokens.push({ text: marked.slice(at, index), role: 'plain' });
    const role = ROLES[mark.charCodeAt(0) - 0xe001]!;
    if (role === 'type') for (const token of typeTokens(model, node, text, heir)) tokens.push(token);
    else tokens.push({ text, role });
    at = index + all.length;
  }
  return { language, tokens: at < marked.length ? [...tokens, { text: marked.slice(at), role: 'plain' }] : tokens };
}

export const signatureText = ({ tokens }: Signature): string => tokens.map(({ text }) => text).join('');
