// Takes the common indent off code without changing what its strings hold.
import type { CodeToken } from '../../languages/lexer/lexer.ts';
import { groupBy, remember } from '../../shared/groups.ts';
import { indentOf, isBlank, lineStart } from '../../shared/lines.ts';
import type { Code } from './code.ts';
import type { RoleOf } from './roles.ts';
import type { Unwrapped } from './unwrap.ts';

/** Whether the lines of a string or a comment may move at all, given that they are laid out with the code. */
function mayMove(code: Code, token: CodeToken, roleOf: RoleOf): boolean {
  const { text, lexicon } = code;
  if (token.kind === 'comment' || lexicon!.opensWithLineBreak.test(code.slice(token))) return true;
  if (text.startsWith('.trimMargin(', token.end)) return true;
  if (lexicon!.backslashSkipsIndent)
    return /^\w?"/.test(code.slice(token)) && !/(?<!\\)(?:\\\\)*\n/.test(code.slice(token));
  // A docstring is a statement of its own, and Python's tools ignore its indent.
  const origin = lineStart(text, token.start);
  const isAlone =
    isBlank(text.slice(origin, token.start)) && /^[ \t]*(?:[#\n]|$)/.test(text.slice(token.end, token.end + 80));
  return lexicon!.isIndented === true && isAlone && roleOf(origin) === 'statement';
}

/** The least indent that statements have after unwrapping. Comments count only where there is nothing else. */
function statementIndent({ lines, shiftAt }: Unwrapped, roleOf: RoleOf): number {
  const filled = lines.filter(({ text }) => !isBlank(text));
  const statements = filled.filter(({ origin }) => roleOf(origin) === 'statement');
  return (statements.length > 0 ? statements : filled).reduce(
    (least, { text, origin }) => Math.min(least, indentOf(text).length - shiftAt(origin)),
    Infinity,
  );
}

export function dedent(code: Code, unwrapped: Unwrapped, roleOf: RoleOf): string[] {
  const { lines, shiftAt } = unwrapped;
  const common = statementIndent(unwrapped, roleOf);
  const linesIn = groupBy(lines, ({ origin }) => code.openAt(origin));
  /** The white space that each line lost, by its origin. */
  const lost = new Map<number, string>();
  const margins = new Map<CodeToken, string>();

  /** A string moves as far as the line that opens it, if all its lines are indented that far. Otherwise it stays. */
  function marginOf(token: CodeToken): string {
    // An excerpt that starts inside a string is text, not code.
    const first = linesIn.get(token)![0]!;
    const opening = lost.get(lineStart(code.text, token.start));
    const margin = opening ?? indentOf(first.text).slice(0, common);
    const isLaidOut = linesIn.get(token)!.every(({ text }) => isBlank(text) || text.startsWith(margin));
    return isLaidOut && (opening === undefined || mayMove(code, token, roleOf)) ? margin : '';
  }

  return lines.map(({ text, origin }) => {
    const token = code.openAt(origin);
    const width = token ? remember(margins, token, () => marginOf(token)).length : common + shiftAt(origin);
    const margin = indentOf(text).slice(0, Math.max(0, width));
    lost.set(origin, margin);
    return text.slice(margin.length);
  });
}
