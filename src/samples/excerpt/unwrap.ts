// Code whose enclosing block is hidden moves out to where that block stood.
import { indentOf, isBlank, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from './code.ts';
import type { ExcerptLine } from './lines.ts';
import type { RoleOf } from './roles.ts';

/** A statement of the source, with those that are indented under it. */
interface Statement {
  readonly origin: number;
  readonly indent: number;
  readonly parent: Statement | undefined;
  /** The least indent of the statements under it. */
  childIndent?: number;
  firstChild?: Statement;
  /** It shows, or the bracket that ends its block does. */
  isShown: boolean;
  hasShownChild: boolean;
}

/** For each line that is not blank, its statement; for a comment, a stand-in at the comment's own indent. */
function statementsOf(code: Code, shown: ReadonlySet<number>, roleOf: RoleOf): Map<number, Statement> {
  const { text, span } = code;
  const statements = new Map<number, Statement>();
  let last: Statement | undefined;
  for (let origin = lineStart(text, span.start); origin < span.end; origin = lineEnd(text, origin) + 1) {
    const line = text.slice(origin, lineEnd(text, origin));
    const role = roleOf(origin);
    if (last && role === 'continuation') statements.set(origin, last);
    if (role === 'continuation' || role === 'inside' || isBlank(line)) continue;
    const indent = indentOf(line).length;
    let [parent, sibling]: (Statement | undefined)[] = [last];
    while (parent && parent.indent >= indent) [parent, sibling] = [parent.parent, parent];
    const statement: Statement = { origin, indent, parent, isShown: shown.has(origin), hasShownChild: false };
    statements.set(origin, statement);
    if (role === 'comment') continue;
    if (parent) parent.childIndent = Math.min(parent.childIndent ?? indent, indent);
    if (parent) parent.firstChild ??= statement;
    if (statement.isShown && sibling && code.tokenAt(origin + indent)?.kind === 'close') sibling.isShown = true;
    for (let outer = parent; statement.isShown && outer && !outer.hasShownChild; outer = outer.parent)
      outer.hasShownChild = true;
    last = statement;
  }
  return statements;
}

/** How many columns a statement moves: the indents that its hidden enclosing blocks added. */
function shiftOf(statement: Statement | undefined): number {
  let shift = 0;
  for (let inner = statement; inner?.parent; inner = inner.parent) {
    const { isShown, childIndent = inner.indent, indent } = inner.parent;
    if (!isShown) shift += childIndent - indent;
  }
  return shift;
}

export interface Unwrapped {
  readonly lines: readonly ExcerptLine[];
  /** How many columns the line that starts at an offset moves left. */
  readonly shiftAt: (origin: number) => number;
}

/** Also gives `...` to a block of indented code that hiding has emptied, which would not parse. */
export function unwrap(code: Code, lines: readonly ExcerptLine[], roleOf: RoleOf): Unwrapped {
  const shown = new Set(lines.filter(({ text }) => !isBlank(text)).map(({ origin }) => origin));
  const statements = statementsOf(code, shown, roleOf);
  const filled = [...lines];
  for (const { isShown, hasShownChild, firstChild } of code.lexicon?.isIndented ? new Set(statements.values()) : []) {
    if (!isShown || hasShownChild || !firstChild) continue;
    const { origin, indent } = firstChild;
    const after = filled.findLastIndex((line) => line.origin < origin && !isBlank(line.text));
    filled.splice(after + 1, 0, { text: `${code.text.slice(origin, origin + indent)}...`, origin });
  }
  return { lines: filled, shiftAt: (origin) => shiftOf(statements.get(origin)) };
}
