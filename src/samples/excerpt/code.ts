import type { Span } from '../../languages/language.ts';
import { lex, type CodeToken } from '../../languages/lexer/lexer.ts';
import type { Lexicon } from '../../languages/lexer/lexicons.ts';
import { countWhile } from '../../shared/lines.ts';

/** The stretch of a file that an excerpt is cut from. Most excerpts need no tokens, so those are read on demand. */
export class Code {
  private lexed?: readonly CodeToken[];
  private longTokens?: ReadonlyMap<number, CodeToken>;

  constructor(
    /** The whole file, with `\n` endings. Every offset is into this. */
    readonly text: string,
    /** It starts and ends outside any string or comment. */
    readonly span: Span,
    /** Absent for a file in a language that Korro does not read, which then has no tokens. */
    readonly lexicon: Lexicon | undefined,
  ) {}

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  get tokens(): readonly CodeToken[] {
    const shift = this.span.start;
    return (this.lexed ??= (this.lexicon ? lex(this.slice(this.span), this.lexicon) : []).map(
      ({ kind, start, end }) => ({ kind, start: start + shift, end: end + shift }),
    ));
  }

  /** The tokens that are not inside a string. */
  outerTokens(): CodeToken[] {
    let reached = 0;
    return this.tokens.filter(({ start, end }) => start >= reached && (reached = end) > 0);
  }

  /** The last token that starts at or before an offset. */
  tokenAt(offset: number): CodeToken | undefined {
    return this.tokens[countWhile(this.tokens, ({ start }) => start <= offset) - 1];
  }

  /** The innermost string or comment that is open at the start of a line. */
  openAt(lineStart: number): CodeToken | undefined {
    if (!this.longTokens) {
      const open = new Map<number, CodeToken>();
      for (const token of this.tokens) {
        if (token.kind !== 'string' && token.kind !== 'comment') continue;
        for (const { index } of this.slice(token).matchAll(/\n/g)) open.set(token.start + index + 1, token);
      }
      this.longTokens = open;
    }
    return this.longTokens.get(lineStart);
  }
}
