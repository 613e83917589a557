import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { KorroError } from '../shared/diagnostic.ts';
import { eolOf, lineAt } from '../shared/lines.ts';

// jsonc-parser's own `modify` lays out the lines around an edit anew, and moves comments away from what they describe.

/** Refuses a file that is not a JSON object. Comments and trailing commas are allowed. */
export function checkJson(path: string, text: string): void {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first && tree?.type === 'object') return;
  const what = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&') : 'object expected';
  throw new KorroError([
    {
      severity: 'error',
      code: 'runner-config',
      path,
      line: lineAt(text, first?.offset ?? 0),
      cause: `this file is not valid JSON: ${what.toLowerCase()}`,
      remedy: 'mend it, then try again',
    },
  ]);
}

export function nodeAt(text: string, keys: readonly string[]): Node | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree && findNodeAtLocation(tree, [...keys]);
}

const stepOf = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
export const endOf = (node: Node): number => node.offset + node.length;

/** The line ending and the indent of the line that holds an offset. */
export const breakAt = (text: string, offset: number): string =>
  eolOf(text) + /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))![0];

const laidOut = (text: string, value: unknown, lineBreak: string): string =>
  JSON.stringify(value, null, stepOf(text)).replaceAll('\n', lineBreak);

/** Adds members at the end of an object or an array, after any comment that is there. */
function append(text: string, parent: Node, members: (lineBreak: string) => string[]): string {
  const outer = breakAt(text, parent.offset);
  const inner = outer + stepOf(text);
  const close = endOf(parent) - 1;
  const lastMember = parent.children?.at(-1);
  const from = lastMember ? endOf(lastMember) : parent.offset + 1;
  const between = text.slice(from, close).trimEnd();
  const comma = lastMember && !between.replace(/\/\/.*|\/\*[^]*?\*\//g, '').includes(',') ? ',' : '';
  const added = members(inner).map((member) => inner + member);
  return text.slice(0, from) + comma + between + added.join(',') + outer + text.slice(close);
}

export function setValue(text: string, keys: readonly string[], value: unknown): string {
  const node = nodeAt(text, keys);
  if (node)
    return text.slice(0, node.offset) + laidOut(text, value, breakAt(text, node.offset)) + text.slice(endOf(node));
  const [above, key] = [keys.slice(0, -1), keys.at(-1)!];
  const parent = nodeAt(text, above);
  if (parent?.type !== 'object') return setValue(text, above, { [key]: value });
  return append(text, parent, (lineBreak) => [`${JSON.stringify(key)}: ${laidOut(text, value, lineBreak)}`]);
}

export const setIfAbsent = (text: string, keys: readonly string[], value: unknown): string =>
  nodeAt(text, keys) ? text : setValue(text, keys, value);

/** Adds to a list the strings that it lacks. */
export function addToList(text: string, keys: readonly string[], values: readonly string[]): string {
  const list = nodeAt(text, keys);
  const fresh = values.filter((value) => !list?.children?.some((child) => child.value === value));
  if (fresh.length === 0) return text;
  if (list?.type !== 'array') return setValue(text, keys, fresh);
  return append(text, list, () => fresh.map((value) => JSON.stringify(value)));
}
