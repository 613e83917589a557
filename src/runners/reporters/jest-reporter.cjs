// A reporter for Jest, which logs each result with its place, and what each file printed.
/* eslint-disable @typescript-eslint/no-require-imports -- runners load this as CommonJS */
const { describeError, expectEnd, log } = require('./support.cjs');

module.exports = class KorroReporter {
  onRunComplete = expectEnd();

  onTestResult({ path: file }, { testResults, testExecError, failureMessage, console: entries = [] }) {
    for (const { title, fullName, location, status, failureMessages } of testResults) {
      log({
        file,
        ...location,
        title,
        fullTitle: fullName,
        status: status === 'passed' || status === 'failed' ? status : 'skipped',
        message: status === 'failed' ? failureMessages.join('\n') : undefined,
      });
    }
    // The file did not load, or an `afterAll` hook threw.
    if (testExecError) log({ status: 'failed', message: failureMessage || describeError(testExecError) });
    const toStdout = entries.filter(({ type }) => !['warn', 'error', 'assert'].includes(type));
    log({ printed: toStdout.map(({ message }) => `${message}\n`).join('') });
  }
};
