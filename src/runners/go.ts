import type { Sample } from '../samples/source.ts';
import { groupBy } from '../shared/groups.ts';
import { folderOf, joinPath, nameOf } from '../shared/paths.ts';
import { runPastCrashes, type Attempt } from './crashes.ts';
import { nearestFolderWith, pathArgument } from './folders.ts';
import { jsonLines } from './job.ts';
import type { CaseResult, TestJob, Runner } from './runner.ts';
import { anyOf, pickFlags } from './words.ts';

/** A line of `go test -json`. */
interface GoEvent {
  readonly Action: string;
  readonly Test?: string;
  readonly Output?: string;
}

/** The part of a job that is in one package. */
interface PackageJob extends TestJob {
  readonly packageFolder: string;
  /** The test files that Go builds, in the order in which their tests run. Absent if Go could not be asked. */
  readonly builtFiles?: readonly string[];
}

const STATUSES: Readonly<Record<string, CaseResult['status']>> = { pass: 'passed', fail: 'failed', skip: 'skipped' };
const GO_PROGRAM = /go[\d.]*(\.exe)?$/;
const PROGRESS_LINE = /^(=== [A-Z]+ | *--- (PASS|FAIL|SKIP): )/;
const LOG_ENTRY = /^ {4}\S+\.go:\d+: .*\n(?: {8}.*\n)*/gm;

const commandOf = (job: TestJob): readonly string[] => job.command ?? ['go', 'test'];

/** Asks `go list` which test files the build constraints let in, with the build flags of the user's command. */
async function listBuiltFiles(job: TestJob, folder: string): Promise<string[] | undefined> {
  const command = commandOf(job);
  const at = command.findIndex((word, i) => word === 'test' && GO_PROGRAM.test(command[i - 1] ?? ''));
  if (at < 0) return undefined;
  const flags = pickFlags(command.slice(at + 1), /^--?(tags|mod|modfile|overlay|compiler)$/, /^--?(race|msan|asan)$/);
  const template = '{{range .TestGoFiles}}{{.}}/{{end}}{{range .XTestGoFiles}}{{.}}/{{end}}';
  const list = [...command.slice(0, at), 'list', '-e', '-f', `{{.Name}}:${template}:{{len .IgnoredGoFiles}}`];
  const { status, stdout } = await job.exec([...list, ...flags, pathArgument(job, folder)]);
  const [, name, files = '', ignoredCount] = /^(.*?):(.*):(\d+)$/m.exec(stdout) ?? [];
  // With no name and nothing ignored, Go could not read the package, and `go test` will say why.
  return status === 0 && (name || Number(ignoredCount) > 0) ? files.split('/').filter(Boolean) : undefined;
}

/** The files that may be built and declare a test of this name. A package and its `_test` package can both have one. */
function filesDeclaring({ disk, packageFolder, builtFiles }: PackageJob, { source, declaration }: Sample): string[] {
  const declares = new RegExp(`^func\\s+${declaration.name}\\s*\\(`, 'mu');
  const files = builtFiles ?? disk.names(packageFolder).filter((file) => file.endsWith('_test.go'));
  const hasTest = (file: string): boolean => declares.test(disk.text(joinPath(packageFolder, file)));
  return files.filter((file) => file === nameOf(source.path) || hasTest(file));
}

/** Splits the events of the tests of one name, subtests included, at the start of each such test. */
function splitAtStarts(name: string, events: readonly GoEvent[]): GoEvent[][] {
  const runs: GoEvent[][] = [];
  for (const event of events) {
    if (event.Action === 'run' && event.Test === name) runs.push([]);
    runs.at(-1)?.push(event);
  }
  return runs;
}

function resultOf(name: string, events: readonly GoEvent[]): CaseResult | undefined {
  const status = STATUSES[events.findLast(({ Test, Action }) => Test === name && Action in STATUSES)?.Action ?? ''];
  const text = events.map(({ Output = '' }) => (PROGRESS_LINE.test(Output) ? '' : Output)).join('');
  return status && { status, printed: text.replace(LOG_ENTRY, ''), message: status === 'failed' ? text : undefined };
}

/** The results for one name, which `tests` all have. */
function casesOf(job: PackageJob, tests: readonly Sample[], events: readonly GoEvent[]): CaseResult[] {
  const { name } = tests[0]!.declaration;
  const files = filesDeclaring(job, tests[0]!);
  const runs = splitAtStarts(name, events);
  const results = runs.map((run) => resultOf(name, run));
  const ownerIn = (file?: string): CaseResult['owner'] =>
    tests.find(({ source }) => nameOf(source.path) === file) ?? 'unshown';
  // Tests of one name can be told apart by their order, unless `t.Parallel` lets them overlap.
  const overlap = events.some(({ Action, Test }) => Action === 'pause' && Test === name);
  if (files.length === 1 || runs.length === 0 || (job.builtFiles && !overlap && runs.length <= files.length))
    return results.flatMap((result, i) => (result ? { ...result, owner: ownerIn(files[i % files.length]) } : []));
  const message = `go reports tests by name, and ${files.join(' and ')} each declare ${name}`;
  const failures = events.filter(({ Action, Test }) => Action === 'fail' && Test === name);
  return [
    ...tests.map((owner): CaseResult => ({ owner, status: 'untested', message })),
    ...failures.map((): CaseResult => ({ status: 'failed' })),
  ];
}

async function attempt(job: PackageJob, tests: readonly Sample[]): Promise<Attempt> {
  const filter = `-run=${anyOf(tests.map((test) => test.declaration.name))}`;
  // These flags outweigh any in GOFLAGS or in the user's command.
  const flags = ['-json', '-count=1', '-shuffle=off', '-failfast=false', filter];
  const { status, stdout, output } = await job.exec([
    ...commandOf(job),
    ...flags,
    pathArgument(job, job.packageFolder),
  ]);
  const events = groupBy(jsonLines<GoEvent>(stdout), (event) => event.Test?.split('/')[0]);
  const cases = [...groupBy(tests, (test) => test.declaration.name)].flatMap(([name, sameName]) =>
    casesOf(job, sameName, events.get(name) ?? []),
  );
  const readable = output.replace(/^\{.*\}\n/gm, (line) => jsonLines<GoEvent>(line)[0]?.Output ?? '');
  // A test binary that ran to its end prints PASS or FAIL on a line of its own.
  const hasFinished = events.get(undefined)?.some(({ Output }) => Output === 'PASS\n' || Output === 'FAIL\n');
  const hasStarted = [...events.keys()].some(Boolean);
  const crashed = hasStarted && !hasFinished;
  // The trace of a panic may come after the test's result, as output of the package.
  const panic = (crashed && /^panic: [^]*/m.exec(readable)?.[0]) || '';
  const at = cases.findLastIndex((result) => result.status === 'failed');
  const last = cases[at];
  if (last && !last.message?.includes('panic: ')) cases[at] = { ...last, message: (last.message ?? '') + panic };
  return { tests, cases, ended: { status, output: readable }, crashed };
}

export const go: Runner = {
  name: 'go',
  languages: ['go'],
  score: ({ source }) => Number(source.path.endsWith('_test.go')),
  folderOf: nearestFolderWith('go.mod'),
  // One package at a time: `-run` applies to every package of a run, and two packages may use the same name.
  async *run(job) {
    for (const [packageFolder, tests] of groupBy(job.tests, (test) => folderOf(test.source.path))) {
      const builtFiles = await listBuiltFiles(job, packageFolder);
      const built = tests.filter(({ source }) => builtFiles?.includes(nameOf(source.path)) ?? true);
      const leftOut = tests.filter((test) => !built.includes(test));
      const message = 'a build constraint leaves its file out';
      yield { tests: leftOut, cases: leftOut.map((owner) => ({ owner, status: 'skipped', message })) };
      if (built.length > 0)
        yield* runPastCrashes(built, (some) => attempt({ ...job, packageFolder, builtFiles }, some));
    }
  },
};
