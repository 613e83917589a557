import { writeEdits } from '../apply/work-tree.ts';
import type { CheckOptions } from '../engine/options.ts';
import { update } from '../engine/pipeline.ts';
import { qualifiedName } from '../samples/names.ts';
import { usageError, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { startProgress } from '../shared/progress.ts';
import { Disk } from '../snapshot/disk.ts';
import { commandOf } from './command.ts';
import { chooseRunner } from './index.ts';
import { runJob } from './job.ts';
import { describeRunFailure, judge, type JudgeOptions } from './judge.ts';
import { outcomesOf, type NamedRun, type Outcomes } from './outcomes.ts';
import { normalizeOutput, recordingEdits } from './recording.ts';
import type { TestStatus } from './runner.ts';
import { findShownSamples, type ShownSample } from './shown.ts';

/** How a sample fared, at the doc's `path` and `line`. */
interface TestResult {
  readonly path: string;
  readonly line: number;
  readonly name: string;
  readonly source: { readonly path: string; readonly line: number };
  readonly status: TestStatus;
}

interface TestReport {
  readonly tests: readonly TestResult[];
  readonly diagnostics: readonly Diagnostic[];
  /** The outputs that were recorded, and the docs that now show them. */
  readonly written: readonly string[];
}

/** Runs each test once, however often it is shown, in one job for each runner and folder. */
async function runJobs(disk: Disk, shown: readonly ShownSample[], record: boolean): Promise<NamedRun[]> {
  const withOutput = shown.filter(({ recording }) => recording && (record || recording.text !== undefined));
  const testsWithOutput = new Set(withOutput.map(({ sample }) => sample));
  const runnable = [...groupBy(shown, ({ sample }) => sample)].flatMap(([test, places]) => {
    const { project } = places[0]!.doc;
    const runner = test.declaration.isTest && chooseRunner(test, project, disk);
    return runner ? { test, runner, folder: runner.folderOf(test, disk), command: commandOf(project) } : [];
  });
  const jobs = groupBy(runnable, ({ runner, folder, command }) => JSON.stringify([runner.name, folder, command]));
  const advanceProgress = startProgress('Running tests', jobs.size);
  const runs: NamedRun[] = [];
  // One after another, as two builds in one folder would get in each other's way.
  for (const members of jobs.values()) {
    const { runner, folder, command } = members[0]!;
    const tests = members.map(({ test }) => test);
    for (const run of await runJob(runner, { disk, folder, tests, testsWithOutput, command }))
      runs.push({ ...run, runner: runner.name });
    advanceProgress();
  }
  return runs;
}

/** What each passing test printed, as the content of its file, by the plain path of that file. */
function printedFiles(shown: readonly ShownSample[], { outcomes }: Outcomes): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const { sample, recording } of shown) {
    const outcome = outcomes.get(sample);
    if (!recording || outcome?.status !== 'passed' || outcome.printed === undefined) continue;
    const printed = normalizeOutput(outcome.printed);
    // A test that prints nothing gets a file only if it has an old output: an empty file takes that out of the doc.
    if (printed !== '' || recording.text !== undefined)
      files.set(recording.path, Buffer.from(recording.fileFor(printed)));
  }
  return files;
}

/** A failure that belongs to no test is reported once, at the first sample that it concerns. */
function runFailureDiagnostics(shown: readonly ShownSample[], { failures }: Outcomes): Diagnostic[] {
  return [...groupBy(failures, ({ cause, detail }) => cause + detail).values()].map(([failure]) => {
    const { doc, line } = shown.find(({ sample }) => failure!.tests.includes(sample)) ?? shown[0]!;
    return { ...describeRunFailure(failure!), path: doc.path, line };
  });
}

/** Runs the tests behind the samples that docs show. */
export async function runSampleTests(options: CheckOptions & JudgeOptions): Promise<TestReport> {
  const { run, shown, diagnostics } = await findShownSamples(options);
  if (options.record && shown.length > 0 && shown.every(({ doc }) => doc.project.outputs.length === 0)) {
    throw usageError('--record has no folder to write to', 'set "outputs" in the config');
  }
  const disk = new Disk(run.root);
  const outcome = outcomesOf(await runJobs(disk, shown, options.record));
  const tests = shown.map((place): TestResult => {
    const { doc, line, sample } = place;
    const { status, diagnostic } = judge(place, outcome.outcomes.get(sample), options);
    if (diagnostic) diagnostics.push({ ...diagnostic, path: doc.path, line });
    const source = { path: sample.source.path, line: sample.declaration.line };
    return { path: doc.path, line, name: qualifiedName(sample), source, status };
  });
  diagnostics.push(...runFailureDiagnostics(shown, outcome));
  if (!options.record) return { tests, diagnostics, written: [] };
  const recorded = await writeEdits(run, recordingEdits(disk, printedFiles(shown, outcome)));
  const updated = await update({ ...options, changed: false, since: undefined });
  diagnostics.push(...recorded.diagnostics, ...updated.diagnostics.filter(({ code }) => code === 'write-failed'));
  return { tests, diagnostics, written: [...[...recorded.done.keys()].sort(), ...updated.applied] };
}
