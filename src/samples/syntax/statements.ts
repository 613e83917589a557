import { indentOf, lineStart } from '../../shared/lines.ts';
import { isGroup, shapeOf, type SyntaxNode, type Nodes, type SyntaxTree } from './tree.ts';

export interface SyntaxStatement {
  /** Without the semicolon. */
  readonly nodes: Nodes;
  readonly semicolon: SyntaxNode | undefined;
  /** It is the body of an `if`, a loop or a branch, with no braces around it. */
  readonly isBareBody: boolean;
}

/** The indent of the line that holds an offset. */
export const indentAt = ({ text }: SyntaxTree, offset: number): string =>
  indentOf(text.slice(lineStart(text, offset), offset + 1));

const ENDS_OPEN = /^(?:[-+*/%&|^<,.=?:\\]|[=!]==?|[<>:]=|=>|->|::|\?[.?:]|&&|\|\||\.\.|should[A-Z]\w*)$/;
const GOES_ON = /^(?:[,.?:=*/%|&^]|[=!]==?|=>|\?[.?:]|&&|\|\|)$/;
const PYTHON_HEADER = /^(?:if|elif|else|for|while|with|try|except|finally|def|class|async|case|match)$/;

function continues({ dialect }: SyntaxTree, before: SyntaxNode, next: SyntaxNode): boolean {
  if (dialect === 'python') return before.text === '\\';
  // The star of a wildcard import is no operator.
  if (before.text === '*') return false;
  const endsType = dialect === 'kotlin' && before.text === '?';
  if (!endsType && (before.kind === 'mark' || before.kind === 'word') && ENDS_OPEN.test(before.text)) return true;
  if (dialect === 'go' || (dialect === 'rust' && /^[*&|]$/.test(next.text))) return false;
  return next.kind === 'mark' && (GOES_ON.test(next.text) || (dialect !== 'kotlin' && next.text === '+'));
}

/** Whether the nodes so far are a header after which a statement starts, and whether that one is a bare body. */
function headerKind({ dialect }: SyntaxTree, nodes: Nodes, hasBranches: boolean): 'label' | 'bare' | undefined {
  const [first, last] = [nodes[0]!.text, nodes.at(-1)!];
  if (dialect === 'python') return last.text === ':' && PYTHON_HEADER.test(first) ? 'label' : undefined;
  if (last.text === ':' && /^(?:case|default)$/.test(first)) return 'label';
  if (last.text === '->' && (dialect === 'kotlin' || /^(?:case|default)$/.test(first)))
    return dialect === 'kotlin' && !hasBranches ? 'label' : 'bare';
  if (dialect === 'go' || dialect === 'rust') return undefined;
  const isHead = nodes.length === 2 && /^(?:if|for|foreach|while)$/.test(first) && isGroup(last, '(');
  return isHead || (nodes.length === 1 && first === 'else') ? 'bare' : undefined;
}

/** Whether a line ends in a header that does not start its statement, as `} else if (a)` does. */
const awaitsBody = ({ dialect }: SyntaxTree, nodes: Nodes): boolean =>
  !/^(?:python|go|rust)$/.test(dialect) &&
  /(?:^|[^\w.])(?:else|do|(?:if|for|foreach|while)\(\))$/.test(shapeOf(nodes.slice(-3))) &&
  !(nodes.at(-2)?.text === 'while' && (nodes[0]!.text === 'do' || isGroup(nodes.at(-3), '{')));

/** Whether the braces at `nodes[i]` are those of Kotlin's `when`. */
export const holdsBranches = (nodes: Nodes, i: number): boolean =>
  [nodes[i - 1], nodes[i - 2]].some((word) => word?.text === 'when');

/** Splits the inside of a block. `hasBranches` is for Kotlin's `when`, where an arrow starts a branch and no lambda. */
export function statementsOf(tree: SyntaxTree, nodes: Nodes, hasBranches = false): SyntaxStatement[] {
  const statements: SyntaxStatement[] = [];
  let [current, isBareBody]: [SyntaxNode[], boolean] = [[], false];
  const end = (semicolon?: SyntaxNode, isBareNext = false): void => {
    if (current.length > 0) statements.push({ nodes: current, semicolon, isBareBody });
    [current, isBareBody] = [[], isBareNext];
  };
  for (const [i, node] of nodes.entries()) {
    const before = current.at(-1);
    if (before && node.startsLine && !continues(tree, before, node)) end(undefined, awaitsBody(tree, current));
    if (node.kind === 'mark' && node.text === ';') {
      end(node);
      continue;
    }
    current.push(node);
    const header = isGroup(nodes[i + 1], '{') ? undefined : headerKind(tree, current, hasBranches);
    if (header) end(undefined, header === 'bare');
  }
  end();
  return statements;
}

const KOTLIN_ENDS_OPEN =
  /(?:[^.]\*|>|[^!]!|(?:^|[^\w.])(?:throw|try)| (?:to|and|or|xor|in|is|as|by|until|downTo|step|matches))$/;
const ANNOTATIONS = /^(?:@[\w.:]+(?:\(\))?)+$/;
const KOTLIN_GOES_ON = /^(?:else|catch|finally|as|\{)$/;

const isUnfinished = (nodes: Nodes): boolean =>
  nodes.at(-1)!.text !== '->' &&
  (KOTLIN_ENDS_OPEN.test(shapeOf(nodes.slice(-2))) || (nodes[0]!.text === '@' && ANNOTATIONS.test(shapeOf(nodes))));

/** Kotlin's statements, each with all its bodies and branches, where `statementsOf` gives those apart. */
export function wholeStatementsOf(tree: SyntaxTree, nodes: Nodes): Nodes[] {
  const whole: SyntaxNode[][] = [];
  let before: Nodes | undefined;
  for (const { nodes: part, isBareBody } of statementsOf(tree, nodes)) {
    if (!before || !(isBareBody || isUnfinished(before) || KOTLIN_GOES_ON.test(part[0]!.text))) whole.push([]);
    for (const node of part) whole.at(-1)!.push(node);
    before = part;
  }
  return whole;
}
