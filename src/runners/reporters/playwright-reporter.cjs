// A reporter for Playwright, which logs each result with its place.
/* eslint-disable @typescript-eslint/no-require-imports -- runners load this as CommonJS */
const { describeError, log } = require('./support.cjs');

const STATUSES = { expected: 'passed', flaky: 'passed', unexpected: 'failed' };

module.exports = class KorroReporter {
  onBegin(_config, suite) {
    this.suite = suite;
  }

  onError(error) {
    log({ status: 'failed', message: describeError(error.value ?? error) });
  }

  onEnd() {
    for (const test of this.suite?.allTests() ?? []) {
      const last = test.results.at(-1);
      const status = (last && STATUSES[test.outcome()]) ?? 'skipped';
      const errors = status === 'failed' ? last.errors.map((error) => describeError(error.value ?? error)) : undefined;
      const printed = last?.stdout.join('');
      log({ ...test.location, title: test.title, status, message: errors?.join('\n'), printed });
    }
  }

  printsToStdio() {
    return false;
  }
};
