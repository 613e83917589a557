// `asserts=results`: an assertion becomes its expression, and a comment that says what it gives.
import type { Span } from '../../languages/language.ts';
import { lineEnd, lineStart } from '../../shared/lines.ts';
import { indentAt, statementsOf } from '../syntax/statements.ts';
import { shapeOf, spanOf, textOf, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import { definitionOf } from './expected.ts';
import type { Assertion } from './find.ts';
import type { Fit } from './match.ts';
import type { CodeEdit } from './replace.ts';
import { isExactValue, isLiteral, lambdaBodyOf } from './values.ts';
import { movedText, statementFor, type Written } from './write.ts';

const WIDTH = 100;

interface Result extends Written {
  readonly subject: Nodes;
  readonly comment: string;
  /** The parts of the assertion whose text goes on showing. */
  readonly kept: readonly Nodes[];
  /** The statement whose value has moved into the comment. */
  readonly definition?: Span;
}

function equality(tree: SyntaxTree, assertion: Assertion): Result | undefined {
  const { row, $actual, $expected } = assertion.fit!;
  if (!$expected) return { subject: $actual!, comment: `=> ${row.value}`, kept: [$actual!], isAwaited: row.isAwaited };
  const { dialect } = tree;
  // `expect(true).toBe(false)` marks a line that must not be reached.
  if (isLiteral($actual!, dialect) && isLiteral($expected, dialect) && $actual!.length === 1) return undefined;
  // Tests often give the two in the wrong order, and equality holds either way.
  const isCollection = $actual!.length === 1 && $actual![0]!.kind === 'group' && isExactValue($actual!, dialect);
  const isSwapped = isLiteral($actual!, dialect)
    ? !isLiteral($expected, dialect)
    : isCollection && !isExactValue($expected, dialect);
  const [subject, other] = isSwapped ? [$expected, $actual!] : [$actual!, $expected];
  // A variable that is compared with a variable may be the one under test, so only its name tells.
  const definition = /^_?(?:expect|want)/i.test(other[0]!.text) ? definitionOf(tree, assertion, other) : undefined;
  const value = definition?.value ?? other;
  if (!isExactValue(value, tree.dialect) || /^(?:pytest\.)?approx\(/.test(shapeOf(subject))) return undefined;
  const comment = `=> ${movedText(tree, value, '')}`;
  return { subject, comment, kept: [subject, value], definition, isAwaited: row.isAwaited };
}

/** Test frameworks hold a message against a part or a pattern, and the comment claims no more than that. */
function thrown(tree: SyntaxTree, { $error, $includes }: Fit): string {
  const verb = { python: 'raises', go: 'panics' }[tree.dialect as string] ?? 'throws';
  const error = $error && textOf(tree, $error).replace(/(?:\.|::)class\b.*$/, '');
  if (!$includes) return error ? `${verb} ${error}` : verb;
  const text = textOf(tree, $includes);
  return `${verb} ${error ?? 'an error'} ${tree.dialect === 'python' || text.startsWith('/') ? 'matching' : 'containing'} ${text}`;
}

/** The result of an assertion that something throws. A body of several statements has none, as any of them may throw. */
function failure(tree: SyntaxTree, fit: Fit): Result | undefined {
  const { row, $action, $actual } = fit;
  if ($actual) return { subject: $actual, comment: thrown(tree, fit), kept: [$actual], isAwaited: true };
  const statements = statementsOf(tree, lambdaBodyOf($action!, tree.dialect) ?? $action!);
  if (statements.length !== 1) return undefined;
  const { nodes } = statements[0]!;
  const subject = nodes[0]!.text === 'return' ? nodes.slice(1) : nodes;
  if (subject.length === 0) return undefined;
  const isStatement = subject[0]!.text === 'throw' || subject.some(({ text }) => text === '=');
  return { subject, comment: thrown(tree, fit), kept: [subject], isAwaited: row.isAwaited, isStatement };
}

/** Empty where the assertion must stay as it is. */
export function asResult(tree: SyntaxTree, assertion: Assertion): CodeEdit[] {
  const { fit, start, end, isExpression } = assertion;
  if (!fit || isExpression || fit.row.claim === 'runs') return [];
  const result = fit.row.claim === 'throws' ? failure(tree, fit) : equality(tree, assertion);
  const [opener, gap] = tree.dialect === 'python' ? ['#', '  '] : ['//', ' '];
  const rest = tree.text.slice(end, lineEnd(tree.text, end)).trim();
  // A comment would swallow code that follows on the line, and the author's own comments must not be lost.
  if (!result || (rest !== '' && !rest.startsWith(opener))) return [];
  const isKept = (at: number): boolean => result.kept.map(spanOf).some((span) => span.start < at && at < span.end);
  if (tree.comments.some((comment) => start < comment.start && comment.start < end && !isKept(comment.start)))
    return [];

  const indent = indentAt(tree, start);
  const statement = statementFor(tree, assertion, result.subject, result);
  const lines = result.comment.split('\n').map((line) => (line === '' ? opener : `${opener} ${line}`));
  const column = (tree.text.slice(lineStart(tree.text, start), start) + statement).split('\n').at(-1)!.length;
  const fits = column + gap.length + lines[0]!.length <= WIDTH;
  const text = statement + (fits ? gap : `\n${indent}`) + lines.join(`\n${indent}`);
  return [...(result.definition ? [{ ...result.definition, text: '' }] : []), { start, end, text }];
}
