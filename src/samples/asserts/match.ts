// Finds the row that a statement fits, and what fills its holes.
import { LANGUAGES } from '../../languages/index.ts';
import { remember } from '../../shared/groups.ts';
import type { Imported } from '../imports/imported.ts';
import {
  dialectOf,
  isGroup,
  parseTree,
  shapeOf,
  splitAt,
  type Dialect,
  type SyntaxNode,
  type Nodes,
} from '../syntax/tree.ts';
import { ROWS, type AssertionRow } from './rows.ts';
import { isFunction, isLoose, isOperand, lambdaBodyOf } from './values.ts';

type Hole = '$actual' | '$expected' | '$action' | '$error' | '$includes' | '$subject' | '$output' | '$reason' | '$type';
type Holes = Partial<Record<Hole, Nodes>>;

export interface Fit extends Holes {
  readonly row: AssertionRow;
}

const EITHER = 'ǀ';
const patterns = new Map<AssertionRow, Nodes>();

/** Parses a row's pattern. `EITHER` is a letter that stands for `|`, so that the lexer reads `a|b` as one word. */
const patternOf = (row: AssertionRow, dialect: Dialect): Nodes =>
  remember(patterns, row, () => {
    const language = LANGUAGES.find((candidate) => dialectOf(candidate) === dialect)!;
    return parseTree(row.pattern.replaceAll('|', EITHER), language).nodes;
  });

const isString = (nodes: Nodes): boolean => nodes[0]?.kind === 'string' && !nodes[0].text.startsWith('/');

/** What stands beside a hole: commas or brackets, an operator or a keyword, or a dot or `!` that binds to one operand. */
type Room = 'argument' | 'side' | 'operand';

function roomOf(before: SyntaxNode | undefined, after: SyntaxNode | undefined, isInside: boolean): Room {
  if (before?.text === '!' || after?.text === '.') return 'operand';
  const isAlone = (!before || /^[,=]$/.test(before.text)) && (!after || after.text === ',');
  return isInside && isAlone ? 'argument' : 'side';
}

function accepts(hole: string, nodes: Nodes, dialect: Dialect, room: Room): boolean {
  if (hole === '$any') return true;
  if (hole === '$type') return nodes.every(({ kind, text }) => kind === 'word' || text === '.');
  if (hole === '$includes') return nodes.length === 1 && nodes[0]!.kind === 'string';
  if (hole === '$error')
    return /^(?:\w+(?:\.|::))*[A-Z]\w*(?:\.class|::class(?:\.java)?)?$|^\w+\.error$/.test(shapeOf(nodes));
  if (hole === '$action')
    return lambdaBodyOf(nodes, dialect) !== undefined || (dialect === 'python' && !isLoose(nodes));
  // A named argument may be in either place.
  if (nodes[1]?.text === '=' || (dialect === 'csharp' && nodes[1]?.text === ':')) return false;
  if (/^\$(?:subject|output|reason)$/.test(hole)) return true;
  if (isFunction(nodes) || nodes[0]!.text === '...' || (nodes[0]!.text === '*' && dialect === 'python')) return false;
  return room === 'argument' || (room === 'side' ? !isLoose(nodes) : isOperand(nodes));
}

function fit(
  pattern: Nodes,
  nodes: Nodes,
  dialect: Dialect,
  isInside: boolean,
  before?: SyntaxNode,
): Holes | undefined {
  const [want, ...wanted] = pattern;
  const node = nodes[0];
  const isAtEnd = !node || (nodes.length === 1 && node.text === ',');
  if (!want) return isAtEnd ? {} : undefined;
  if (want.text === ',' && /^\$(?:message|rest)$/.test(wanted[0]?.text ?? '')) {
    const [first = []] = splitAt(nodes, ',');
    const isMessage =
      wanted[0]!.text === '$rest' || isString(first) || isFunction(first) || first[0]?.text === 'message';
    return isAtEnd || (node.text === ',' && isMessage) ? {} : undefined;
  }
  if (!node) return undefined;
  if (want.kind === 'word' && want.text.startsWith('$')) {
    for (let length = 1; length <= nodes.length && nodes[length - 1]!.text !== ','; length++) {
      // Type arguments belong to what stands before them, as in `x is List<*>`.
      if (nodes[length]?.kind === 'types') continue;
      const rest = fit(wanted, nodes.slice(length), dialect, isInside, want);
      if (rest && accepts(want.text, nodes.slice(0, length), dialect, roomOf(before, wanted[0], isInside)))
        return { ...rest, [want.text]: nodes.slice(0, length) };
    }
    return undefined;
  }
  if (node.kind === 'types' && want.kind !== 'types') return fit(pattern, nodes.slice(1), dialect, isInside, before);
  if (node.kind !== want.kind || !want.text.split(EITHER).includes(node.text)) return undefined;
  const inner = fit(want.children, node.children, dialect, true);
  const rest = inner && fit(wanted, nodes.slice(1), dialect, isInside, want);
  return rest && { ...inner, ...rest };
}

const SCRIPT_ASSERT = /^(?:(?:node:)?assert(?:\/strict)?|uvu\/assert)$/;
const SCRIPT_FRAMEWORK = /^(?:chai|vitest|@playwright\/test|power-assert|@std\/assert)/;

/** The words that the rows spell a statement's first name with; `undefined` if it is the project's own `assert`. */
function headOf(name: string, dialect: Dialect, imports: readonly Imported[]): string[] | undefined {
  const origin = imports.find(({ local }) => local === name);
  if (!origin) return [name];
  if (dialect === 'python') return origin.from === 'pytest' && origin.name !== '*' ? ['pytest', origin.name] : [name];
  if (dialect !== 'script') return [name];
  if (SCRIPT_ASSERT.test(origin.from))
    return /^(?:\*|default|strict)$/.test(origin.name) ? ['assert'] : ['assert', origin.name];
  return name === 'assert' && !SCRIPT_FRAMEWORK.test(origin.from) ? undefined : [name];
}

/** What may stand before an assertion and changes nothing, with what the rows have in its place. */
const QUALIFIERS: Partial<Record<Dialect, readonly (readonly [shape: RegExp, words: readonly string[]])[]>> = {
  script: [
    [/^(?:t\.assert|chai\.assert|assert\.strict)(?=[.(])/, ['assert']],
    [/^(?:expect\.soft|chai\.expect)(?=\()/, ['expect']],
  ],
  java: [[/^(?:[a-z]+\.)*(?:Assertions|Assert|Truth)\.\w+/, []]],
  kotlin: [[/^(?:(?:[a-z]+\.)*(?:Assertions|Assert|Truth)|kotlin\.test)\.\w+/, []]],
  csharp: [[/^ClassicAssert\b/, ['Assert']]],
};

/** A statement as the rows spell it, whichever way its file imports the assertion. Empty if it cannot be one. */
export function respell(nodes: Nodes, dialect: Dialect, imports: readonly Imported[]): Nodes {
  const at = /^(?:await|with|return)$/.test(nodes[0]!.text) && nodes.length > 1 ? 1 : 0;
  const withHead = (list: Nodes, count: number, words: readonly string[]): Nodes => {
    const head = words.flatMap((text): SyntaxNode[] => [
      { ...list[at]!, kind: 'mark', text: '.' },
      { ...list[at]!, text },
    ]);
    return [...list.slice(0, at), ...head.slice(1), ...list.slice(at + count)];
  };
  if (nodes[at]!.kind !== 'word') return nodes;
  // Black puts a long condition in parentheses.
  const isWrapped = dialect === 'python' && /^assert\(\)(?:,|$)/.test(shapeOf(nodes));
  if (isWrapped && splitAt(nodes[1]!.children, ',').length === 1)
    return [nodes[0]!, ...nodes[1]!.children, ...nodes.slice(2)];
  const words = headOf(nodes[at]!.text, dialect, imports);
  if (!words) return [];
  const spelt = withHead(nodes, 1, words);
  for (const [shape, instead] of QUALIFIERS[dialect] ?? []) {
    const parts = shape.exec(shapeOf(spelt.slice(at)))?.[0].split('.');
    if (parts) return withHead(spelt, 2 * parts.length - 1, instead.length > 0 ? instead : parts.slice(-1));
  }
  return spelt;
}

/** A statement with more parts than this is no assertion that a doc would show, and is not worth the search. */
const MOST_NODES = 200;

export function fitOf(nodes: Nodes, dialect: Dialect, imports: readonly Imported[]): Fit | undefined {
  if (nodes.length > MOST_NODES || nodes.some((node) => isGroup(node, '(') && node.children.length > MOST_NODES))
    return undefined;
  const holds = ({ from }: AssertionRow): boolean =>
    !from || imports.some((imported) => from.test(`${imported.from}.${imported.name}`));
  return firstFit(ROWS[dialect].filter(holds), nodes, dialect);
}

export function firstFit(rows: readonly AssertionRow[], nodes: Nodes, dialect: Dialect): Fit | undefined {
  for (const row of rows) {
    const holes = fit(patternOf(row, dialect), nodes, dialect, false);
    if (holes) return { ...holes, row };
  }
  return undefined;
}
