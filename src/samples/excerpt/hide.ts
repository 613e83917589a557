// Which lines a `SampleHide` takes: its own, and the rest of a statement that would be left in halves.
import type { Span } from '../../languages/language.ts';
import type { CodeToken } from '../../languages/lexer/lexer.ts';
import { countWhile, indentOf, isBlank, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from './code.ts';

const ENDS_IN_OPERATOR = /(?:=>?|&&|\|\||\?[?:]|\s[-+*/%|&?]|[^.\d]\.|\\)$/;
const STARTS_WITH_OPERATOR = /^(?:\??\.[^.\d]|&&|\|\||\?[?:\s]|[-:+|*/%&^<>]\s|[=!<>]=[\s=]|=>?\s)/;
const ANNOTATION = /^\s*(?:#\[.*\]|@[\w.]+(?:\([^()]*\))?)$/;
/** A clause that goes on with the statement before it. */
const CLAUSE = /^(?:else|elif|except|catch|finally)$/;

export interface Hidden {
  /** The offsets at which the hidden lines start. */
  readonly lines: ReadonlySet<number>;
  /** Markers that stand alone on a line, and so hide no code. */
  readonly idle: readonly Span[];
  /** Words such as `else` that stay, though the start of their statement is hidden. */
  readonly orphans: readonly Span[];
}

/** For each bracket, by its index, the index of the one that matches it. */
function pairBrackets(tokens: readonly CodeToken[]): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ kind }, i) => {
    if (kind === 'open') open.push(i);
    else if (kind === 'close' && open.length > 0) partners.set(i, open.at(-1)!).set(open.pop()!, i);
  });
  return partners;
}

/** Tokens by their indexes, both ends included. */
interface Run {
  readonly first: number;
  readonly last: number;
}

class Hider {
  readonly lines = new Set<number>();
  /** Without comments, and without what is inside strings. */
  private readonly tokens: readonly CodeToken[];
  private readonly partners: ReadonlyMap<number, number>;

  constructor(
    private readonly code: Code,
    private readonly pieces: readonly Span[],
  ) {
    this.tokens = code.outerTokens().filter(({ kind }) => kind !== 'comment');
    this.partners = pairBrackets(this.tokens);
  }

  /** Hides the lines of a span, with all of any string or comment that reaches into them. Returns their tokens. */
  hide(span: Span): Run {
    const { code } = this;
    let [start, end] = [lineStart(code.text, span.start), lineEnd(code.text, span.end)];
    for (let open; (open = code.openAt(start));) start = lineStart(code.text, open.start);
    for (let open; (open = code.openAt(end + 1));) end = lineEnd(code.text, open.end);
    for (let line = start; line <= end; line = lineEnd(code.text, line) + 1) this.lines.add(line);
    return { first: this.countBefore(start), last: this.countBefore(end) - 1 };
  }

  /**
   * Prettier moves a comment that follows an opening bracket to the next line. A marker there still belongs to the
   * bracket if the closing one is hidden too.
   */
  openerOf(marker: Span): CodeToken | undefined {
    const before = this.countBefore(marker.start) - 1;
    const closer = this.tokens[before]?.kind === 'open' ? this.partners.get(before) : undefined;
    return closer !== undefined && this.lines.has(this.lineOf(closer)) ? this.tokens[before] : undefined;
  }

  /** Hides the lines that brackets or operators tie to hidden tokens. Hiding one call in a chain removes only that call. */
  finishStatement(hidden: Run): void {
    let run = this.balance(hidden);
    const { first, last } = run;
    if (first > last) return;
    const isLink = this.startsWithOperator(first)
      ? !/[;,]/.test(this.markAt(last, 1, 0))
      : this.endsInOperator(first - 1) && this.endsInOperator(last);
    if (isLink) return;
    while (this.isInPiece(run.first - 1) && (this.isTied(run.first - 1) || this.completesLineAbove(run)))
      run = this.balance(this.hideRun(run.first - 1, run.last));
    while (this.isTied(run.last) && this.isInPiece(run.last + 1))
      run = this.balance(this.hideRun(run.first, run.last + 1));
  }

  orphans(): CodeToken[] {
    return this.tokens.filter((token, i) => {
      if (token.kind !== 'word' || !CLAUSE.test(this.code.slice(token)) || !this.isInPiece(i)) return false;
      if (!this.startsLine(i) || this.lines.has(this.lineOf(i)) || this.markAt(i + 1, 1, 1) === '->') return false;
      let head = i - 1;
      while (head >= 0 && (!this.startsLine(head) || this.indentAt(head) > this.indentAt(i))) head--;
      return head >= 0 && this.lines.has(this.lineOf(head));
    });
  }

  private balance(hidden: Run): Run {
    for (let run = hidden; ;) {
      const halves: number[] = [];
      for (let i = run.first; i <= run.last; i++) {
        const partner = this.partners.get(i) ?? -1;
        if (this.isInPiece(i) && this.isInPiece(partner) && !this.lines.has(this.lineOf(partner))) halves.push(partner);
      }
      // A line such as `} else {` reopens what it closes.
      const partners = halves.map((i) => this.code.slice(this.tokens[i]!)).join('');
      if (/^(?:|\{\}|\(\)|\[\])$/.test(partners)) return run;
      run = this.hideRun(Math.min(run.first, ...halves), Math.max(run.last, ...halves));
    }
  }

  private hideRun(first: number, last: number): Run {
    return this.hide({ start: this.tokens[first]!.start, end: this.tokens[last]!.end });
  }

  private countBefore(offset: number): number {
    return countWhile(this.tokens, ({ start }) => start < offset);
  }

  private lineOf(i: number): number {
    return lineStart(this.code.text, this.tokens[i]!.start);
  }

  private startsLine(i: number): boolean {
    return i === 0 || this.tokens[i - 1]!.end <= this.lineOf(i);
  }

  private indentAt(i: number): number {
    return i < this.tokens.length ? indentOf(this.code.text.slice(this.lineOf(i), this.tokens[i]!.start)).length : -1;
  }

  private isInPiece(i: number): boolean {
    const at = this.tokens[i]?.start ?? -1;
    return at >= 0 && at < (this.pieces[countWhile(this.pieces, ({ start }) => start <= at) - 1]?.end ?? -1);
  }

  /** The text around the end of a punctuation mark, as the lexer gives each character of an operator its own token. */
  private markAt(i: number, before: number, after: number): string {
    const token = this.tokens[i];
    return token?.kind === 'mark' ? this.code.text.slice(Math.max(0, token.end - before), token.end + after) : '';
  }

  private endsInOperator(i: number): boolean {
    return ENDS_IN_OPERATOR.test(this.markAt(i, 2, 0));
  }

  private startsWithOperator(i: number): boolean {
    return STARTS_WITH_OPERATOR.test(this.markAt(i, 1, 2));
  }

  /** Whether the statement goes on from a line's last token to the next line. */
  private isTied(i: number): boolean {
    if (this.markAt(i, 1, 0) === ';') return false;
    return this.endsInOperator(i) || this.startsWithOperator(i + 1) || this.isBeforeLoneBrace(i);
  }

  /** Whether a token is one that no statement, list item or label is known to end with. */
  private isOpenEnded(i: number): boolean {
    const token = this.tokens[i];
    return token !== undefined && token.kind !== 'open' && !/^[;,:}]$/.test(this.code.slice(token));
  }

  /** In C#'s usual style, a block's brace stands on the line after its head. */
  private isBeforeLoneBrace(i: number): boolean {
    const [brace, next] = [this.tokens[i + 1], this.tokens[i + 2]];
    if (!brace || !next || this.code.slice(brace) !== '{' || !this.code.lexicon?.needsSemicolons) return false;
    return this.isOpenEnded(i) && this.startsLine(i + 2) && this.indentAt(i + 1) <= this.indentAt(i);
  }

  /**
   * Whether the line above would take the next statement for its own if this run went. That is so for an annotation,
   * and for a head such as `if (a)` or `a shouldBe` with only this run indented below it.
   */
  private completesLineAbove({ first, last }: Run): boolean {
    const above = first - 1;
    if (ANNOTATION.test(this.code.text.slice(this.lineOf(above), this.tokens[above]!.end))) return true;
    if (!this.isOpenEnded(above)) return false;
    let head = above;
    for (; ; head--) {
      if (this.tokens[head]!.kind === 'open') return false;
      if (this.tokens[head]!.kind === 'close') head = this.partners.get(head) ?? head;
      if (this.startsLine(head)) break;
    }
    return this.indentAt(first) > Math.max(this.indentAt(head), this.indentAt(last + 1));
  }
}

/** Finds the lines that markers hide within the pieces of an excerpt. */
export function hiddenBy(code: Code, pieces: readonly Span[], markers: readonly Span[]): Hidden {
  const hider = new Hider(code, pieces);
  const runs = markers.map((marker) => hider.hide(marker));
  const isAlone = ({ start, end }: Span): boolean =>
    isBlank(code.text.slice(lineStart(code.text, start), start) + code.text.slice(end, lineEnd(code.text, end)));
  const idle = markers.filter(isAlone).filter((marker) => {
    const opener = hider.openerOf(marker);
    if (opener) runs.push(hider.hide(opener));
    return !opener;
  });
  for (const run of runs.sort((a, b) => a.first - b.first)) hider.finishStatement(run);
  return { lines: hider.lines, idle, orphans: hider.orphans() };
}
