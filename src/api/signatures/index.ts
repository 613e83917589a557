import type { ApiConfig } from '../../config/config.ts';
import { isType, type Declaration, type Dialect } from '../code/declaration.ts';
import { targetOf } from '../comments/asking.ts';
import type { Model } from '../model/build.ts';
import type { Node, Target } from '../model/node.ts';
import { resolveType } from '../model/resolve.ts';
import { asJava } from './as-java.ts';
import { asKotlin } from './as-kotlin.ts';
import { MARK, ROLES } from './print.ts';
import { printDefault, printJava, printJavaScript, printKotlin, printReexport, printTypeScript } from './printers.ts';

export type SignatureStyle = NonNullable<ApiConfig['signatures']>;

export interface Token {
  readonly text: string;
  readonly role: (typeof ROLES)[number] | 'plain';
  readonly target?: Target;
}

export interface Signature {
  /** As on a code fence. */
  readonly language: string;
  readonly tokens: readonly Token[];
}

type Printed = readonly [language: string, marked: string];
type Style = (node: Node, declaration: Declaration, isMember: boolean, model: Model) => Printed;

/** A Kotlin class shows its primary constructor, unless that is hidden or has modifiers of its own. */
function withHeader(node: Node, declaration: Declaration): Declaration {
  const primary = node
    .named(node.name)
    .find(({ kind, declaration }) => kind === 'constructor' && declaration?.origin === 'header');
  const isPlain = primary?.declaration?.visibility === 'public' && primary.declaration.parameters?.length;
  return isPlain ? { ...declaration, parameters: primary.declaration.parameters } : declaration;
}

/** A TypeScript declaration in the shape of another language. Its types have no counterpart there, and stay. */
const borrowed = (declaration: Declaration, kept: RegExp): Declaration => ({
  ...declaration,
  name: declaration.name === '()' ? 'invoke' : declaration.name,
  kind: declaration.kind === 'namespace' ? 'object' : declaration.kind,
  keyword: declaration.keyword === 'const' || declaration.modifiers.includes('readonly') ? 'val' : 'var',
  modifiers: declaration.modifiers.filter((word) => kept.test(word)),
});

const SOURCE: Readonly<Record<Dialect, Style>> = {
  kotlin: (node, declaration) => ['kotlin', printKotlin(withHeader(node, declaration), false)],
  java: (_, declaration) => ['java', printJava(declaration, false)],
  typescript: (node, declaration, isMember) => [
    'ts',
    isMember || node.name !== 'default' ? printTypeScript(declaration, isMember) : printDefault(declaration),
  ],
};

const KOTLIN: typeof SOURCE = {
  ...SOURCE,
  java: (node) => ['kotlin', printKotlin(asKotlin(node), false)],
  typescript: (_, declaration) => [
    'kotlin',
    printKotlin(borrowed(declaration, /^(protected|private|abstract|override)$/), false),
  ],
};

const JAVA: typeof SOURCE = {
  ...SOURCE,
  kotlin: (node, _declaration, _isMember, model) => [
    'java',
    asJava(model, node)
      .map((one) => printJava(one, false))
      .join('\n'),
  ],
  typescript(node, declaration) {
    const own = borrowed(declaration, /^(public|protected|private|abstract|static)$/);
    const name = own.kind === 'constructor' ? node.owner!.name : own.name;
    return ['java', printJava({ ...own, name, kind: own.kind === 'object' ? 'class' : own.kind }, false)];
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

const targets = new WeakMap<Node, Map<unknown, Map<string, Target | undefined>>>();

/** The members of a type name the same few types again and again, so each is looked up once for all in a file. */
function typeTarget(model: Model, node: Node, name: string): Target | undefined {
  const { file, declaration } = node;
  const isOwn = isType(node.kind) || declaration!.typeParameters?.some((one) => one.name === name.split('.')[0]);
  const scope = { node: isOwn ? node : node.owner!, file };
  const byFile = targets.get(scope.node) ?? targets.set(scope.node, new Map()).get(scope.node)!;
  const known = byFile.get(file) ?? byFile.set(file, new Map()).get(file)!;
  if (!known.has(name)) known.set(name, targetOf(model, resolveType(model, name, scope), scope));
  return known.get(name);
}

/** A type's text, with a link on each name that has a page. */
export function typeTokens(model: Model, node: Node, type: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  for (const { 0: text, 1: quoted, index } of type.matchAll(IN_TYPE)) {
    const end = index + text.length;
    if (!quoted && /^\??:/.test(type.slice(end, end + 2))) continue;
    if (index > at) tokens.push({ text: type.slice(at, index), role: 'plain' });
    if (quoted || TYPE_KEYWORDS.test(text)) tokens.push({ text, role: quoted ? 'literal' : 'keyword' });
    else tokens.push({ text, role: 'type', target: typeTarget(model, node, text) });
    at = end;
  }
  return at < type.length ? [...tokens, { text: type.slice(at), role: 'plain' }] : tokens;
}

export function signatureOf(model: Model, node: Node, style: SignatureStyle): Signature {
  const owner = node.owner!;
  const declaration = node.declaration!;
  // Callers know a renamed export by its new name.
  const seen =
    node.name === 'default' || node.name === declaration.name ? declaration : { ...declaration, name: node.name };
  const [language, marked] =
    node.kind === 'reexport'
      ? ['ts', printReexport(declaration, node.name)]
      : STYLES[style](node, seen, isType(owner.kind) && owner.kind !== 'namespace', model);
  const tokens: Token[] = [];
  let at = 0;
  for (const { 0: all, 1: mark = '', 2: text = '', index } of marked.matchAll(MARK)) {
    if (index > at) tokens.push({ text: marked.slice(at, index), role: 'plain' });
    const role = ROLES[mark.charCodeAt(0) - 0xe001]!;
    if (role === 'type') for (const token of typeTokens(model, node, text)) tokens.push(token);
    else tokens.push({ text, role });
    at = index + all.length;
  }
  return { language, tokens: at < marked.length ? [...tokens, { text: marked.slice(at), role: 'plain' }] : tokens };
}

export const signatureText = ({ tokens }: Signature): string => tokens.map(({ text }) => text).join('');
