import type { ApiConfig } from '../../config/config.ts';
import type { Declaration } from '../code/declaration.ts';
import { linkTargetOf } from '../comments/links.ts';
import { primaryConstructorOf, type LinkTarget, type Node } from '../model/node.ts';
import { resolveType, scopeOf } from '../model/resolve.ts';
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

function printAsDeclared(node: Node, declaration: Declaration, isMember: boolean): Printed {
  const { dialect } = node.file!;
  if (dialect === 'kotlin') return ['kotlin', printKotlin(withHeader(node, declaration))];
  if (dialect === 'java') return ['java', printJava(declaration)];
  const isDefaultExport = !isMember && node.name === 'default';
  return ['ts', isDefaultExport ? printDefault(declaration) : printTypeScript(declaration, isMember)];
}

function printInStyle(node: Node, declaration: Declaration, style: SignatureStyle): Printed {
  const { dialect } = node.file!;
  const owner = node.owner!;
  const isMember = owner.declaration !== undefined && owner.kind !== 'namespace';
  if (style === 'javascript') return ['js', printJavaScript(declaration, isMember)];
  // Java has no type aliases, so one is shown as it is written.
  if (style === 'source' || style === dialect || (style === 'java' && node.kind === 'type'))
    return printAsDeclared(node, declaration, isMember);
  if (dialect === 'java') return ['kotlin', printKotlin(asKotlin(node))];
  if (dialect === 'kotlin') return ['java', asJava(node).map(printJava).join('\n')];
  if (style === 'kotlin')
    return ['kotlin', printKotlin(asJvmDeclaration(declaration, /^(protected|private|abstract|override)$/))];
  const own = asJvmDeclaration(declaration, /^(public|protected|private|abstract|static)$/);
  const name = own.kind === 'constructor' ? owner.name : own.name;
  return ['java', printJava({ ...own, name, kind: own.kind === 'object' ? 'class' : own.kind })];
}

const IN_TYPE = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;
const TYPE_KEYWORDS = /^(in|out|suspend|extends|super|keyof|typeof|infer|readonly|is|asserts|new|unique)$/;

/** A type that inherits a member, with the type arguments that it gives to the member's owner. */
export interface Heir {
  readonly node: Node;
  readonly given: TypeArguments;
}

/** Splits a type into tokens, with a link on each name that has a page. */
export function typeTokens(node: Node, type: string, heir?: Heir): SignatureToken[] {
  const isFromHeir = (name: string): boolean =>
    !!heir && [...heir.given.values()].some((argument) => argument.split(/[^\p{L}\p{N}_$.]+/u).includes(name));
  const targetOf = (name: string): LinkTarget | undefined => {
    const scope = scopeOf(isFromHeir(name) ? heir!.node : node);
    return linkTargetOf(resolveType(name, scope), scope);
  };
  const tokens: SignatureToken[] = [];
  let at = 0;
  for (const { 0: text, 1: quoted, index } of type.matchAll(IN_TYPE)) {
    const end = index + text.length;
    if (!quoted && /^\??:/.test(type.slice(end, end + 2))) continue;
    if (index > at) tokens.push({ text: type.slice(at, index), role: 'plain' });
    if (quoted || TYPE_KEYWORDS.test(text)) tokens.push({ text, role: quoted ? 'literal' : 'keyword' });
    else tokens.push({ text, role: 'type', target: targetOf(text) });
    at = end;
  }
  return at < type.length ? [...tokens, { text: type.slice(at), role: 'plain' }] : tokens;
}

export function signatureOf(node: Node, style: SignatureStyle, heir?: Heir): Signature {
  const declaration = heir ? asInherited(node.declaration!, heir.given) : node.declaration!;
  // Callers know a renamed export by its new name.
  const seen =
    node.name === 'default' || node.name === declaration.name ? declaration : { ...declaration, name: node.name };
  const [language, marked] =
    node.kind === 'reexport' ? ['ts', printReexport(declaration, node.name)] : printInStyle(node, seen, style);
  const tokens: SignatureToken[] = [];
  let at = 0;
  for (const { 0: all, 1: mark = '', 2: text = '', index } of marked.matchAll(MARK)) {
    if (index > at) tokens.push({ text: marked.slice(at, index), role: 'plain' });
    const role = ROLES[mark.charCodeAt(0) - 0xe001]!;
    if (role === 'type') for (const token of typeTokens(node, text, heir)) tokens.push(token);
    else tokens.push({ text, role });
    at = index + all.length;
  }
  return { language, tokens: at < marked.length ? [...tokens, { text: marked.slice(at), role: 'plain' }] : tokens };
}

export const signatureText = ({ tokens }: Signature): string => tokens.map(({ text }) => text).join('');
