// The names that a piece of code takes from outside itself, judged by its tokens.
import { lineStart } from '../../shared/lines.ts';
import { indentAt, statementsOf } from '../syntax/statements.ts';
import { isGroup, someNode, splitAt, type Nodes, type SyntaxNode, type SyntaxTree } from '../syntax/tree.ts';
import { importsOf } from './parse.ts';

/** Kotlin calls these imported functions by an operator or a keyword. */
const KOTLIN_OPERATORS: Readonly<Record<string, readonly string[]>> = {
  '+': ['plus', 'plusAssign', 'unaryPlus'],
  '-': ['minus', 'minusAssign', 'unaryMinus'],
  '*': ['times', 'timesAssign'],
  '/': ['div', 'divAssign'],
  '%': ['rem'],
  '..': ['rangeTo'],
  '[': ['get', 'set'],
  in: ['contains', 'iterator'],
  by: ['getValue', 'setValue', 'provideDelegate'],
};

/** The names in a list of parameters, or in a pattern that takes a value apart. */
function boundIn(nodes: Nodes, isObject = false): string[] {
  return splitAt(nodes, ',').flatMap((part) => {
    const [first, colon, renamed] = part.filter(({ text }) => !/^(?:\.\.\.|\*)$/.test(text));
    const target = isObject && colon?.text === ':' ? renamed : first;
    if (target?.kind === 'group') return boundIn(target.children, target.text === '{');
    return target?.kind === 'word' ? target.text : [];
  });
}

/** The names that the statements of one block declare, which hide imports of the same name there. */
function declaredIn(tree: SyntaxTree, nodes: Nodes): string[] {
  if (tree.dialect === 'script')
    return nodes.flatMap(({ text }, i) =>
      /^(?:const|let|var|function|class|interface|enum)$/.test(text) &&
      nodes[i - 1]?.text !== '.' &&
      !isGroup(nodes[i + 1], '(')
        ? boundIn(nodes.slice(i + 1, i + 2))
        : [],
    );
  if (tree.dialect !== 'python') return [];
  return nodes.flatMap(({ text }, i) => {
    if (/^(?:def|class|as)$/.test(text)) return boundIn(nodes.slice(i + 1, i + 2));
    const end = text === 'for' ? nodes.findIndex((node, j) => j > i && node.text === 'in') : -1;
    return end < 0 ? [] : boundIn(nodes.slice(i + 1, end));
  });
}

/** In Python an assignment makes a name local to the whole function. */
const assignedIn = (tree: SyntaxTree): string[] =>
  statementsOf(tree, tree.nodes).flatMap(({ nodes }) => {
    const at = nodes.findIndex(({ text }) => text === '=');
    const targets = splitAt(nodes.slice(0, Math.max(at, 0)), ',');
    return targets.flatMap(([name, next]) => (name!.kind === 'word' && (!next || next.text === ':') ? name!.text : []));
  });

/** Whether a word stands for a member, a key, a tag or the label of an argument, and so for nothing imported. */
function isLabel({ dialect }: SyntaxTree, nodes: Nodes, i: number, parent: SyntaxNode | undefined): boolean {
  const [before, after] = [nodes[i - 1]?.text, nodes[i + 1]];
  // An imported extension is called with a dot in Kotlin.
  if (/^\??\.$/.test(before ?? '') || before === '::') return dialect !== 'kotlin';
  if (dialect === 'go') return after?.text !== '.';
  const isFirst = before === undefined || before === ',';
  if (dialect !== 'script') return isFirst && isGroup(parent, '(') && after?.text === '=';
  if (isGroup(parent, '<')) return i === 0 && /^[a-z]/.test(nodes[i]!.text) && nodes[i]!.start === parent.start + 1;
  const isMember = isFirst || nodes[i]!.startsLine || /^(?:;|async|get|set|static|readonly)$/.test(before);
  const isMethod = isGroup(after, '(') && isGroup(nodes[i + 2], '{');
  const isKey = before !== '?' && (after?.text === ':' || after?.text === '?:');
  return isMember && isGroup(parent, '{') && (isMethod || isKey);
}

/** The parameters of a script's function, if they stand at this node. */
function parametersAt(nodes: Nodes, i: number): string[] {
  const [node, after] = [nodes[i]!, nodes[i + 1]];
  if (!isGroup(node, '(')) return after?.text === '=>' ? [node.text] : [];
  const isOfFunction = [nodes[i - 1], nodes[i - 2]].some((other) => other?.text === 'function');
  return isOfFunction || after?.text === '=>' ? boundIn(node.children) : [];
}

/** The parameters of a Python function or lambda, and the offset at which they stop holding. */
interface PythonParameters {
  readonly names: readonly string[];
  readonly end: number;
}

function pythonParametersAt(tree: SyntaxTree, nodes: Nodes, i: number): PythonParameters | undefined {
  const { text: keyword, start } = nodes[i]!;
  if (keyword !== 'def' && keyword !== 'lambda') return undefined;
  const rest = nodes.slice(i + 1);
  const colon = rest.findIndex((node) => node.text === ':');
  const columnOf = (offset: number): number => offset - lineStart(tree.text, offset);
  const depth = indentAt(tree, start).length;
  const after =
    keyword === 'def'
      ? rest.find((node) => node.startsLine && columnOf(node.start) <= depth)
      : rest.slice(colon).find((node) => node.startsLine || node.text === ',');
  const names = boundIn(keyword === 'def' ? (rest[1]?.children ?? []) : rest.slice(0, colon));
  return { names, end: after?.start ?? tree.text.length };
}

/** The names that some nodes use, less those that `outer` or the nodes themselves declare. */
function* namesIn(tree: SyntaxTree, nodes: Nodes, outer: readonly string[], parent?: SyntaxNode): Generator<string> {
  const inBlock = [...outer, ...declaredIn(tree, nodes)];
  let hidden = inBlock;
  let functions: PythonParameters[] = [];
  for (const [i, node] of nodes.entries()) {
    // A function's parameters hold to the end of the argument or the statement that it is.
    if (/^[,;]$/.test(node.text) || (node.startsLine && nodes[i - 1]?.kind !== 'mark')) hidden = inBlock;
    if (tree.dialect === 'script') hidden = hidden.concat(parametersAt(nodes, i));
    if (tree.dialect === 'python') {
      functions = functions.filter(({ end }) => node.start < end).concat(pythonParametersAt(tree, nodes, i) ?? []);
      hidden = inBlock.concat(functions.flatMap(({ names }) => names));
    }
    if (node.kind === 'word' && !hidden.includes(node.text) && !isLabel(tree, nodes, i, parent)) {
      // Python imports `a.b` by its whole path.
      for (let [j, path] = [i, '']; nodes[j]?.kind === 'word'; j += 2) {
        yield (path += (path && '.') + nodes[j]!.text);
        if (nodes[j + 1]?.text !== '.') break;
      }
    }
    if (tree.dialect === 'kotlin') yield* implicitInKotlin(nodes, i);
    if (node.children.length > 0) yield* namesIn(tree, node.children, hidden, node);
  }
}

function implicitInKotlin(nodes: Nodes, i: number): readonly string[] {
  const { kind, text } = nodes[i]!;
  if (kind === 'string') return [...text.matchAll(/(?<!\\)\$(\w+)/g)].map(([, name]) => name!);
  if (kind === 'group' && /^va[lr]$/.test(nodes[i - 1]?.text ?? ''))
    return splitAt(nodes[i]!.children, ',').map((_, n) => `component${n + 1}`);
  if (text === '(' && /^[A-Z"]/.test(nodes[i - 1]?.text ?? '')) return ['invoke'];
  return Object.hasOwn(KOTLIN_OPERATORS, text) ? KOTLIN_OPERATORS[text]! : [];
}

export function namesUsedIn(tree: SyntaxTree): Set<string> {
  const isImport = (nodes: Nodes): boolean => /^(?:import|from|use)$/.test(nodes[0]!.text) && !isGroup(nodes[1], '(');
  const inImports = new Set(statementsOf(tree, tree.nodes).flatMap(({ nodes }) => (isImport(nodes) ? nodes : [])));
  const nodes = tree.nodes.filter((node) => !inImports.has(node));
  const own = importsOf(tree).map(({ local }) => local.split('.')[0]!);
  const used = new Set(namesIn(tree, nodes, [...own, ...(tree.dialect === 'python' ? assignedIn(tree) : [])]));
  // Without the automatic runtime, an element is a call of React.createElement.
  if (tree.dialect === 'script' && someNode(tree.nodes, (node) => isGroup(node, '<'))) used.add('React');
  return used;
}
