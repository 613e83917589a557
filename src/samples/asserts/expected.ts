// Many tests name the expected value first: `expected = [1, 2]`, then `assert f() == expected`. Where that variable
// serves nothing else, a doc shows its value in the comment and leaves its line out.
import type { Span } from '../../languages/language.ts';
import { lineEnd } from '../../shared/lines.ts';
import { indentAt } from '../syntax/statements.ts';
import { shapeOf, someNode, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import type { Assertion } from './find.ts';
import { isExactValue } from './values.ts';

export interface ValueDefinition extends Span {
  readonly value: Nodes;
}

/** The statement that gives an exact value to the variable that `nodes` name, if only this assertion reads it. */
export function definitionOf(tree: SyntaxTree, assertion: Assertion, nodes: Nodes): ValueDefinition | undefined {
  if (nodes.length !== 1 || nodes[0]!.kind !== 'word') return undefined;
  const { text: name, start: useAt } = nodes[0]!;
  const mention = new RegExp(`(?<![\\w.])${name.replaceAll('$', '\\$')}(?!\\w)`);
  // Rust and Kotlin can name a variable inside a plain string.
  const mentions = (list: Nodes): boolean =>
    someNode(
      list,
      ({ kind, text, start }) => start !== useAt && (kind === 'string' ? mention.test(text) : text === name),
    );
  const others = assertion.block.filter((statement) => mentions(statement.nodes));
  const definition = others.findLast((statement) => statement.nodes[0]!.start < assertion.start);
  const next = others.find((statement) => statement.nodes[0]!.start >= assertion.start);
  if (!definition || definition.isBareBody) return undefined;

  const [first] = definition.nodes;
  const equals = definition.nodes.findIndex(({ text }) => text === '=' || text === ':=');
  const head = shapeOf(definition.nodes.slice(0, equals + 1));
  const isPython = tree.dialect === 'python';
  const declares = isPython ? head === `${name}=` : head.endsWith(` ${name}=`) || head === `${name}:=`;
  const indent = indentAt(tree, first!.start);
  // Python's blocks are not nested here, so the two must stand at one depth with no shallower line between them.
  const between = tree.text.slice(first!.start, assertion.start);
  const isInBlock =
    indent === indentAt(tree, assertion.start) && (indent === '' || !new RegExp(`\\n(?!${indent}|\\n)`).test(between));
  const isRedefined =
    isPython &&
    indent === '' &&
    next?.nodes[0]!.text === name &&
    next.nodes[1]?.text === '=' &&
    !mentions(next.nodes.slice(2));
  const isOnlyUse = isRedefined
    ? indentAt(tree, next.nodes[0]!.start) === ''
    : !next && (indent === '' || others.length === 1);
  const value = definition.nodes.slice(equals + 1);
  const end = (definition.semicolon ?? definition.nodes.at(-1)!).end;
  const isAlone = first!.startsLine && tree.text.slice(end, lineEnd(tree.text, end)).trim() === '';
  const isExact = value.length > 0 && isExactValue(value, tree.dialect);
  return declares && isInBlock && isOnlyUse && isAlone && isExact ? { start: first!.start, end, value } : undefined;
}
