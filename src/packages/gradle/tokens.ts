import { blockCommentEnd } from '../../shared/comments.ts';
import { withoutEscapes } from '../../shared/escapes.ts';
import { matchAt } from '../../shared/patterns.ts';

export interface GradleToken {
  readonly kind: 'word' | 'string' | 'mark';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
  /** For a string: its literal text at even indices, and the code of its templates at odd ones. */
  readonly parts: readonly string[];
}

const ESCAPE = /\\(?:u[\da-fA-F]{4}|[^])/y;
// In Groovy `$a.b` takes the member too.
const KOTLIN_TEMPLATE = /\$\{((?:[^{}\n]|\{[^{}\n]*\})*)\}|\$([A-Za-z_]\w*)/y;
const GROOVY_TEMPLATE = /\$\{((?:[^{}\n]|\{[^{}\n]*\})*)\}|\$([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)/y;
const TOKEN = /(\s+|\/\/.*|\/\*)|([\w$]+)|("{3}|'{3}|["'])|\+=|[^]/y;

function readString(text: string, from: number, quote: string, isGroovy: boolean): { end: number; parts: string[] } {
  const parts = [''];
  let at = from;
  while (at < text.length && !text.startsWith(quote, at) && (quote.length > 1 || text[at] !== '\n')) {
    const template = quote[0] === '"' ? matchAt(isGroovy ? GROOVY_TEMPLATE : KOTLIN_TEMPLATE, text, at) : null;
    // A raw string of Kotlin has no escapes.
    const escape = isGroovy || quote.length === 1 ? matchAt(ESCAPE, text, at) : null;
    const [piece = text[at]!, braced, bare] = template ?? escape ?? [];
    if (template) parts.push(braced ?? bare!, '');
    else parts[parts.length - 1] += withoutEscapes(piece);
    at += piece.length;
  }
  return { end: text.startsWith(quote, at) ? at + quote.length : at, parts };
}

/** Splits a build script into tokens. It knows only as much Kotlin and Groovy as settings are written in. */
export function tokensOf(text: string, isGroovy: boolean): GradleToken[] {
  const tokens: GradleToken[] = [];
  let startsLine = true;
  for (let at = 0; at < text.length;) {
    const [whole, space, word, quote] = matchAt(TOKEN, text, at)!;
    const after = whole === '/*' ? blockCommentEnd(text, at + 2, !isGroovy) : at + whole.length;
    const { end, parts } = quote ? readString(text, after, quote, isGroovy) : { end: after, parts: [] };
    if (!space) {
      const kind = quote ? 'string' : word ? 'word' : 'mark';
      tokens.push({ kind, text: text.slice(at, end), start: at, end, startsLine, parts });
    }
    startsLine = space !== undefined && (startsLine || text.slice(at, end).includes('\n'));
    at = end;
  }
  return tokens;
}
