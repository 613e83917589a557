// Each `skip` function takes the offset where its subject opens, and gives the offset after it. If the subject never
// ends it gives `~offset` of where the search stopped, or `TOO_DEEP`.
import { withoutEscapes } from '../../shared/escapes.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { lineEnd } from '../../shared/lines.ts';
import { matchAt } from '../../shared/patterns.ts';

export const TOO_DEEP = -0x7fffffff;

const COMMENT_EDGE = /\/\*|\*\//g;
const CHARACTER = /'(?:\\u[^\n]{4}|\\[^u\n]|[^\\\n])'/y;
const QUOTED_NAME = /`[^`\n]*`/y;
/** What may end a string or open a template in it, and the escapes that hide those. */
const IN_STRING = /["\n]|\$+|\\[^\n]/g;
const IN_RAW_STRING = /"{3,}|\$+/g;

export function skipBlockComment(text: string, from: number): number {
  for (let at = from, depth = 0, edge; (edge = matchAt(COMMENT_EDGE, text, at));) {
    at = edge.index + 2;
    depth += edge[0] === '/*' ? 1 : -1;
    if (depth === 0) return at;
    if (depth > MAX_NESTING) return TOO_DEEP;
  }
  return ~text.length;
}

export const skipCharacter = (text: string, at: number): number =>
  matchAt(CHARACTER, text, at) ? CHARACTER.lastIndex : ~(at + 1);

export const skipQuotedName = (text: string, at: number): number =>
  matchAt(QUOTED_NAME, text, at) ? QUOTED_NAME.lastIndex : ~lineEnd(text, at);

/** `at` is the first quote. It takes as many dollars to open a template as stand before that quote. */
export function skipString(text: string, at: number, depth: number): number {
  let needed = 0;
  while (text[at - needed - 1] === '$') needed++;
  const isRaw = text.startsWith('"""', at);
  for (let i = at + (isRaw ? 3 : 1), stop; (stop = matchAt(isRaw ? IN_RAW_STRING : IN_STRING, text, i));) {
    const { 0: lexeme, index } = stop;
    i = index + lexeme.length;
    if (lexeme[0] === '"') return i;
    if (lexeme === '\n') return ~i;
    if (lexeme[0] === '$' && lexeme.length >= needed && text[i] === '{') i = skipTemplate(text, i, depth + 1);
    if (i < 0) return i;
  }
  return ~text.length;
}

function skipTemplate(text: string, at: number, outerDepth: number): number {
  let depth = outerDepth;
  for (let i = at + 1; i < text.length;) {
    if (depth > MAX_NESTING) return TOO_DEEP;
    const char = text[i];
    if (char === '"') i = skipString(text, i, depth);
    else if (char === "'") i = skipCharacter(text, i);
    else if (char === '`') i = skipQuotedName(text, i);
    else if (text.startsWith('/*', i)) i = skipBlockComment(text, i);
    else if (text.startsWith('//', i)) i = lineEnd(text, i);
    else {
      i++;
      if (char === '{') depth++;
      else if (char === '}' && depth-- === outerDepth) return i;
    }
    if (i < 0) return i;
  }
  return ~text.length;
}

/** What stands between the quotes of a string token, as written. */
export function stringContent(token: string): string {
  const open = token.indexOf('"');
  const quotes = token.startsWith('"""', open) ? 3 : 1;
  return token.slice(open + quotes, -quotes);
}

/** The text of a string token with its escapes undone. Templates stay as written. */
export const stringValue = (token: string): string =>
  /^\$*"""/.test(token) ? stringContent(token) : withoutEscapes(stringContent(token));
