import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import type { Case } from './runner.ts';

export interface JUnitCase extends Case {
  readonly classname: string;
  readonly file: string;
  /** The test suites around it, outermost first. */
  readonly suites: readonly string[];
}

interface Element {
  readonly '#text'?: string;
  readonly [attribute: `@_${string}`]: string | undefined;
  readonly testsuites?: Element[];
  readonly testsuite?: Element[];
  readonly testcase?: Element[];
  readonly failure?: Element[];
  readonly error?: Element[];
  readonly skipped?: Element[];
  readonly 'system-out'?: Element[];
}

function casesIn(element: Element, suites: readonly string[]): JUnitCase[] {
  const own = (element.testcase ?? []).map((one): JUnitCase => {
    const [fault] = [...(one.failure ?? []), ...(one.error ?? [])];
    return {
      name: one['@_name'] ?? '',
      classname: one['@_classname'] ?? '',
      file: one['@_file'] ?? '',
      suites,
      verdict: one.skipped ? 'skipped' : fault ? 'failed' : 'passed',
      printed: one['system-out']?.map((part) => part['#text'] ?? '').join('') ?? '',
      failure: fault?.['#text']?.trim() || fault?.['@_message'],
    };
  });
  const nested = (element.testsuite ?? []).flatMap((suite) => casesIn(suite, [...suites, suite['@_name'] ?? '']));
  return [...own, ...nested, ...(element.testsuites ?? []).flatMap((all) => casesIn(all, suites))];
}

/** No file, no cases. */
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

function reportsIn(folder: string): Map<string, number> {
  const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  return new Map(
    names
      .filter((name) => /^TEST-.*\.xml$/.test(name))
      .map((name) => [join(folder, name), statSync(join(folder, name)).mtimeMs]),
  );
}

/** Call it before a build; what it gives reads the reports that the build wrote, and none left by an earlier one. */
export function freshReports(folders: readonly string[]): () => JUnitCase[] {
  const all = (): Map<string, number> => new Map(folders.flatMap((folder) => [...reportsIn(folder)]));
  const old = all();
  return () => [...all()].flatMap(([file, time]) => (old.get(file) === time ? [] : readJUnit(file)));
}
