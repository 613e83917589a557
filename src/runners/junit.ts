import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';

/** A `testcase` element of a JUnit XML report. */
export interface JUnitCase {
  readonly name: string;
  readonly className: string;
  readonly file?: string;
  readonly line?: number;
  /** The names of the `testsuite` elements around it, outermost first. */
  readonly suites: readonly string[];
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly printed: string;
  readonly message?: string;
}

type Tag = 'testsuites' | 'testsuite' | 'testcase' | 'failure' | 'error' | 'skipped' | 'system-out';

/** An element as the parser gives it: its children by their tags, its text and its attributes. */
interface Element extends Partial<Record<Tag, Element[]>> {
  readonly '#text'?: string;
  readonly [attribute: `@_${string}`]: string | undefined;
}

function casesIn(element: Element, suites: readonly string[]): JUnitCase[] {
  const own = (element.testcase ?? []).map((testCase): JUnitCase => {
    const [failure] = [...(testCase.failure ?? []), ...(testCase.error ?? [])];
    return {
      name: testCase['@_name'] ?? '',
      className: testCase['@_classname'] ?? '',
      file: testCase['@_file'],
      line: Number(testCase['@_line']) || undefined,
      suites,
      status: failure ? 'failed' : testCase.skipped ? 'skipped' : 'passed',
      printed: testCase['system-out']?.map((part) => part['#text'] ?? '').join('') ?? '',
      message: failure?.['#text']?.trim() || failure?.['@_message'],
    };
  });
  const nested = (element.testsuite ?? []).flatMap((suite) => casesIn(suite, [...suites, suite['@_name'] ?? '']));
  return [...own, ...nested, ...(element.testsuites ?? []).flatMap((all) => casesIn(all, suites))];
}

/** The cases in a report; none if the file does not exist. */
export function readJUnit(file: string): JUnitCase[] {
  if (!statSync(file, { throwIfNoEntry: false })) return [];
  const parser = new XMLParser({
    ignoreAttributes: false,
    alwaysCreateTextNode: true,
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  return casesIn(parser.parse(readFileSync(file, 'utf8')) as Element, []);
}

function reportTimes(folder: string): Map<string, number> {
  const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  const files = names.filter((name) => /^TEST-.*\.xml$/.test(name)).map((name) => join(folder, name));
  return new Map(files.map((file) => [file, statSync(file).mtimeMs]));
}

/** Call this before a build. The function that it returns reads the reports that the build wrote, and no older one. */
export function watchReports(folder: string): () => JUnitCase[] {
  const before = reportTimes(folder);
  return () => [...reportTimes(folder)].flatMap(([file, time]) => (before.get(file) === time ? [] : readJUnit(file)));
}
