// Finds the assertions of a sample.
import type { Span } from '../../languages/language.ts';
import type { Imported } from '../imports/imported.ts';
import { holdsBranches, indentAt, statementsOf, type SyntaxStatement } from '../syntax/statements.ts';
import { isGroup, shapeOf, splitAt, type Nodes, type SyntaxNode, type SyntaxTree } from '../syntax/tree.ts';
import { fitOf, respell, type Fit } from './match.ts';
import { ANY_ASSERTION } from './rows.ts';

/** The span takes in the semicolon. */
export interface Assertion extends SyntaxStatement, Span {
  /** The statement as the rows spell it. */
  readonly spelt: Nodes;
  readonly fit: Fit | undefined;
  /** All the statements of its block, and its own index among them. */
  readonly block: readonly SyntaxStatement[];
  readonly index: number;
  /** It is the whole body of an arrow function. */
  readonly isExpression?: boolean;
}

/** Python's `with raises(…):` and the statements under it, as one statement. */
function withRaisesJoined(tree: SyntaxTree, statements: readonly SyntaxStatement[]): SyntaxStatement[] {
  const joined: SyntaxStatement[] = [];
  for (let i = 0; i < statements.length; i++) {
    const header = statements[i]!;
    const nodes = [...header.nodes];
    const depth = indentAt(tree, nodes[0]!.start).length;
    const isUnder = ({ start, startsLine }: SyntaxNode): boolean => !startsLine || indentAt(tree, start).length > depth;
    if (/^with (?:\w+\.)?(?:raises|assertRaises\w*)\(/.test(shapeOf(nodes)))
      while (statements[i + 1] && isUnder(statements[i + 1]!.nodes[0]!)) nodes.push(...statements[++i]!.nodes);
    joined.push({ ...header, nodes });
  }
  return joined;
}

/** By position. One inside another is not listed. `imports` are those of the sample's file. */
export function assertionsIn(tree: SyntaxTree, imports: readonly Imported[]): Assertion[] {
  const { dialect } = tree;
  const assertions: Assertion[] = [];

  /** False if the statement is no assertion. */
  function add(block: readonly SyntaxStatement[], index: number, isExpression?: boolean): boolean {
    const statement = block[index]!;
    const spelt = respell(statement.nodes, dialect, imports);
    if (!ANY_ASSERTION[dialect].test(shapeOf(spelt))) return false;
    const [start, end] = [statement.nodes[0]!.start, (statement.semicolon ?? statement.nodes.at(-1)!).end];
    const fit = fitOf(spelt, dialect, imports);
    assertions.push({ ...statement, start, end, spelt, fit, block, index, isExpression });
    return true;
  }

  function searchBlock(nodes: Nodes, hasBranches = false): void {
    const own = statementsOf(tree, nodes, hasBranches);
    const statements = dialect === 'python' ? withRaisesJoined(tree, own) : own;
    for (const [i, statement] of statements.entries())
      if (!add(statements, i) && dialect !== 'python') searchExpression(statement.nodes);
  }

  function searchExpression(nodes: Nodes): void {
    for (const part of splitAt(nodes, ',')) {
      const arrow = part.findIndex(({ text }) => text === '=>' || text === '->');
      const body = { nodes: part.slice(arrow + 1), semicolon: undefined, isBareBody: true };
      if (arrow >= 0 && body.nodes.length > 0 && add([body], 0, true)) continue;
      part.forEach((node, i) => {
        if (isGroup(node, '{')) searchBlock(node.children, holdsBranches(part, i));
        else if (node.kind === 'group') searchExpression(node.children);
      });
    }
  }

  searchBlock(tree.nodes);
  return assertions;
}
