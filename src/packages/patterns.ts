// Patterns with one `*`, as in package.json's `exports` and `imports` and in tsconfig's `paths`.

/** What the `*` stands for in `text`: empty for an equal pattern without one, and `undefined` if there is no match. */
export function matchPattern(pattern: string, text: string): string | undefined {
  const star = pattern.indexOf('*');
  if (star < 0) return pattern === text ? '' : undefined;
  const [start, end] = [pattern.slice(0, star), pattern.slice(star + 1)];
  const fits = text.length >= pattern.length && text.startsWith(start) && text.endsWith(end);
  return fits ? text.slice(start.length, text.length - end.length) : undefined;
}

/** The pattern that Node and TypeScript would choose: an exact one, or else the one with the longest start. */
export function bestPattern(patterns: readonly string[], text: string): string | undefined {
  if (patterns.includes(text)) return text;
  return patterns
    .filter((pattern) => matchPattern(pattern, text) !== undefined)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)[0];
}

export const fillPattern = (pattern: string, value: string): string => pattern.replaceAll('*', () => value);
