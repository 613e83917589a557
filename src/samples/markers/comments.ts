// Finds the comments that may be markers, in any kind of file.
import type { Span } from '../../languages/language.ts';
import { lineEnd, lineStart } from '../../shared/lines.ts';
import { extensionOf, nameOf } from '../../shared/paths.ts';
import type { Code } from '../excerpt/code.ts';
import { LONGEST_MARKER } from './korro.ts';

const SLASHES = String.raw`\/\/+!?|\/\*+`;
const MARKUP = '<!--+';
const ANY = String.raw`${SLASHES}|\{\/\*+|#+|--|${MARKUP}|;+|%+|'|"|\(\*|\{-|\{#|\*|REM\b|::|\.\.|!|@\*|<%--|<#`;

/** What opens a comment, by extension, in languages that have no lexer. In any other file, every known opener does. */
const OPENERS: readonly (readonly [opener: string, kinds: string])[] = [
  [String.raw`\/\*+`, 'css'],
  [SLASHES, 'scss sass less styl pcss swift scala dart groovy gradle proto json jsonc json5 zig sol'],
  [`${SLASHES}|#(?=pragma )`, 'c h cc cpp cxx hpp m mm'],
  [`${SLASHES}|#+|${MARKUP}`, 'php tf hcl'],
  ['#+|<#', 'sh bash zsh yml yaml toml rb pl r ps1 ex exs gql graphql dockerfile makefile'],
  [String.raw`--|\/\*+|\{-`, 'sql lua hs'],
  [String.raw`${MARKUP}|\{\/\*+`, 'md markdown mdx xml svg'],
  [String.raw`${MARKUP}|\{\/\*+|${SLASHES}`, 'html htm vue svelte astro'],
];

const CLOSER = /[ \t]*(?:\*+\/\s*\}?|--+>|\*\)|-\}|#\}|\*@|--%>|#>)$/;
const ANY_OPENER = new RegExp(`^(?:${ANY})`);

/** A comment without its delimiters. Space after the opener is kept, as it tells `//region` from a remark. */
export const wordsOf = (comment: string): string => comment.replace(ANY_OPENER, '').replace(CLOSER, '').trimEnd();

/** Without a lexer, a comment is the rest of a line from an opener that stands first on it, or last after a space. */
function commentsByLine({ text }: Code, path: string, hint: RegExp): Span[] {
  const kind = extensionOf(path).slice(1) || nameOf(path).toLowerCase();
  const opener = OPENERS.find(([, kinds]) => kinds.split(' ').includes(kind))?.[0];
  const first = new RegExp(`^([ \\t]*)(?:${opener ?? ANY})`);
  const last = new RegExp(`^(.*[ \\t])(?:${opener ?? String.raw`${SLASHES}|#|--(?=\s)|${MARKUP}`})(?![8<])`);
  const comments: Span[] = [];
  const hints = new RegExp(hint, 'gi');
  for (let match; (match = hints.exec(text));) {
    const [start, end] = [lineStart(text, match.index), lineEnd(text, match.index)];
    hints.lastIndex = end;
    const line = end - start > LONGEST_MARKER ? '' : text.slice(start, end).trimEnd();
    const before = (first.exec(line) ?? last.exec(line))?.[1];
    if (before !== undefined) comments.push({ start: start + before.length, end: start + line.length });
  }
  return comments;
}

/** The short comments of some code that match `hint`, by position. */
export function commentsLike(code: Code, path: string, hint: RegExp): Span[] {
  if (!hint.test(code.slice(code.span))) return [];
  if (!code.lexicon) return commentsByLine(code, path, hint);
  return code.tokens.filter(
    (token) => token.kind === 'comment' && token.end - token.start <= LONGEST_MARKER && hint.test(code.slice(token)),
  );
}
