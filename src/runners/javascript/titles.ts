// Titles as regular expressions. They narrow down what a runner runs, and cross-check the place that it reports.
import { samplesOf, type Sample, type Source } from '../../samples/source.ts';
import { groupBy } from '../../shared/groups.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import type { TestJob } from '../runner.ts';
import { isSameTest } from '../spans.ts';
import { anyOf } from '../words.ts';

const ANYTHING = '[^]*';
const TEMPLATE_PLACEHOLDER = /\$\{[^]*\}/;
const TEMPLATE_OR_TABLE_PLACEHOLDER = /\$\{[^]*\}|%[a-zA-Z#$%]|\$[\p{L}\w.#]+/u;

/** Runners put a space or ` > ` between the titles of a test and its suites. */
const SEPARATOR = '(?: | > )';

/** Windows allows 32,767 characters in a command line, and Linux 128 KiB in one argument. */
const MAX_FILTER_LENGTH = process.platform === 'win32' ? 20_000 : 60_000;

export const testsIn = (source: Source): Sample[] =>
  samplesOf(source).filter(({ declaration }) => declaration.kind === 'test');

/** A title as a regular expression. Whatever a constant, a template or a table's row fills in matches anything. */
export function titlePattern(title: string, { text }: Source): string {
  // A title that is an expression goes by its source text, so it stands unquoted as the first argument of a call.
  if (text.includes(title) && new RegExp(`\\(\\s*${escapeRegExp(title)}(\\.name)?\\s*,`).test(text)) return ANYTHING;
  const placeholder = /\.(each|for)\b/.test(text) ? TEMPLATE_OR_TABLE_PLACEHOLDER : TEMPLATE_PLACEHOLDER;
  // Vitest trims titles, and the others do not.
  const parts = title.trim().split(placeholder).map(escapeRegExp);
  return `${/^\s/.test(title) ? '\\s*' : ''}${parts.join(ANYTHING)}${/\s$/.test(title) ? '\\s*' : ''}`;
}

/** A test's title with those of the suites around it, as a regular expression. */
export const fullTitlePattern = ({ source, declaration }: Sample): string =>
  [...declaration.parents, declaration.name]
    .filter((title) => title !== '')
    .map((title) => titlePattern(title, source))
    .join(SEPARATOR);

const fullTitleOf = ({ declaration }: Sample): string => [...declaration.parents, declaration.name].join(' ');

/**
 * A test in a shared function runs inside whichever suites call that function, so any suites may come before its own.
 * Tests that end in the same titles are then ruled out by name, unless this test's title could turn out to be theirs.
 */
function filterFor(test: Sample): string {
  const own = fullTitlePattern(test);
  const longer = testsIn(test.source).filter((other) => fullTitleOf(other).endsWith(` ${fullTitleOf(test)}`));
  const ruledOut = own.includes(ANYTHING)
    ? []
    : longer.map(fullTitlePattern).filter((pattern) => !pattern.includes(ANYTHING));
  return `${ruledOut.length > 0 ? `(?!(?:${ruledOut.join('|')})$)` : ''}(?:${ANYTHING} )?${own}`;
}

/** A filter by full title that lets these tests through. It may let others through too, whose results are ignored. */
export const titleFilter = (tests: readonly Sample[]): string => anyOf(tests.map(filterFor));

/**
 * Groups tests for a runner that filters by title. One filter applies to every file of a run, so a file joins a group
 * only if the filters of the group and the file pick none of each other's tests that no doc shows.
 */
export function groupForTitleFilter(tests: readonly Sample[]): Sample[][] {
  const files = [...groupBy(tests, (test) => test.source.path).values()].map((shown) => ({
    shown,
    filter: new RegExp(titleFilter(shown), 'i'),
    unshownTitles: testsIn(shown[0]!.source)
      .filter((test) => !shown.some((shownTest) => isSameTest(shownTest, test)))
      .map(fullTitleOf),
  }));
  type File = (typeof files)[number];
  const picksFrom = (picker: File, other: File): boolean =>
    other.unshownTitles.some((title) => picker.filter.test(title));
  const fits = (group: File[], file: File): boolean =>
    [...group, file].reduce((length, { filter }) => length + filter.source.length, 0) < MAX_FILTER_LENGTH &&
    !group.some((other) => picksFrom(file, other) || picksFrom(other, file));
  const groups: File[][] = [];
  for (const file of files) {
    const group = groups.find((candidate) => fits(candidate, file));
    if (group) group.push(file);
    else groups.push([file]);
  }
  return groups.map((group) => group.flatMap(({ shown }) => shown));
}

/** The same for a runner that keeps output by file: a test whose output counts has a group to itself. */
export const groupForSoleOutput = ({ tests, testsWithOutput }: TestJob): Sample[][] => [
  ...groupForTitleFilter(tests.filter((test) => !testsWithOutput.has(test))),
  ...tests.filter((test) => testsWithOutput.has(test)).map((test) => [test]),
];
