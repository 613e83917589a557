import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { errorAt, KorroError } from '../shared/diagnostic.ts';
import { eolOf, indentOf, lineAt } from '../shared/lines.ts';

// Edits users' JSON files by splicing their text. jsonc-parser's own `modify` lays out the lines around an edit anew,
// and moves comments away from what they describe.

type Keys = readonly string[];

/** Where and why a text is not a JSON object, if it is not. Comments and trailing commas are allowed. */
export function jsonSyntaxError(text: string): { readonly offset: number; readonly reason: string } | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first && tree?.type === 'object') return undefined;
  const reason = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&') : 'object expected';
  return { offset: first?.offset ?? 0, reason: reason.toLowerCase() };
}

/** Gives back the text of a task runner's config, or refuses it if it is not a JSON object. */
export function checkedJson(path: string, text: string): string {
  const error = jsonSyntaxError(text);
  if (!error) return text;
  const cause = `this file is not valid JSON: ${error.reason}`;
  const line = lineAt(text, error.offset);
  throw new KorroError([errorAt(path, { code: 'runner-config', line, cause, remedy: 'mend it, then try again' })]);
}

export function nodeAt(text: string, keys: Keys): Node | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree && findNodeAtLocation(tree, [...keys]);
}

export function valueAt(text: string, keys: Keys): unknown {
  const node = nodeAt(text, keys);
  return node && getNodeValue(node);
}

const indentUnitOf = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
export const endOf = (node: Node): number => node.offset + node.length;

/** The line ending and the indent of the line that holds an offset. */
export const lineBreakAt = (text: string, offset: number): string =>
  eolOf(text) + indentOf(text.slice(text.lastIndexOf('\n', offset) + 1));

export const splice = (text: string, from: number, to: number, insert = ''): string =>
  text.slice(0, from) + insert + text.slice(to);

const PRINT_WIDTH = 80;
const LIST_OF_SCALARS = /^(.*)\[\n((?:[ \t]*[^\s[{].*(?<![[{])\n)+?)[ \t]*\](,?)$/gm;

/** JSON as Prettier lays it out: a list of plain values stays on one line if it fits after `before` and `indent`. */
export function formatJson(value: unknown, unit = '  ', indent = '', before = ''): string {
  const text = before + JSON.stringify(value, null, unit).replaceAll('\n', `\n${indent}`);
  const joined = text.replace(LIST_OF_SCALARS, (all, head: string, items: string, comma: string) => {
    const line = `${head}[${items.trim().replace(/\n\s*/g, ' ')}]${comma}`;
    return line.replaceAll('\t', '  ').length <= PRINT_WIDTH ? line : all;
  });
  return joined.slice(before.length);
}

/** `before` is what stands before the value on its line, less the indent. */
function laidOut(text: string, value: unknown, lineBreak: string, before = ''): string {
  const indent = lineBreak.replace(/^\r?\n/, '');
  return formatJson(value, indentUnitOf(text), indent, indent + before).replaceAll('\n', eolOf(text));
}

/** Adds members at the end of an object or an array, each on a line of its own, after any comment that is there. */
function appendLines(text: string, parent: Node, members: (lineBreak: string) => string[]): string {
  const outer = lineBreakAt(text, parent.offset);
  const inner = outer + indentUnitOf(text);
  const close = endOf(parent) - 1;
  const lastMember = parent.children?.at(-1);
  const from = lastMember ? endOf(lastMember) : parent.offset + 1;
  const between = text.slice(from, close).trimEnd();
  const comma = lastMember && !between.replace(/\/\/.*|\/\*[^]*?\*\//g, '').includes(',') ? ',' : '';
  const added = members(inner).map((member) => inner + member);
  return splice(text, from, close, comma + between + added.join(',') + outer);
}

/** Adds a property right after the last one, spaced like it, and moves nothing else. */
function appendInPlace(text: string, parent: Node, key: string, value: unknown): string {
  const last = parent.children?.at(-1);
  const gap = last ? /(?:\r?\n[ \t]*| ?)$/.exec(text.slice(parent.offset, last.offset))![0] : '';
  const written = gap.includes('\n') ? laidOut(text, value, gap) : JSON.stringify(value);
  const at = last ? endOf(last) : parent.offset + 1;
  return splice(text, at, at, `${last ? `,${gap}` : ''}${JSON.stringify(key)}: ${written}`);
}

/**
 * Sets a value, and adds the objects that lead to it. An edit that `isReversible` leaves the brackets around it where
 * they are, even on one line, so that `removeProperty` undoes it to the byte.
 */
export function setValue(text: string, keys: Keys, value: unknown, { isReversible = false } = {}): string {
  const [above, key] = [keys.slice(0, -1), keys.at(-1)!];
  const written = (lineBreak: string): string => laidOut(text, value, lineBreak, `"${key}": `);
  const node = nodeAt(text, keys);
  if (node) return splice(text, node.offset, endOf(node), written(lineBreakAt(text, node.offset)));
  const parent = nodeAt(text, above);
  if (parent?.type !== 'object') return setValue(text, above, { [key]: value }, { isReversible });
  if (isReversible) return appendInPlace(text, parent, key, value);
  return appendLines(text, parent, (lineBreak) => [`${JSON.stringify(key)}: ${written(lineBreak)}`]);
}

/** The property must exist. */
export function removeProperty(text: string, keys: Keys): string {
  const property = nodeAt(text, keys)!.parent!;
  const siblings = property.parent!.children!;
  const index = siblings.indexOf(property);
  const [before, after] = [siblings[index - 1], siblings[index + 1]];
  if (before) return splice(text, endOf(before), endOf(property));
  return splice(text, property.offset, after?.offset ?? endOf(property));
}

export const setIfAbsent = (text: string, keys: Keys, value: unknown): string =>
  nodeAt(text, keys) ? text : setValue(text, keys, value);

/** Adds to a list the strings that it lacks. */
export function addToList(text: string, keys: Keys, values: readonly string[]): string {
  const list = nodeAt(text, keys);
  const fresh = values.filter((value) => !list?.children?.some((child) => child.value === value));
  if (fresh.length === 0) return text;
  if (list?.type !== 'array') return setValue(text, keys, fresh);
  const written = text.slice(list.offset, endOf(list));
  const isOneLine = !written.includes('\n') && !/\/[/*]/.test(written.replace(/"(?:[^"\\]|\\.)*"/g, ''));
  if (isOneLine) return setValue(text, keys, [...(getNodeValue(list) as unknown[]), ...fresh]);
  return appendLines(text, list, () => fresh.map((value) => JSON.stringify(value)));
}

/** Adds a value of any kind at the end of a list. */
export function appendToList(text: string, keys: Keys, value: unknown): string {
  const list = nodeAt(text, keys);
  if (list?.type !== 'array') return setValue(text, keys, [value]);
  return appendLines(text, list, (lineBreak) => [laidOut(text, value, lineBreak)]);
}
