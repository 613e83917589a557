import { join } from 'node:path';
import { groupBy } from '../shared/groups.ts';
import { joinPath, pathFrom } from '../shared/paths.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import { freshReports, type JUnitCase } from './junit.ts';
import { foldersWith, homeBy, nearestFile } from './places.ts';
import type { Case, Job, Runner } from './runner.ts';

const GRADLE_FILES = ['build.gradle.kts', 'build.gradle'];

const classOf = ({ source, declaration }: Sample): string =>
  [source.namespace, declaration.parents.join('$')].filter(Boolean).join('.');

const named = (found: JUnitCase): Case => ({ ...found, name: `${found.classname}#${found.name}` });

const shared = {
  languages: ['kotlin', 'java'],
  // A report may add parameters, the number of a case, or a platform to a method's name.
  matches(test: Sample, { name }: Case): boolean {
    const own = `${classOf(test)}#${test.declaration.name}`;
    return name.startsWith(own) && /^($|[([{])/.test(name.slice(own.length));
  },
};

/** The nearest build file wins. Neither build can select one of Kotest's tests, which are not methods. */
const claimsBy =
  (...files: string[]) =>
  ({ source, declaration }: Sample, disk: Disk): number =>
    declaration.kind === 'test' ? 0 : (foldersWith(disk, source.path, ...files)[0]?.length ?? -1) + 1;

const wrapperOr = (job: Job, name: string, wrapper: string, onWindows: string): string[] => [
  nearestFile(job, process.platform === 'win32' ? wrapper + onWindows : wrapper) ?? name,
];

export const maven: Runner = {
  ...shared,
  name: 'maven',
  claims: claimsBy('pom.xml'),
  // From the top of the reactor, so that a module's siblings are built too.
  homeOf(test, disk) {
    const [own = '', ...above] = foldersWith(disk, test.source.path, 'pom.xml');
    const lists = (top: string, module: string): boolean =>
      String(disk.read(joinPath(top, 'pom.xml'))).includes(`>${pathFrom(top, module)}</module>`);
    return above.reduce((module, top) => (lists(top, module) ? top : module), own);
  },
  command: (job) => wrapperOr(job, 'mvn', 'mvnw', '.cmd'),
  launches(job) {
    const modules = [...new Set(job.tests.map((test) => homeBy('pom.xml')(test, job.disk)))];
    // Surefire's filter has no escapes; `?` stands for any one character.
    const methodsOf = (tests: Sample[]): string =>
      tests.map((test) => test.declaration.name.replace(/[,+#*!%]/g, '?')).join('+');
    const filter = [...groupBy(job.tests, classOf)].map(([name, tests]) => `${name}#${methodsOf(tests)}`).join(',');
    const reports = freshReports(modules.map((module) => join(job.disk.root, module, 'target/surefire-reports')));
    const chosen = ['-pl', modules.map((module) => pathFrom(job.home, module) || '.').join(','), '-am'];
    const lenient = [
      '-Dsurefire.failIfNoSpecifiedTests=false',
      '-DfailIfNoTests=false',
      '-Dmaven.test.failure.ignore=true',
    ];
    return [
      {
        tests: job.tests,
        args: ['-B', '-q', ...chosen, 'test', `-Dtest=${filter}`, ...lenient],
        read: () => reports().map(named),
      },
    ];
  },
};

const GRADLE_INIT = `allprojects {
  tasks.withType(Test) {
    reports.junitXml.outputPerTestCase = true
    outputs.upToDateWhen { false }
    ignoreFailures = true
  }
}
`;

/** A source set's tests run in the task of the same name; shared ones run on the JVM. */
function taskOf({ source }: Sample): string {
  const sourceSet = /(?:^|\/)src\/(\w*[tT]est)\//.exec(source.path)?.[1] ?? 'test';
  return sourceSet === 'commonTest' ? 'jvmTest' : sourceSet;
}

export const gradle: Runner = {
  ...shared,
  name: 'gradle',
  claims: claimsBy(...GRADLE_FILES),
  homeOf: homeBy(...GRADLE_FILES),
  command: (job) => wrapperOr(job, 'gradle', 'gradlew', '.bat'),
  launches(job) {
    const tasks = [...groupBy(job.tests, taskOf)];
    const reports = freshReports(tasks.map(([task]) => join(job.disk.root, job.home, 'build/test-results', task)));
    const chosen = tasks.flatMap(([task, tests]) => [
      task,
      ...tests.flatMap((test) => ['--tests', `${classOf(test)}.${test.declaration.name}`]),
    ]);
    return [
      {
        tests: job.tests,
        args: ['--console=plain', '--init-script', job.scratch('init.gradle', GRADLE_INIT), ...chosen],
        read: () => reports().map(named),
      },
    ];
  },
};
