import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../shared/groups.ts';
import { fromRoot, joinPath } from '../shared/paths.ts';
import { samplesOf, type Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import { readJUnit } from './junit.ts';
import { foldersWith, fromHome, homeBy } from './places.ts';
import type { Case, Job, Launch, Runner } from './runner.ts';
import { jestReporter, nodeHooks, uvuDriver, vitestReporter } from './scripts.ts';
import { anyOf, batchesOf, matchesByTitle, namePattern, titlePattern } from './titles.ts';

const shared = { languages: ['ts', 'tsx', 'js', 'jsx'], homeOf: homeBy('package.json'), matches: matchesByTitle };

/** An import settles it. A runner that has globals is also known by the nearest package.json that names it. */
const claimsBy =
  (module: string, dependency?: string) =>
  ({ source }: Sample, disk: Disk): number => {
    if (new RegExp(`(from|require\\()\\s*['"]${module}['"]`).test(source.text)) return Infinity;
    const names = (folder: string): boolean =>
      String(disk.read(joinPath(folder, 'package.json'))).includes(`"${dependency}"`);
    const folder = dependency && foldersWith(disk, source.path, 'package.json').find(names);
    return folder === undefined ? 0 : folder.length + 1;
  };

function installed({ disk, home }: Job, module: string): string | undefined {
  try {
    return createRequire(join(disk.root, home, 'package.json')).resolve(module);
  } catch {
    return undefined;
  }
}

/** The project's own copy; failing that, whatever is on PATH. Nothing is ever downloaded. */
function binOf(job: Job, name: string): string[] {
  const manifest = installed(job, `${name}/package.json`);
  if (!manifest) return [name];
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: string | Record<string, string> };
  return [process.execPath, join(dirname(manifest), typeof bin === 'string' ? bin : (bin[name] ?? ''))];
}

function nodeFor(job: Job): string[] {
  const needsLoader = job.tests.some(({ source }) => source.language.fence !== 'js') && installed(job, 'tsx');
  return [process.execPath, ...(needsLoader ? ['--import', 'tsx'] : [])];
}

const pathsOf = (tests: readonly Sample[]): string[] => [...new Set(tests.map((test) => test.source.path))];
const absolute = (job: Job, tests: readonly Sample[]): string[] =>
  pathsOf(tests).map((path) => join(job.disk.root, path));

const logged = (log: string): Case[] =>
  existsSync(log)
    ? readFileSync(log, 'utf8')
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line) as Case)
    : [];

function nodeLaunch(job: Job, tests: readonly Sample[], i: number): Launch {
  const [report, log] = [job.scratch(`node-${i}.xml`), job.scratch(`node-${i}.log`)];
  // A subtest runs only inside the test that declares it.
  const enclosing = tests.flatMap((test) =>
    samplesOf(test.source).filter(
      ({ declaration: { kind, start, end } }) =>
        kind === 'test' && start <= test.declaration.start && end >= test.declaration.end,
    ),
  );
  const chosen = anyOf([...enclosing.map(namePattern), ...tests.map((test) => `${namePattern(test)} > .*`)]);
  return {
    tests,
    hasOwnStatus: true,
    args: [
      ...['--import', pathToFileURL(job.scratch(`node-${i}.mjs`, nodeHooks(log, chosen))).href],
      '--test',
      `--test-name-pattern=${anyOf(enclosing.map((test) => titlePattern(test.declaration.name, test)))}`,
      ...[
        '--test-reporter=junit',
        `--test-reporter-destination=${report}`,
        '--test-reporter=spec',
        '--test-reporter-destination=stdout',
      ],
      ...pathsOf(tests).map((path) => fromHome(job, path)),
    ],
    read() {
      const printed = new Map(logged(log).map((entry) => [entry.name, entry.printed]));
      // The report names no file, and gives a test that has subtests as their suite. It escapes a quote twice.
      return readJUnit(report).flatMap((found) => {
        const parts = [...found.suites, found.name].map((part) => part.replaceAll('&quot;', '"'));
        const names = parts.map((_, i) => parts.slice(0, i + 1).join(' > '));
        const own = found.verdict === 'skipped' ? names.slice(-1) : names;
        const cases = own.flatMap((name) =>
          pathsOf(tests).map((path) => ({ ...found, name: `${path}#${name}`, printed: printed.get(name) })),
        );
        const claimed = cases.filter((one) => tests.some((test) => matchesByTitle(test, one)));
        return claimed.length > 0 ? claimed : found;
      });
    },
  };
}

export const node: Runner = {
  ...shared,
  name: 'node',
  claims: claimsBy('node:test'),
  command: nodeFor,
  launches: (job) => batchesOf(job.tests).map((tests, i) => nodeLaunch(job, tests, i)),
};

export const vitest: Runner = {
  ...shared,
  name: 'vitest',
  claims: claimsBy('vitest', 'vitest'),
  command: (job) => binOf(job, 'vitest'),
  launches: (job) =>
    batchesOf(job.tests).map((tests, i) => {
      const [report, log] = [job.scratch(`vitest-${i}.xml`), job.scratch(`vitest-${i}.log`)];
      const pathOf = (classname: string): string | undefined =>
        pathsOf(tests).find((path) => `/${path}`.endsWith(`/${classname.replace(/^(\.\.\/)+/, '')}`));
      return {
        tests,
        args: [
          '--run',
          `--testNamePattern=${anyOf(tests.map(namePattern))}`,
          '--reporter=default',
          '--reporter=junit',
          `--reporter=${job.scratch(`vitest-${i}.mjs`, vitestReporter(log))}`,
          `--outputFile.junit=${report}`,
          '--coverage.enabled=false',
          ...absolute(job, tests),
        ],
        read: () =>
          readJUnit(report).map((found) => ({
            ...found,
            name: `${pathOf(found.classname)}#${found.name}`,
            printed: logged(log)
              .map(({ name, printed }) => (name === found.name ? printed : ''))
              .join(''),
          })),
      };
    }),
};

interface JestReport {
  readonly testResults: readonly {
    readonly name: string;
    readonly status: string;
    readonly assertionResults: readonly { fullName: string; status: string; failureMessages: string[] }[];
  }[];
}

function jestLaunch(job: Job, tests: readonly Sample[], i: number): Launch {
  const [report, log] = [job.scratch(`jest-${i}.json`), job.scratch(`jest-${i}.log`)];
  const reporters = ['default', job.scratch(`jest-${i}.cjs`, jestReporter(log))].map(
    (reporter) => `--reporters=${reporter}`,
  );
  return {
    tests,
    args: [
      ...reporters,
      '--json',
      `--outputFile=${report}`,
      `--testNamePattern=${anyOf(tests.map(namePattern))}`,
      '--verbose=false',
      '--silent=false',
      '--coverage=false',
      '--watch=false',
      '--runTestsByPath',
      ...absolute(job, tests),
    ],
    read: () =>
      (existsSync(report) ? (JSON.parse(readFileSync(report, 'utf8')) as JestReport).testResults : []).flatMap(
        (file): Case[] => {
          if (file.assertionResults.length === 0 && file.status === 'failed')
            return [{ name: file.name, verdict: 'failed' }];
          let printed = logged(log)[0]?.printed;
          return file.assertionResults.map(({ fullName, status, failureMessages }) => {
            const verdict = status === 'passed' || status === 'failed' ? status : 'skipped';
            const found = {
              name: `${fromRoot(job.disk.root, file.name)}#${fullName}`,
              verdict,
              printed,
              failure: failureMessages.join('\n'),
            } as const;
            if (verdict !== 'skipped') printed = '';
            return found;
          });
        },
      ),
  };
}

export const jest: Runner = {
  ...shared,
  name: 'jest',
  claims: claimsBy('@jest/globals', 'jest'),
  command: (job) => binOf(job, 'jest'),
  // Jest keeps output by file, so a test whose output counts runs alone.
  launches: (job) =>
    [
      ...batchesOf(job.tests.filter((test) => !job.overheard.has(test))),
      ...job.tests.filter((test) => job.overheard.has(test)).map((test) => [test]),
    ].map((tests, i) => jestLaunch(job, tests, i)),
};

export const uvu: Runner = {
  ...shared,
  name: 'uvu',
  claims: claimsBy('uvu'),
  command: nodeFor,
  launches(job) {
    const log = job.scratch('uvu.log');
    const files = [...groupBy(job.tests, (test) => test.source.path)].map(([name, tests]) => ({
      name,
      file: join(job.disk.root, name),
      pattern: anyOf(tests.map(namePattern)),
    }));
    const driver = job.scratch('uvu.mjs', uvuDriver(log, installed(job, 'uvu/run') ?? 'uvu/run', files));
    return [{ tests: job.tests, args: [driver], read: () => logged(log) }];
  },
};
