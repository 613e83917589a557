// The scripts in this folder run inside the user's test runner. Korro copies them to a temporary folder, where they
// read plan.json and append one line of JSON for each result to events.jsonl (see `ReportedCase`).
/* eslint-disable @typescript-eslint/no-require-imports -- runners load this as CommonJS */
const { AsyncLocalStorage } = require('node:async_hooks');
const { openSync, realpathSync, writeSync } = require('node:fs');
const { join } = require('node:path');
const { fileURLToPath } = require('node:url');
const { format, inspect } = require('node:util');
const plan = require('./plan.json');

// The file is opened now, before a test can mock the file system.
const events = openSync(join(__dirname, 'events.jsonl'), 'a');
const log = (event) => writeSync(events, `${JSON.stringify(event)}\n`);

/** An error's message and stack. A test may throw any value. */
function describeError(error) {
  if (typeof error?.message !== 'string') return typeof error === 'string' ? error : inspect(error);
  const stack = String(error.stack ?? '');
  return stack.includes(error.message) ? stack : `${error.message}\n${stack}`;
}

/** A file's path or URL, in the form in which the plan has it. */
function realPath(file) {
  try {
    return realpathSync.native(file.startsWith('file:') ? fileURLToPath(file) : file);
  } catch {
    return file;
  }
}

/**
 * The place of the code that is calling into a test library, whose files `isLibrary` tells. It is read from the text
 * of a stack trace, because only that has been through source maps.
 */
function placeOfCaller(isLibrary) {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 20;
  const stack = String(new Error().stack);
  Error.stackTraceLimit = limit;
  for (const [, path, line, column] of stack.matchAll(/^\s+at (?:[^(\n]* \()?(.+):(\d+):(\d+)\)?$/gm)) {
    const file = realPath(path);
    if (!file.startsWith(__dirname) && !isLibrary(file)) return { file, line: Number(line), column: Number(column) };
  }
  return {};
}

const isShown = ({ file, line }) => plan[file]?.shown.includes(line) ?? false;

const openCaptures = new Set();
const captureOfContext = new AsyncLocalStorage();
let isIntercepting = false;

/** Concurrent tests are told apart by their async context. Output from outside any goes to all that are running. */
function record(text) {
  const own = captureOfContext.getStore()?.filter((capture) => openCaptures.has(capture));
  for (const capture of own?.length ? own : openCaptures) capture.text += text;
}

function interceptOutput() {
  isIntercepting = true;
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = (chunk, ...rest) => {
    // node:test sends binary messages to its parent process on the same stream.
    if (typeof chunk === 'string') record(chunk);
    return write(chunk, ...rest);
  };
  // Bun's console does not go through process.stdout.
  for (const method of process.versions.bun ? ['log', 'info', 'debug'] : []) {
    console[method] = (...args) => void process.stdout.write(`${format(...args)}\n`);
  }
  process.on('exit', () => {
    const message = 'The process exited in the middle of this test.';
    for (const { test } of openCaptures) log({ ...test, status: 'failed', message });
  });
}

/**
 * Starts to collect what a test prints. `run` calls the test's function, and `stop` returns the text. If the process
 * exits before `stop`, the test, given by its place and title, has failed.
 */
function captureOutput(test) {
  if (!isIntercepting) interceptOutput();
  const capture = { test, text: '' };
  openCaptures.add(capture);
  return {
    run: (body, parents = []) => captureOfContext.run([...parents.map((parent) => parent.capture), capture], body),
    capture,
    stop() {
      openCaptures.delete(capture);
      return capture.text;
    },
  };
}

/** Fails the run if the process exits, even with status 0, before the returned function is called. */
function expectEnd() {
  const logEarlyExit = () => log({ status: 'failed', message: 'The process exited before the tests were done.' });
  process.on('exit', logEarlyExit);
  return () => void process.off('exit', logEarlyExit);
}

module.exports = { captureOutput, describeError, expectEnd, isShown, log, placeOfCaller, plan, realPath };
