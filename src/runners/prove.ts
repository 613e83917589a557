import { isDiagnostic, type UnplacedDiagnostic, type Diagnostic, type Severity } from '../shared/diagnostic.ts';
import { diffLines } from '../shared/diff.ts';
import { writeEdits } from '../apply/work-tree.ts';
import type { Run } from '../engine/views.ts';
import { usageError, type CheckOptions } from '../engine/options.ts';
import { update } from '../engine/pipeline.ts';
import type { Edit } from '../docs/plan.ts';
import { groupBy } from '../shared/groups.ts';
import { startProgress } from '../shared/progress.ts';
import { qualifiedName } from '../samples/names.ts';
import { placeOfSample, type Sample } from '../samples/source.ts';
import { Disk } from '../snapshot/disk.ts';
import { commandOf, runnerFor } from './index.ts';
import { runJob, type Trial } from './launch.ts';
import { asRecorded } from './recording.ts';
import type { Verdict } from './runner.ts';
import { findShown, type Shown } from './shown.ts';

export interface ProofOptions extends CheckOptions {
  readonly record: boolean;
  readonly allowSkipped: boolean;
}

/** How a sample fared, at the doc's `path` and `line`. */
export interface TestResult {
  readonly path: string;
  readonly line: number;
  readonly name: string;
  readonly source: { readonly path: string; readonly line: number };
  readonly status: Verdict | 'untested';
}

export interface Proof {
  readonly tests: readonly TestResult[];
  readonly diagnostics: readonly Diagnostic[];
  /** The outputs that were recorded, and the docs that now show them. */
  readonly written: readonly string[];
}

const MOST_FAILURE_LINES = 25;
const MOST_RUNNER_LINES = 200;

async function runAll(run: Run, shown: readonly Shown[], record: boolean): Promise<Map<Sample, Trial>> {
  const disk = new Disk(run.root);
  const overheard = new Set(
    shown.filter(({ recording }) => recording && (record || recording.text !== undefined)).map(({ sample }) => sample),
  );
  const tests = [...groupBy(shown, ({ sample }) => sample)].flatMap(([sample, places]) => {
    const { project } = places[0]!.doc;
    const runner = sample.declaration.isTest && runnerFor(sample, project, disk);
    return runner ? { sample, runner, home: runner.homeOf(sample, disk), command: commandOf(project) } : [];
  });
  const jobs = [
    ...groupBy(tests, ({ runner, home, command }) => JSON.stringify([runner.name, home, command])).values(),
  ];
  const step = startProgress('Running tests', jobs.length);
  const trials = new Map<Sample, Trial>();
  // One after another, as two builds in one folder would get in each other's way.
  for (const job of jobs) {
    const { runner, home, command } = job[0]!;
    for (const trial of await runJob(
      runner,
      { disk, home, tests: job.map(({ sample }) => sample), overheard },
      command,
    ))
      trials.set(...trial);
    step();
  }
  return trials;
}

type Judgement = Pick<TestResult, 'status'> & {
  readonly fault?: UnplacedDiagnostic & Pick<Diagnostic, 'detail'> & { severity: Severity };
};

function judge({ sample, recording }: Shown, trial: Trial | undefined, options: ProofOptions): Judgement {
  const name = `${sample.declaration.name} (${placeOfSample(sample)})`;
  if (!trial) {
    const [cause, remedy] = sample.declaration.isTest
      ? [`no runner that Korro knows can select ${name}`, 'set "test.runner" or "test.command" in the config']
      : [`${name} is not a test`, 'make it one, so that it is proved'];
    return { status: 'untested', fault: { severity: 'warning', code: 'sample-untested', cause, remedy } };
  }
  const lines = trial.detail
    .trimEnd()
    .split('\n')
    .filter((line, i) => i > 0 || line !== '')
    .map((line) => ` ${line}`);
  if (trial.verdict === 'broken') {
    const remedy = 'install the runner or mend what it reports, or set "test.command"';
    return {
      status: 'failed',
      fault: {
        severity: 'error',
        code: 'runner-failed',
        cause: trial.cause ?? '',
        remedy,
        detail: lines.slice(-MOST_RUNNER_LINES),
      },
    };
  }
  if (trial.verdict === 'failed') {
    const detail = lines
      .filter((line) => !/^\s+at .*(node:|node_modules|org\.junit|java\.base|org\.gradle)/.test(line))
      .slice(0, MOST_FAILURE_LINES);
    return {
      status: 'failed',
      fault: {
        severity: 'error',
        code: 'test-failed',
        cause: `${name} failed`,
        remedy: 'mend the test or the code',
        detail,
      },
    };
  }
  if (trial.verdict === 'skipped') {
    const severity = options.allowSkipped ? 'warning' : 'error';
    return {
      status: 'skipped',
      fault: {
        severity,
        code: 'test-skipped',
        cause: `${name} did not run`,
        remedy: 'enable the test, or pass --allow-skipped',
      },
    };
  }
  const printed = asRecorded(trial.printed);
  if (options.record || recording?.text === undefined || recording.text === printed) return { status: 'passed' };
  const [cause, detail] = [
    `${name} no longer prints what is recorded`,
    diffLines(`${recording.text}\n`, `${printed}\n`),
  ];
  return {
    status: 'failed',
    fault: {
      severity: 'error',
      code: 'output-changed',
      cause,
      remedy: 'if the new output is right, run korro test --record',
      detail,
    },
  };
}

function recordings(run: Run, shown: readonly Shown[], trials: ReadonlyMap<Sample, Trial>): Edit[] {
  const edits = new Map<string, Edit>();
  for (const { sample, recording } of shown) {
    const trial = trials.get(sample);
    const printed = asRecorded(trial?.printed ?? '');
    // An empty file, and not none, is what takes an old output out of a doc.
    if (!recording || trial?.verdict !== 'passed' || (printed === '' && recording.text === undefined)) continue;
    const [before, after] = [new Disk(run.root).read(recording.path), Buffer.from(recording.fileFor(printed))];
    if (isDiagnostic(before) || !before?.equals(after))
      edits.set(recording.path, { path: recording.path, before: isDiagnostic(before) ? undefined : before, after });
  }
  return [...edits.values()];
}

/** Runs the tests behind the samples that docs show. */
export async function prove(options: ProofOptions): Promise<Proof> {
  const { run, shown, diagnostics } = await findShown(options);
  if (options.record && shown.length > 0 && shown.every(({ doc }) => doc.project.outputs.length === 0)) {
    throw usageError('--record has no folder to write to', 'set "outputs" in the config');
  }
  const trials = await runAll(run, shown, options.record);
  const reported = new Set<string>();
  const tests = shown.map((place): TestResult => {
    const { doc, line, sample } = place;
    const { status, fault } = judge(place, trials.get(sample), options);
    // A runner that broke is shown once, however many samples it leaves unproved.
    const key = JSON.stringify(fault?.code === 'runner-failed' ? fault : [doc.path, line, fault]);
    if (fault && !reported.has(key)) diagnostics.push({ ...fault, path: doc.path, line });
    reported.add(key);
    return {
      path: doc.path,
      line,
      name: qualifiedName(sample),
      source: { path: sample.source.path, line: sample.declaration.line },
      status,
    };
  });
  if (!options.record) return { tests, diagnostics, written: [] };
  const recorded = await writeEdits(run, recordings(run, shown, trials));
  const updated = await update({ ...options, changed: false, since: undefined });
  const failures = [...recorded.diagnostics, ...updated.diagnostics.filter(({ code }) => code === 'write-failed')];
  return {
    tests,
    diagnostics: [...diagnostics, ...failures],
    written: [...[...recorded.done.keys()].sort(), ...updated.applied],
  };
}
