// Mocha loads this twice over: with `--require`, to note where each test is declared, and as the reporter, which drops
// the tests that no doc shows and logs the results of the others.
/* eslint-disable @typescript-eslint/no-require-imports -- runners load this as CommonJS */
const { createRequire } = require('node:module');
const { dirname, sep } = require('node:path');
const { captureOutput, describeError, expectEnd, isShown, log, placeOfCaller, realPath } = require('./support.cjs');

// The copy of Mocha that is running, which need not be the one nearest to the tests.
const requireBesideMocha = createRequire(realPath(process.argv[1]));
const mochaFolder = dirname(requireBesideMocha.resolve('mocha/package.json')) + sep;
const { Suite } = requireBesideMocha('mocha');

const places = new WeakMap();
const { addTest } = Suite.prototype;
Suite.prototype.addTest = function (test) {
  places.set(
    test,
    placeOfCaller((file) => file.startsWith(mochaFolder)),
  );
  return addTest.call(this, test);
};

/** Mocha runs no hook of a suite that is left without tests. An `.only` elsewhere does not hold a shown test back. */
function keepShownTests(suite) {
  suite.tests = suite.tests.filter((test) => isShown(places.get(test) ?? {}));
  Object.assign(suite, { _onlyTests: [], _onlySuites: [] });
  suite.bail(false);
  suite.suites.forEach(keepShownTests);
}

/** A hook has no place, so its failure belongs to no test. A retry is a copy of the test. */
const identify = (runnable) => ({ ...places.get(runnable.retriedTest?.() ?? runnable), title: runnable.title });

module.exports = class KorroReporter {
  constructor(runner) {
    keepShownTests(runner.suite);
    let output;
    const logResult = (status) => (runnable, error) => {
      const message = status === 'failed' ? describeError(error) : undefined;
      log({ ...identify(runnable), status, message, printed: output?.stop() });
    };
    runner.on('end', expectEnd());
    runner.on('test', (test) => {
      output?.stop();
      output = captureOutput(identify(test));
    });
    runner.on('pass', logResult('passed'));
    runner.on('fail', logResult('failed'));
    runner.on('pending', logResult('skipped'));
  }
};
