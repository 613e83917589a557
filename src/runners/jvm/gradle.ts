import { join } from 'node:path';
import type { Sample } from '../../samples/source.ts';
import { groupBy } from '../../shared/groups.ts';
import { fileOf } from '../folders.ts';
import { watchReports } from '../junit.ts';
import type { CaseResult, TestJob, Runner } from '../runner.ts';
import { buildCommand, classNameOf, isInheritedOnly, jvmRunner, matchMethods, type MethodResult } from './methods.ts';

/** The init script reaches into every project as it is configured, which these features forbid. Old versions ignore them. */
const GRADLE_SETTINGS = [
  '-Dorg.gradle.configuration-cache=false',
  '-Dorg.gradle.unsafe.isolated-projects=false',
  '-Dorg.gradle.configureondemand=false',
];

/** Logged by reporters/init.gradle when a test task starts. `files` are the shown files that were compiled for it. */
interface TaskEvent {
  readonly task: string;
  readonly files: readonly string[];
  readonly classFolders: readonly string[];
}

/** The event with no task is logged once the build is configured. */
type GradleEvent = { readonly task?: undefined } | TaskEvent | (MethodResult & { readonly task: string });

/** For a file in no Java source set, as in Kotlin Multiplatform: its folder names the task, and shared tests run on the JVM. */
function taskByFolder({ source }: Sample): string {
  const sourceSet = /(?:^|\/)src\/(\w*[tT]est)\//.exec(source.path)?.[1] ?? 'test';
  return sourceSet === 'commonTest' ? 'jvmTest' : sourceSet;
}

function casesOfTask(job: TestJob, events: readonly GradleEvent[]): CaseResult[] {
  const { files = [], classFolders = [] } = events.find((event) => 'files' in event) ?? {};
  const tests = job.tests.filter((test) => files.includes(fileOf(job, test)));
  const results = events.filter((event) => 'status' in event);
  return matchMethods(tests, results, classFolders);
}

export const gradle: Runner = {
  ...jvmRunner('build.gradle.kts', 'build.gradle'),
  name: 'gradle',
  async *run(job) {
    const scratch = job.scratch(
      job.tests.map((test) => ({
        file: fileOf(job, test),
        task: taskByFolder(test),
        filter: `${isInheritedOnly(test) ? '*' : classNameOf(test)}.${test.declaration.name}`,
      })),
    );
    const readReports = watchReports(join(job.disk.root, job.folder, 'build/test-results/test'));
    const ended = await job.exec([
      ...buildCommand(job, 'gradle', 'gradlew', 'gradlew.bat'),
      ...['--console=plain', '--continue', '--init-script', scratch.path('init.gradle'), ...GRADLE_SETTINGS],
      ':korroSampleTests',
    ]);
    const events = scratch.events<GradleEvent>();
    // A wrapper script that drops the init script leaves only the XML reports, in which a display name matches no test.
    const cases =
      events.length > 0
        ? [...groupBy(events, ({ task }) => task).values()].flatMap((own) => casesOfTask(job, own))
        : matchMethods(job.tests, readReports(), []);
    // Failing tests do not set the status, so any other than 0 is a failure of the build.
    yield { tests: job.tests, cases: ended.status === 0 ? cases : [...cases, { status: 'failed' }], ended };
  },
};
