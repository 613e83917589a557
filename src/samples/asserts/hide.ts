// `asserts=hide`: an assertion goes, and the calls in it stay, since later lines may count on what they do.
import { indentAt, statementsOf } from '../syntax/statements.ts';
import {
  isGroup,
  shapeOf,
  someNode,
  splitAt,
  type Dialect,
  type Nodes,
  type SyntaxNode,
  type SyntaxTree,
} from '../syntax/tree.ts';
import type { Assertion } from './find.ts';
import type { CodeEdit } from './replace.ts';
import { isExactValue, isFunction, isLiteral, isMember, lambdaBodyOf } from './values.ts';
import { isCall, movedText, statementFor } from './write.ts';

/** Calls that only look at their arguments, or that belong to the test framework. */
const IDLE_CALL =
  /^(?:(?:len|cap|isinstance|issubclass|hasattr|callable|type|typeof|nameof|str|repr|string|int|float|bool|String|Number|Array\.isArray|Some|Ok|Err|(?:pytest\.)?approx|expect\.\w+)\(\)$|(?:Is|Has|Does|Throws|Contains)\.)/;
const KEYWORD = /^(?:not|in|is|and|or|typeof|instanceof|void|as|to|assert|return)$/;
const CONDITIONAL = /^(?:&&|\|\||\?|\?\?|\?:|and|or|if|for)$/;
/** An assertion that something throws: what it runs would stop the code that follows. */
const EXPECTS_FAILURE = /(?<![nN]ot\.?|[nN]ot\.to\.?)(?:[tT]hrow|[rR]eject|[rR]aises|Fails|Panics|Catch)/;

/** The operands of an expression: its runs of names, members, calls and indexes. */
function operandsOf(nodes: Nodes): Nodes[] {
  const operands: SyntaxNode[][] = [[]];
  nodes.forEach((node, i) => {
    const [before, current] = [nodes[i - 1], operands.at(-1)!];
    const isLink = /^(?:\??\.|::)$/.test(node.text) || (/^(?:!!?|\?)$/.test(node.text) && before?.end === node.start);
    if ((node.kind === 'mark' && !isLink) || (node.kind === 'word' && !isMember(nodes, i) && KEYWORD.test(node.text)))
      operands.push([]);
    else if (node.kind === 'word' && !isMember(nodes, i) && !current.every(({ text }) => /^(?:await|new)$/.test(text)))
      operands.push([node]);
    else current.push(node);
  });
  return operands.filter((operand) => operand.length > 0);
}

/** The outermost calls that evaluating an expression makes, or all of it if it changes a variable. */
function callsIn(nodes: Nodes, dialect: Dialect): Nodes[] {
  if (nodes.length === 0 || isFunction(nodes) || (dialect === 'kotlin' && isGroup(nodes[0], '{'))) return [];
  const changes = dialect === 'script' ? /^(?:\+\+|--|=|delete)$/ : /^(?:\+\+|--|:=)$/;
  if (nodes.some(({ text }, i) => changes.test(text) && nodes[i - 1]?.text !== '.' && nodes[i + 1]?.text !== ':'))
    return [nodes];
  // The second argument of Rust's macro is a pattern.
  if (shapeOf(nodes) === 'matches!()') return callsIn(splitAt(nodes[2]!.children, ',')[0] ?? [], dialect);
  const calls = operandsOf(nodes).flatMap((operand): Nodes[] => {
    const last = operand.findLastIndex(
      (node, i) => i > 0 && (isGroup(node, '(') || (dialect === 'kotlin' && isGroup(node, '{'))),
    );
    const suffix = /^(?:\?|\.await)*/.exec(dialect === 'rust' ? shapeOf(operand.slice(last + 1)) : '')![0];
    const call = operand.slice(0, last + 1 + (suffix.match(/[?.]|await/g)?.length ?? 0));
    const isIdle =
      last < 0 ||
      IDLE_CALL.test(shapeOf(call)) ||
      isLiteral(call, dialect) ||
      (dialect === 'go' && !isCall(call, dialect));
    if (!isIdle) return [call];
    if (last < 0 && operand[0]!.text === 'await') return [operand];
    return operand.flatMap((node) => {
      if (!node.children.some(({ text }) => text === 'for')) return argumentCalls(node, dialect);
      // A comprehension's calls need its loop.
      return callsIn(node.children, dialect).length > 0 ? [[node]] : [];
    });
  });
  // A call behind a condition must stay behind it.
  const isConditional = nodes.some(
    ({ kind, text, start }, i) =>
      kind !== 'string' && CONDITIONAL.test(text) && (text !== '?' || nodes[i - 1]?.end !== start),
  );
  return isConditional && calls.length > 0 ? [nodes] : calls;
}

const argumentCalls = (group: SyntaxNode, dialect: Dialect): Nodes[] =>
  group.kind === 'types' ? [] : splitAt(group.children, ',').flatMap((argument) => callsIn(argument, dialect));

/** The expressions that an assertion evaluates. If no row fits it, these are its arguments that are not matchers. */
function subjectsOf({ fit, spelt }: Assertion, dialect: Dialect): Nodes[] {
  if (fit) {
    const expected = fit.$expected && !isExactValue(fit.$expected, dialect) ? [fit.$expected] : [];
    return [fit.$actual ?? [], ...expected].sort((a, b) => (a[0]?.start ?? 0) - (b[0]?.start ?? 0));
  }
  if (spelt[0]!.text === 'assert' && (dialect === 'python' || dialect === 'java'))
    return splitAt(spelt.slice(1), dialect === 'java' ? ':' : ',').slice(0, 1);
  const should = spelt.findIndex(({ kind, text }) => kind === 'word' && /^should(?:[A-Z]|$)/.test(text));
  if (should > 0) return [spelt.slice(0, spelt[should - 1]!.text === '.' ? should - 1 : should)];
  const [first = [], ...others] = spelt
    .filter((node) => isGroup(node, '('))
    .map(({ children }) => splitAt(children, ','));
  const isMatcher = (nodes: Nodes): boolean =>
    isExactValue(nodes, dialect) || /^(?:is|not|equalTo|has\w+|contains\w*)\(/.test(shapeOf(nodes));
  return [
    ...first.filter((nodes, i) => i === 0 || !isMatcher(nodes)),
    ...others.flat().filter((nodes) => !isMatcher(nodes)),
  ];
}

/** The statements that take an assertion's place. */
function remainsOf(tree: SyntaxTree, assertion: Assertion): string[] {
  const { dialect } = tree;
  const { fit, spelt, semicolon } = assertion;
  const isAwaited = fit?.row.isAwaited ?? /\.resolves\b/.test(shapeOf(spelt));
  if (fit?.row.claim === 'runs') {
    const body = lambdaBodyOf(fit.$action!, dialect)!;
    const statements = statementsOf(tree, body);
    if (statements.length === 1) {
      const nodes = statements[0]!.nodes.filter(({ text }) => text !== 'return');
      return [statementFor(tree, assertion, nodes, { isAwaited, isStatement: !isAwaited })];
    }
    const end = semicolon && body.at(-1)?.text !== ';' && body.at(-1)?.text !== '{' ? ';' : '';
    return body.length > 0 ? [movedText(tree, body, indentAt(tree, assertion.start)) + end] : [];
  }
  const own = dialect === 'python' && spelt[0]!.text === 'assert' ? '' : shapeOf(spelt);
  if (fit ? fit.row.claim === 'throws' : EXPECTS_FAILURE.test(own)) return [];
  const calls = subjectsOf(assertion, dialect).flatMap((subject) => callsIn(subject, dialect));
  return calls.map((call, i) => statementFor(tree, assertion, call, { isAwaited: isAwaited && i === 0 }));
}

/** The variables that only hidden assertions use, each with the last such assertion. Go refuses an unused variable. */
function orphansOf(tree: SyntaxTree, assertions: readonly Assertion[], remains: string[][]): Map<string, Assertion> {
  const declared = [...tree.text.matchAll(/((?:\w+, *)*\w+) *:=|\bvar +((?:\w+, *)*\w+)/g)].flatMap(([, short, long]) =>
    (short ?? long)!.split(/, */),
  );
  const isRead = (name: string): boolean =>
    remains.flat().some((text) => new RegExp(`\\b${name}\\b`).test(text)) ||
    someNode(tree.nodes, ({ text, start }) => {
      if (text !== name || assertions.some((assertion) => assertion.start <= start && start < assertion.end))
        return false;
      return (
        !/^\w+(?:, *\w+)* *:?=(?!=)/.test(tree.text.slice(start)) &&
        !/\bvar +(?:\w+, *)*$/.test(tree.text.slice(0, start))
      );
    });
  const orphans = new Map<string, Assertion>();
  for (const name of new Set(declared)) {
    const user = assertions.findLast(({ nodes }) => someNode(nodes, ({ text }) => text === name));
    if (name !== '_' && user && !isRead(name)) orphans.set(name, user);
  }
  return orphans;
}

/** Whether a Python assertion starts a block that holds nothing but what is being removed. */
function emptiesBlock(tree: SyntaxTree, first: Assertion, removed: readonly Assertion[]): boolean {
  const { block, index } = first;
  const header = block[index - 1]?.nodes;
  if (header?.at(-1)!.text !== ':') return false;
  let next = index + 1;
  for (const other of removed) if (other.nodes === block[next]?.nodes) next++;
  const node = block[next]?.nodes[0];
  return !node || (node.startsLine && indentAt(tree, node.start).length <= indentAt(tree, header[0]!.start).length);
}

export function hidden(tree: SyntaxTree, assertions: readonly Assertion[]): CodeEdit[] {
  const remains = assertions.map((assertion) => remainsOf(tree, assertion));
  for (const [name, user] of tree.dialect === 'go' ? orphansOf(tree, assertions, remains) : [])
    remains[assertions.indexOf(user)]!.push(`_ = ${name}`);
  const removed = assertions.filter((_, i) => remains[i]!.length === 0);
  return assertions.map((assertion, i) => {
    const { start, end, nodes, isBareBody, isExpression } = assertion;
    const statements = remains[i]!;
    const isOwnLine = nodes[0]!.startsLine && !isBareBody;
    const inLine =
      statements.map((text) => text.replace(/;$/, '')).join('; ') + (statements.at(-1)?.endsWith(';') ? ';' : '');
    let text = isOwnLine ? statements.join(`\n${indentAt(tree, start)}`) : inLine;
    if (isBareBody && statements.length !== 1) text = text === '' ? '{}' : `{ ${text} }`;
    else if (isExpression) text = text.replace(/;$/, '');
    else if (text === '' && tree.dialect === 'python' && emptiesBlock(tree, assertion, removed)) text = 'pass';
    return { start, end, text };
  });
}
