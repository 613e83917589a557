// From a test's outcome to what the user is told: a status, and a diagnostic unless it passed.
import { stripVTControlCharacters } from 'node:util';
import { placeOfSample } from '../samples/source.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { diffLines } from '../shared/diff.ts';
import type { RunFailure, TestOutcome } from './outcomes.ts';
import { normalizeOutput } from './recording.ts';
import type { TestStatus } from './runner.ts';
import type { ShownSample } from './shown.ts';

export interface JudgeOptions {
  readonly record: boolean;
  readonly allowSkipped: boolean;
}

/** A diagnostic that has yet to be given the doc and the line. */
type Message = Omit<Diagnostic, 'path' | 'line'>;

interface Judgement {
  readonly status: TestStatus;
  readonly diagnostic?: Message;
}

const MAX_FAILURE_LINES = 25;
const MAX_RUNNER_LINES = 200;
const LIBRARY_STACK_FRAME = /^\s+at .*(node:|node_modules|org\.junit|java\.base|org\.gradle|org\.apache\.maven)/;

/** A runner's words as the detail of a diagnostic. Each line starts with a space, as an unchanged line in a diff does. */
function detailLines(text = ''): string[] {
  const trimmed = stripVTControlCharacters(text).replace(/^\n+/, '').trimEnd();
  const lines = trimmed === '' ? [] : trimmed.split('\n');
  return lines.filter((line) => !LIBRARY_STACK_FRAME.test(line)).map((line) => ` ${line}`);
}

export function describeRunFailure({ code, cause, detail }: RunFailure): Message {
  const remedy =
    code === 'runner-failed'
      ? 'install the runner or mend what it reports, or set "test.command"'
      : 'mend the hook, fixture or file that it names';
  return { severity: 'error', code, cause, remedy, detail: detailLines(detail).slice(-MAX_RUNNER_LINES) };
}

const untested = (cause: string, remedy: string): Judgement => ({
  status: 'untested',
  diagnostic: { severity: 'warning', code: 'sample-untested', cause, remedy },
});

const failed = (message: Omit<Message, 'severity'>): Judgement => ({
  status: 'failed',
  diagnostic: { severity: 'error', ...message },
});

/** `outcome` is absent for a sample that was given to no runner. */
export function judge(shown: ShownSample, outcome: TestOutcome | undefined, options: JudgeOptions): Judgement {
  const { sample, recording } = shown;
  const name = `${sample.declaration.name} (${placeOfSample(sample)})`;
  if (!sample.declaration.isTest) return untested(`${name} is not a test`, 'make it one, so that it is checked');
  if (!outcome) {
    const remedy = 'set "test.runner" or "test.command" in the config';
    return untested(`no runner that Korro knows can select ${name}`, remedy);
  }
  const { status, message, printed } = outcome;
  if (status === 'failed') {
    const detail = detailLines(message).slice(0, MAX_FAILURE_LINES);
    return failed({ code: 'test-failed', cause: `${name} failed`, remedy: 'mend the test or the code', detail });
  }
  if (status === 'untested') {
    // With no message, the runner itself failed, and that is reported once for all its tests.
    if (!message) return { status };
    return untested(`it is not known whether ${name} passed: ${message}`, 'give it a name and a line of its own');
  }
  if (status === 'skipped') {
    const severity = options.allowSkipped ? 'warning' : 'error';
    const cause = `${name} did not run${message ? `: ${message}` : ''}`;
    const remedy = 'enable the test, or pass --allow-skipped';
    return { status, diagnostic: { severity, code: 'test-skipped', cause, remedy } };
  }
  if (!recording || (!options.record && recording.text === undefined)) return { status };
  if (printed === undefined) {
    const cause = `${name} passed, but what it printed cannot be told from what other tests printed`;
    return untested(cause, 'give it a title that fits no other test');
  }
  if (options.record || recording.text === normalizeOutput(printed)) return { status };
  const detail = diffLines(`${recording.text}\n`, `${normalizeOutput(printed)}\n`);
  const remedy = 'if the new output is right, run korro test --record';
  return failed({ code: 'output-changed', cause: `${name} no longer prints what is recorded`, remedy, detail });
}
