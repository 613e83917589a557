// Finds the assertions of a sample.
import type { Span } from '../../languages/language.ts';
import { indentOf, lineStart } from '../../shared/lines.ts';
import type { Imported } from '../imports/imported.ts';
import { holdsBranches, statementsOf, type SyntaxStatement } from '../syntax/statements.ts';
import { isGroup, shapeOf, splitAt, type SyntaxNode, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import { fitOf, respell, type Fit } from './match.ts';
import { ANY_ASSERTION } from './rows.ts';

/** The span takes in the semicolon. */
export interface Assertion extends SyntaxStatement, Span {
  /** The statement as the rows spell it. */
  readonly spelt: Nodes;
  readonly fit: Fit | undefined;
  /** The statement before it in its block, and the one after. */
  readonly before: SyntaxStatement | undefined;
  readonly after: SyntaxStatement | undefined;
  /** All the statements of its block. */
  readonly block: readonly SyntaxStatement[];
  /** It is the whole body of an arrow function. */
  readonly isExpression?: boolean;
}

export const indentAt = ({ text }: SyntaxTree, offset: number): string =>
  indentOf(text.slice(lineStart(text, offset), offset + 1));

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

class Finder {
  readonly assertions: Assertion[] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly imports: readonly Imported[],
  ) {}

  inBlock(nodes: Nodes, hasBranches = false): void {
    const { tree } = this;
    const own = statementsOf(tree, nodes, hasBranches);
    const statements = tree.dialect === 'python' ? withRaisesJoined(tree, own) : own;
    statements.forEach((statement, i) => {
      if (!this.add(statements, i)) this.inExpression(statement.nodes);
    });
  }

  private add(block: readonly SyntaxStatement[], i: number, isExpression?: boolean): boolean {
    const statement = block[i]!;
    const { dialect } = this.tree;
    const spelt = respell(statement.nodes, dialect, this.imports);
    if (!ANY_ASSERTION[dialect].test(shapeOf(spelt))) return false;
    const [start, end] = [statement.nodes[0]!.start, (statement.semicolon ?? statement.nodes.at(-1)!).end];
    const fit = fitOf(spelt, dialect, this.imports);
    this.assertions.push({
      ...statement,
      start,
      end,
      spelt,
      fit,
      block,
      before: block[i - 1],
      after: block[i + 1],
      isExpression,
    });
    return true;
  }

  private inExpression(nodes: Nodes): void {
    if (this.tree.dialect === 'python') return;
    for (const part of splitAt(nodes, ',')) {
      const arrow = part.findIndex(({ text }) => text === '=>' || text === '->');
      const body = { nodes: part.slice(arrow + 1), semicolon: undefined, isBareBody: true };
      if (arrow >= 0 && body.nodes.length > 0 && this.add([body], 0, true)) continue;
      part.forEach((node, i) => {
        if (isGroup(node, '{')) this.inBlock(node.children, holdsBranches(part, i));
        else if (node.kind === 'group') this.inExpression(node.children);
      });
    }
  }
}

/** By position. One inside another is not listed. `imports` are those of the sample's file. */
export function assertionsIn(tree: SyntaxTree, imports: readonly Imported[]): Assertion[] {
  const finder = new Finder(tree, imports);
  finder.inBlock(tree.nodes);
  return finder.assertions;
}
