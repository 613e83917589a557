// The config key `rewriteAsserts`: Kotlin's assertions become prints and comments, as Korro's Gradle plugin shows them.
import { languageOf } from '../../languages/index.ts';
import { stringContent } from '../../languages/kotlin/literals.ts';
import { lex } from '../../languages/lexer/lexer.ts';
import { commonIndent, isBlank, lineEnd, withoutIndent } from '../../shared/lines.ts';
import { holdsBranches, indentAt, wholeStatementsOf } from '../syntax/statements.ts';
import { isClosed, isGroup, parseTree, shapeOf, spanOf, textOf, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import { firstFit, type Fit } from './match.ts';
import { replaceIn, type CodeEdit } from './replace.ts';
import { PRINTED, PRINTED_NAME } from './rows.ts';

const KOTLIN = languageOf('Sample.kt')!;

/** What replaces a call: code, and comments that stand above it and after it. */
interface Print {
  readonly above?: string;
  readonly code: string;
  readonly after: string;
}

/** Rewrites the assertions of a Kotlin sample. One that would not leave valid Kotlin behind stays as it is. */
export function rewriteAsserts(code: string): string {
  const tree = parseTree(code, KOTLIN);
  return replaceIn(code, replacementsIn(tree, tree.nodes, true));
}

/** A print is an expression, so unlike the other ways to show an assertion, it can stand in for a call anywhere. */
function replacementsIn(tree: SyntaxTree, nodes: Nodes, isBlock: boolean): CodeEdit[] {
  const statements = new Map(isBlock ? wholeStatementsOf(tree, nodes).map((own) => [own[0], own.length]) : []);
  const replacements: CodeEdit[][] = [];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i]!;
    const name = node.text === 'kotlin' && shapeOf(nodes.slice(i, i + 4)) === 'kotlin.test.' ? i + 4 : i;
    if (!PRINTED_NAME.test(nodes[name]?.text ?? '') || /^(?:.*\.|::|fun)$/.test(nodes[i - 1]?.text ?? '')) {
      const holdsStatements = isGroup(node, '{') && !holdsBranches(nodes, i);
      if (node.kind === 'group') replacements.push(replacementsIn(tree, node.children, holdsStatements));
      continue;
    }
    let end = nodes[name + 1]?.kind === 'types' ? name + 2 : name + 1;
    for (const bracket of '({') if (isGroup(nodes[end], bracket) && !nodes[end]!.startsLine) end++;
    const call = nodes.slice(i, end);
    const fit = isClosed(tree, call.at(-1)!) ? firstFit(PRINTED, nodes.slice(name, end), 'kotlin') : undefined;
    const print = fit && printOf(tree, fit, statements.get(node) === call.length, indentAt(tree, node.start));
    if (print) replacements.push([{ ...spanOf(call), text: laidOut(tree, call, print) }]);
    i = end - 1;
  }
  return replacements.flat();
}

function printOf(tree: SyntaxTree, fit: Fit, isStatement: boolean, margin: string): Print | undefined {
  const { row, $subject, $output, $reason, $type, $action } = fit;
  const isString = (nodes: Nodes): boolean => nodes.length === 1 && /^\$*"/.test(nodes[0]!.text);
  const wording = (nodes: Nodes): string => (isString(nodes) ? stringContent(nodes[0]!.text) : textOf(tree, nodes));
  const reason = $reason && wording($reason);
  if ($output)
    return isString($output) ? { code: `println(${textOf(tree, $subject!)})`, after: wording($output) } : undefined;

  const lambda = $action?.[0];
  if (row.claim === 'throws') {
    // Only a whole statement can become a comment.
    if (!isStatement) return undefined;
    const body = dedent(tree.text.slice(lambda!.start + 1, lambda!.end - 1), margin);
    const failure = $type ? `will fail with ${textOf(tree, $type)}` : `${$reason ? `${reason} ` : ''}will fail`;
    return { code: '', after: `${body} // ${failure}` };
  }
  // JUnit 4 takes its message first. A string is no condition, and printing it as one would be false.
  if ($subject && isString($subject)) return undefined;
  const isOneExpression = lambda && wholeStatementsOf(tree, lambda.children)[0]?.length === lambda.children.length;
  const condition = $subject ? textOf(tree, $subject) : isOneExpression ? textOf(tree, lambda.children) : undefined;
  const shown = condition ?? `run ${textOf(tree, $action!)}`;
  return { above: reason, code: `println("${labelOf(shown)} is \${${shown}}")`, after: row.value! };
}

/** An expression as the text of a one-line string. A line break between two tokens, with any comment, becomes a space. */
function labelOf(expression: string): string {
  let [label, reached] = ['', 0];
  for (const { kind, start, end } of lex(expression, KOTLIN.lexicon)) {
    if (kind === 'comment' || start < reached) continue;
    const gap = expression.slice(reached, start);
    label += (gap.includes('\n') ? ' ' : gap) + expression.slice(start, end);
    reached = end;
  }
  return label.replace(/[\\"$]/g, '\\$&').replaceAll('\n', '\\n');
}

/** The inside of a lambda, moved to the left. If it starts on the line of its brace, it moves no further than that line. */
function dedent(body: string, margin: string): string {
  const [first = '', ...rest] = body.trimEnd().split('\n');
  const width = Math.min(commonIndent(rest), isBlank(first) ? Infinity : margin.length);
  return [first.trim(), ...withoutIndent(rest, width)].join('\n').trim();
}

function laidOut(tree: SyntaxTree, call: Nodes, { above, code, after }: Print): string {
  const { start, end } = spanOf(call);
  const margin = indentAt(tree, start);
  const asLines = (comment: string): string => `// ${comment.replaceAll('\n', `\n${margin}// `)}`;
  const asBlock = (comment: string): string => `/* ${comment.replaceAll('*/', '* /').replaceAll('/*', '/ *')} */`;
  // A line comment would swallow code, or the start of a block comment, that follows on its line.
  const isLast = /^\s*(?:$|\/\/)/.test(tree.text.slice(end, lineEnd(tree.text, end)));
  const head = above === undefined ? '' : call[0]!.startsLine ? `${asLines(above)}\n${margin}` : `${asBlock(above)} `;
  return head + (code && `${code} `) + (isLast ? asLines(after) : asBlock(after));
}
