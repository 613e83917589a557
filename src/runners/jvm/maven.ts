import { join } from 'node:path';
import { findElements, modulesListedBy, parsePom, type PomElement } from '../../packages/pom.ts';
import type { Sample } from '../../samples/source.ts';
import { groupBy } from '../../shared/groups.ts';
import { joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import type { Disk } from '../../snapshot/disk.ts';
import { fileOf, foldersWith, nearestFolderWith, realPath } from '../folders.ts';
import { watchReports } from '../junit.ts';
import type { CaseResult, TestJob, Runner, RunResult } from '../runner.ts';
import { buildCommand, classNameOf, isInheritedOnly, jvmRunner, matchMethods } from './methods.ts';

const moduleOf = nearestFolderWith('pom.xml');
const pomIn = (disk: Disk, folder: string): PomElement => parsePom(disk.text(joinPath(folder, 'pom.xml')));

/** Korro reads the results itself, so a module with a failing test, or with none, must not end the build. */
const SUREFIRE_SETTINGS = [
  '-Dsurefire.failIfNoSpecifiedTests=false',
  '-DfailIfNoTests=false',
  '-Dmaven.test.failure.ignore=true',
  '-Dsurefire.skipAfterFailureCount=0',
];

/** Surefire's filter has no escapes, so `?` stands in for a character that it would read as syntax. */
function surefireFilter(tests: readonly Sample[]): string {
  const byClass = groupBy(tests, (test) => (isInheritedOnly(test) ? '*' : classNameOf(test)));
  const methodOf = (test: Sample): string => test.declaration.name.replace(/[,+#*!%]/g, '?');
  return [...byClass].map(([className, own]) => `${className}#${own.map(methodOf).join('+')}`).join(',');
}

/**
 * A report names a class, and no file. If another file in the module could declare the same class, this says why the
 * test cannot have that class's results, unless the compiler's own list shows that it took the test's file.
 */
function doubtAboutFile(job: TestJob, module: string, test: Sample, files: readonly string[]): CaseResult | undefined {
  const { disk } = job;
  const { path, namespace } = test.source;
  const packageLine = new RegExp(namespace ? `^\\s*package\\s+${escapeRegExp(namespace)}\\s*;?\\s*$` : '', 'm');
  const stem = (file: string): string => nameOf(file).replace(/\.(java|kt)$/, '');
  const twin = files.find((file) => file !== path && stem(file) === stem(path) && packageLine.test(disk.text(file)));
  if (!twin) return undefined;
  const compiled = disk
    .walk(joinPath(module, 'target/maven-status'))
    .filter((file) => nameOf(file) === 'inputFiles.lst')
    .flatMap((file) => disk.text(file).split(/\r?\n/).map(realPath));
  if (compiled.includes(fileOf(job, test))) return undefined;
  return compiled.includes(realPath(join(disk.root, twin)))
    ? { owner: test, status: 'skipped', message: `Maven compiled ${twin}, and not its file` }
    : { owner: test, status: 'untested', message: `${twin} may declare the same class` };
}

async function runMaven(job: TestJob, tests: readonly Sample[]): Promise<RunResult> {
  const { disk } = job;
  const modules = [...groupBy(tests, (test) => moduleOf(test, disk))].map(([folder, own]) => ({
    folder,
    tests: own,
    readReports: watchReports(join(disk.root, folder, 'target/surefire-reports')),
  }));
  const ended = await job.exec([
    ...buildCommand(job, 'mvn', 'mvnw', 'mvnw.cmd'),
    ...['-B', '-q', '-pl', modules.map(({ folder }) => pathFrom(job.folder, folder) || '.').join(','), '-am', 'test'],
    `-Dtest=${surefireFilter(tests)}`,
    ...SUREFIRE_SETTINGS,
  ]);
  const cases = modules.flatMap(({ folder, tests: own, readReports }) => {
    const isSource = (path: string, isFolder: boolean): boolean =>
      isFolder
        ? !/^(target|node_modules)$/.test(nameOf(path)) && !disk.stat(joinPath(path, 'pom.xml'))
        : /\.(java|kt)$/.test(path);
    const files = disk.walk(folder, isSource);
    const ruledOut = own.flatMap((test) => doubtAboutFile(job, folder, test, files) ?? []);
    const compiled = own.filter((test) => !ruledOut.some(({ owner }) => owner === test));
    return [...ruledOut, ...matchMethods(compiled, readReports(), [join(disk.root, folder, 'target/test-classes')])];
  });
  // Failing tests do not set the status, and Surefire only logs that the JVM of the tests has crashed.
  const hasBuildFailed = ended.status !== 0 || ended.output.includes('The forked VM terminated');
  return { tests, cases: hasBuildFailed ? [...cases, { status: 'failed' }] : cases, ended };
}

/** A POM can make Surefire report display names in place of methods, and no flag undoes that. */
const asksForDisplayNames = ({ disk, tests }: TestJob): boolean =>
  [...new Set(tests.flatMap(({ source }) => foldersWith(disk, source.path, 'pom.xml')))].some((folder) =>
    findElements(pomIn(disk, folder), /^usePhrasedTestCase/).some(({ text }) => text === 'true'),
  );

/** With one method selected, every result is that method's, whatever name it has. */
async function runAlone(job: TestJob, test: Sample): Promise<RunResult> {
  const run = await runMaven(job, [test]);
  if (run.ended?.status !== 0) return run;
  const { name } = test.declaration;
  if (!isInheritedOnly(test) && test.source.declarations.filter((other) => other.name === name).length === 1)
    return { ...run, cases: run.cases.map((result) => ({ ...result, owner: test })) };
  const message = `Surefire reports display names, and other methods may be called ${name}`;
  const unowned = run.cases.map((result) => ({ ...result, owner: undefined }));
  return { ...run, cases: [...unowned, { owner: test, status: 'untested', message }] };
}

export const maven: Runner = {
  ...jvmRunner('pom.xml'),
  name: 'maven',
  // Start from the top of the reactor, so that the modules which a module depends on are built too.
  folderOf(test, disk) {
    const [own = '', ...above] = foldersWith(disk, test.source.path, 'pom.xml');
    const lists = (top: string, module: string): boolean =>
      modulesListedBy(pomIn(disk, top)).some((listed) => joinPath(top, listed) === module);
    return above.reduce((module, top) => (lists(top, module) ? top : module), own);
  },
  async *run(job) {
    const run = asksForDisplayNames(job) ? undefined : await runMaven(job, job.tests);
    // A parent POM outside the repository may ask for them too. Then results that name no method pass, as no hook does.
    if (run && !run.cases.some(({ owner, status }) => !owner && status === 'passed')) yield run;
    else for (const test of job.tests) yield runAlone(job, test);
  },
};
