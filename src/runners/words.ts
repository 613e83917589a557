/** Splits a command line at spaces outside quotes, and drops the quotes. No shell sees it. */
export const splitCommand = (line: string): string[] =>
  (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));

/** Picks some flags out of a command's words. A flag in `withValue` keeps its value, after `=` or as the next word. */
export const pickFlags = (words: readonly string[], withValue: RegExp, withoutValue: RegExp): string[] =>
  words.filter(
    (word, i) => withValue.test(word.split('=')[0]!) || withValue.test(words[i - 1] ?? '') || withoutValue.test(word),
  );

/** A regular expression that matches a whole text if one of the patterns does. */
export const anyOf = (patterns: readonly string[]): string => `^(?:${[...new Set(patterns)].join('|')})$`;
