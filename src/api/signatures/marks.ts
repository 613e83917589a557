// Printers return text in which private-use characters mark the role of each part, so that they can be plain templates.
import type { Declaration, Parameter, TypeParameter } from '../code/declaration.ts';

export const MARK = /([\uE001-\uE006])([^\uE000]*)\uE000/g;
export const ROLES = ['keyword', 'name', 'type', 'parameter', 'annotation', 'literal'] as const;

const marked =
  (role: (typeof ROLES)[number]) =>
  (text: string | undefined): string =>
    text ? `${String.fromCharCode(0xe001 + ROLES.indexOf(role))}${text.replace(/[\uE000-\uE006]/g, '')}\uE000` : '';

export const keyword = marked('keyword');
export const name = marked('name');
export const type = marked('type');
export const parameter = marked('parameter');
export const literal = marked('literal');
const annotation = marked('annotation');

export const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');
export const prefixIfAny = (lead: string, text: string | undefined): string => (text ? lead + text : '');
export const keywords = (all: readonly string[]): string => all.map(keyword).join(' ');

/** These annotations are for the compiler or a linter, and tell a caller nothing. */
const UNINFORMATIVE = /^@(\w+:)?(\w+\.)*(Suppress|SuppressWarnings|SuppressLint|OptIn|Override)\b/;

/** Prints one annotation to a line. The message of Kotlin's `@Deprecated` is left out, because the comment shows it. */
export const annotations = (declaration: Declaration): string =>
  declaration.annotations
    .filter((written) => !UNINFORMATIVE.test(written))
    .map((written) => `${annotation(written.replace(/^(@Deprecated)\((?!since|forRemoval).*".*/, '$1'))}\n`)
    .join('');

export const prefixOf = ({ prefix = [] }: Parameter): string =>
  prefix
    .filter((word) => !UNINFORMATIVE.test(word))
    .map((word) => (word.startsWith('@') ? annotation : keyword)(word))
    .join(' ');

export function generics(all: readonly TypeParameter[] = [], print: (declared: TypeParameter) => string): string {
  return all.length > 0 ? `<${all.map(print).join(', ')}>` : '';
}

const MAX_WIDTH = 100;

/** Prints `head(items)tail`, with one item to a line if the whole is too wide. With no list, it prints no parentheses. */
export function withParameterList(head: string, items: readonly string[] | undefined, tail: string): string {
  if (!items) return head + tail;
  const line = `${head}(${items.join(', ')})${tail}`;
  if (items.length < 2 || line.replace(MARK, '$2').length <= MAX_WIDTH) return line;
  return `${head}(\n${items.map((item) => `    ${item}`).join(',\n')}\n)${tail}`;
}
