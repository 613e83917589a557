export interface GradleToken {
  readonly kind: 'word' | 'string' | 'mark';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
  /** For a string: its literal text at even indices, and the code of its templates at odd ones. */
  readonly parts: readonly string[];
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b' };

function readString(text: string, start: number, isGroovy: boolean): { end: number; parts: string[] } {
  const mark = text[start]!;
  const quote = text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
  const piece = /\\u([\da-fA-F]{4})|\\([^])|\$\{((?:[^{}\n]|\{[^{}\n]*\})*)\}|\$([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)|[^]/y;
  const parts = [''];
  let at = start + quote.length;
  while (at < text.length && !text.startsWith(quote, at) && (quote.length > 1 || text[at] !== '\n')) {
    piece.lastIndex = at;
    const [whole, hex, escaped, braced, bare] = piece.exec(text)!;
    // In Kotlin `$a.b` takes only `a`, and a raw string has no escapes.
    const name = isGroovy ? bare : bare?.split('.')[0];
    const code = mark === '"' ? (braced ?? name) : undefined;
    const isEscape = whole[0] === '\\' && whole.length > 1 && (isGroovy || quote.length === 1);
    if (code !== undefined) parts.push(code, '');
    else if (!isEscape) parts[parts.length - 1] += whole[0]!;
    else parts[parts.length - 1] += hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[escaped!] ?? escaped!);
    at +=
      code !== undefined && braced === undefined ? code.length + 1 : code !== undefined || isEscape ? whole.length : 1;
  }
  return { end: text.startsWith(quote, at) ? at + quote.length : at, parts };
}

/** Splits a build script into tokens. It knows only as much Kotlin and Groovy as settings are written in. */
export function tokensOf(text: string, isGroovy: boolean): GradleToken[] {
  const tokens: GradleToken[] = [];
  const next = /(\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))|([\w$]+)|(["'])|\+=|[^]/y;
  let startsLine = true;
  for (let at = 0; at < text.length;) {
    next.lastIndex = at;
    const [whole, space, word, quote] = next.exec(text)!;
    const { end, parts } = quote ? readString(text, at, isGroovy) : { end: at + whole.length, parts: [] };
    if (!space) {
      const kind = quote ? 'string' : word ? 'word' : 'mark';
      tokens.push({ kind, text: text.slice(at, end), start: at, end, startsLine, parts });
    }
    startsLine = space !== undefined && (startsLine || space.includes('\n'));
    at = end;
  }
  return tokens;
}
