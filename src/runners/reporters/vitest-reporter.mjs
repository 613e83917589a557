// A reporter for Vitest, which logs each result with its place.
import { createRequire } from 'node:module';

const { describeError, log, plan, realPath } = createRequire(import.meta.url)('./support.cjs');

const STATUSES = { pass: 'passed', fail: 'failed' };
const describeAll = (errors = []) =>
  errors.map((error) => [describeError(error), error?.diff].filter(Boolean).join('\n')).join('\n');

export default class KorroReporter {
  printed = new Map();

  /** Overrides the settings that would hide a place, a result or a test's output, in every project. */
  onInit(vitest) {
    this.vitest = vitest;
    const settings = { includeTaskLocation: true, bail: 0, silent: false, disableConsoleIntercept: false };
    for (const { config } of [vitest, ...vitest.projects]) Object.assign(config, settings, { onConsoleLog: undefined });
  }

  onUserConsoleLog({ type, taskId, content }) {
    if (type === 'stdout') this.printed.set(taskId, (this.printed.get(taskId) ?? '') + content);
  }

  logTask(task, file, titles) {
    const { state, errors } = task.result ?? {};
    if (task.tasks) {
      if (errors?.length) log({ status: 'failed', title: task.name, message: describeAll(errors) });
      for (const child of task.tasks) this.logTask(child, file, [...titles, child.name]);
      return;
    }
    const status = STATUSES[state] ?? 'skipped';
    const message = status === 'failed' ? describeAll(errors) : undefined;
    const printed = this.printed.get(task.id) ?? '';
    log({ file, ...task.location, title: task.name, fullTitle: titles.join(' '), status, message, printed });
  }

  onTestRunEnd() {
    if (this.hasReported) return;
    this.hasReported = true;
    const { state } = this.vitest;
    // Vitest takes a path for a part of a name, so `a.test.ts` brings in `a.test.tsx`.
    for (const file of state.getFiles()) {
      if (plan[realPath(file.filepath)]) this.logTask(file, file.filepath, []);
      else if (file.result?.state === 'fail') log({ status: 'failed', isHarmless: true });
    }
    for (const error of state.getUnhandledErrors()) log({ status: 'failed', message: describeError(error) });
  }

  /** The same event before Vitest 3. */
  onFinished() {
    this.onTestRunEnd();
  }
}
