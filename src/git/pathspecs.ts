// The three forms of git pathspec that Korro writes. In a pattern, `*` is the only wildcard, and matches slashes too.
import { isUnder } from '../shared/paths.ts';

const LITERAL = ':(literal)';
const ANY_CASE = ':(icase)';

/** A file, or all that is under a folder. The root is ''. */
export const literal = (path: string): string => LITERAL + (path || '.');

export const inAnyCase = (pattern: string): string => ANY_CASE + pattern;

/** Git folds the case of ASCII letters only. */
const folded = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Whether a pattern matches a path, or a folder above it. Compiling an expression for this would take longer. */
function matchesPattern(pattern: string, path: string): boolean {
  const [first, ...rest] = `${pattern}/`.split('*');
  const text = `${path}/`;
  let at = first!.length;
  const comesNext = (part: string): boolean => {
    const found = text.indexOf(part, at);
    at = found + part.length;
    return found >= 0;
  };
  return text.startsWith(first!) && rest.every(comesNext);
}

/** True of every path that git would match, and also of the files in a folder that a pattern matches. */
export function mayMatch(pathspec: string, path: string): boolean {
  if (pathspec.startsWith(LITERAL)) return pathspec === literal('') || isUnder(path, pathspec.slice(LITERAL.length));
  if (pathspec.startsWith(ANY_CASE)) return matchesPattern(folded(pathspec.slice(ANY_CASE.length)), folded(path));
  return matchesPattern(pathspec, path);
}
