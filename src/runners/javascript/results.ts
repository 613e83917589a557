// Decides which test in the source each result of a JavaScript runner belongs to.
import { resolve } from 'node:path';
import type { Sample } from '../../samples/source.ts';
import { groupBy, preferring } from '../../shared/groups.ts';
import { lineFinder, lineStart } from '../../shared/lines.ts';
import { fileOf, realPath } from '../folders.ts';
import type { CaseResult, TestJob, ProcessResult, RunResult, Scratch } from '../runner.ts';
import { encloses, headOf, isSameTest } from '../spans.ts';
import { fullTitlePattern, testsIn, titlePattern } from './titles.ts';

/** A result as the scripts in reporters/ log it. One with no `file` is a failure outside any test. */
export interface ReportedCase extends Omit<CaseResult, 'owner'> {
  readonly file?: string;
  /** Where the test function was called. Both count from 1. */
  readonly line?: number;
  readonly column?: number;
  readonly title?: string;
  /** The title after those of its suites, with spaces between. It is used only where the runner gives no line. */
  readonly fullTitle?: string;
  /** Unless a doc shows this test, its failure does not count: it only repeats that of a subtest, or is in another file. */
  readonly isHarmless?: boolean;
}

/** A test in the source, with what a result must agree with to be its own. */
interface DeclaredTest {
  readonly test: Sample;
  readonly lines: readonly number[];
  readonly title: RegExp;
}

/** The lines on which a runner may place a test: any from the start of its call to the start of its body. */
export const callLinesOf = (test: Sample): number[] =>
  headOf(test)
    .split('\n')
    .map((_, i) => test.declaration.line + i);

export const filesOf = (job: TestJob): string[] => [...new Set(job.tests.map((test) => fileOf(job, test)))];

/** The plan for the scripts in reporters/: the lines to run in each file. A subtest needs its parents run. */
export function linesToRun(job: TestJob): Record<string, { shown: number[]; parents: number[] }> {
  const entries = [...groupBy(job.tests, (test) => fileOf(job, test))].map(([file, shown]) => {
    const parents = testsIn(shown[0]!.source).filter((outer) => shown.some((test) => encloses(outer, test)));
    return [file, { shown: shown.flatMap(callLinesOf), parents: parents.flatMap(callLinesOf) }] as const;
  });
  return Object.fromEntries(entries);
}

/** Every test in the file of the shown tests. A shown one keeps its identity. */
function declaredBeside(shown: readonly Sample[]): DeclaredTest[] {
  return testsIn(shown[0]!.source).map((test) => ({
    test: shown.find((shownTest) => isSameTest(shownTest, test)) ?? test,
    lines: callLinesOf(test),
    title: new RegExp(`^${titlePattern(test.declaration.name, test.source)}$`),
  }));
}

function callCoversColumn(test: Sample, line: number, column: number): boolean {
  const { text } = test.source;
  const lineOf = lineFinder(text);
  const columnOf = (offset: number): number => offset - lineStart(text, offset) + 1;
  const { start } = test.declaration;
  const end = start + headOf(test).length;
  return (lineOf(start) < line || columnOf(start) <= column) && (lineOf(end) > line || column <= columnOf(end));
}

const fitsFullTitle = (test: Sample, { fullTitle = '' }: ReportedCase): boolean =>
  new RegExp(`(^| )${fullTitlePattern(test)}$`).test(fullTitle);

/**
 * The tests that a result may belong to. The title must fit as well as the line, since a compiler that keeps no source
 * map moves tests to each other's lines.
 */
function candidatesFor(reported: ReportedCase, declared: readonly DeclaredTest[]): readonly Sample[] {
  const { line, column, title = '' } = reported;
  const fitting = declared.filter((candidate) => candidate.title.test(title));
  if (line === undefined) return fitting.map(({ test }) => test).filter((test) => fitsFullTitle(test, reported));
  const onLine = fitting.filter(({ lines }) => lines.includes(line)).map(({ test }) => test);
  if (onLine.length < 2) return onLine;
  return preferring(onLine, (test) =>
    column === undefined ? fitsFullTitle(test, reported) : callCoversColumn(test, line, column),
  );
}

/** Gives each result its owner. A shown test that may or may not own a result gets an `untested` case that says why. */
export function matchResults(job: TestJob, results: readonly ReportedCase[], ended: ProcessResult): RunResult {
  const { tests } = job;
  const shownByFile = groupBy(tests, (test) => fileOf(job, test));
  const declaredByFile = new Map([...shownByFile].map(([file, shown]) => [file, declaredBeside(shown)]));
  const cases: CaseResult[] = [];
  const misplaced = new Map<Sample, string>();
  for (const reported of results) {
    const { status, message, printed, file, line, title = '' } = reported;
    const declared = (file && declaredByFile.get(realPath(resolve(job.disk.root, job.folder, file)))) || [];
    const candidates = candidatesFor(reported, declared);
    const shown = candidates.filter((test) => tests.includes(test));
    if (candidates.length === 1 && shown.length === 1) {
      cases.push({ owner: shown[0], status, message, printed });
      continue;
    }
    // A test that holds a shown subtest is no mere sibling: its failure is like that of a hook.
    const holdsShown = candidates.some((outer) => tests.some((test) => encloses(outer, test)));
    const isUnshown = reported.isHarmless || (candidates.length > 0 && !holdsShown);
    cases.push({
      owner: isUnshown ? 'unshown' : undefined,
      status,
      message: message && title ? `${title}\n${message}` : message,
    });
    for (const owner of shown)
      cases.push({ owner, status: 'untested', message: `the result for "${title}" fits another test as well` });
    if (candidates.length > 0 || line === undefined || status === 'skipped') continue;
    for (const { test } of declared.filter((candidate) => candidate.test.declaration.name === title))
      misplaced.set(test, `the runner puts a test of this title at line ${line}, as if a source map were missing`);
  }
  for (const [owner, message] of misplaced) {
    if (tests.includes(owner) && !cases.some((result) => result.owner === owner))
      cases.push({ owner, status: 'untested', message });
  }
  return { tests, cases, ended };
}

/**
 * For a runner that does not keep each test's output apart: gives all that was printed to the shown test, if no other
 * test ran.
 */
export function withSoleOutput(run: RunResult, scratch: Scratch): RunResult {
  const printed = scratch.events<{ printed?: string }>().reduce((all, event) => all + (event.printed ?? ''), '');
  const ran = run.cases.filter(({ status }) => status !== 'skipped');
  if (run.tests.length > 1 || ran.some(({ owner }) => owner !== run.tests[0])) return run;
  return { ...run, cases: run.cases.map((result) => ({ ...result, printed: result === ran[0] ? printed : '' })) };
}
