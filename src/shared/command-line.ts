/** Windows takes 32,767 characters, and cmd.exe, which runs the shims of npm's programs, only 8,191. */
const MOST_CHARACTERS = 6000;

/** Splits items into runs, so that the arguments which each run gives fit in one command line. There is at least one. */
export function fittingRuns<T>(items: readonly T[], argumentsOf: (item: T) => readonly string[]): T[][] {
  const runs: T[][] = [[]];
  let length = 0;
  for (const item of items) {
    // Each argument may need a space and two quotes.
    const own = argumentsOf(item).reduce((sum, argument) => sum + argument.length + 3, 0);
    if (length > 0 && length + own > MOST_CHARACTERS) {
      runs.push([]);
      length = 0;
    }
    runs.at(-1)!.push(item);
    length += own;
  }
  return runs;
}
