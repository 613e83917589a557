// Loaded before each node:test file. It skips the tests that no doc shows, and logs what the others print.
//
// node:test can filter only by title, so this reaches its test objects through an async hook. Results do not depend on
// that: if the objects change in a later Node, more tests run, and the reporter still tells their results apart.
import { createHook } from 'node:async_hooks';
import support from './support.cjs';

const { captureOutput, isShown, log, plan, realPath } = support;

const placeOf = ({ loc }) => (loc?.file ? { file: realPath(loc.file), line: loc.line, column: loc.column } : {});
const parentsOf = (test) => (test.parent ? [...parentsOf(test.parent), test.parent] : []);
const isSuite = (test) => test.reportedType === 'suite';
const outputs = new WeakMap();

function mustRun(test) {
  if (isSuite(test)) return test.subtests.some(mustRun);
  const { file, line } = placeOf(test);
  const isInsideShown = parentsOf(test).some((parent) => !isSuite(parent) && isShown(placeOf(parent)));
  return isInsideShown || (plan[file]?.parents.includes(line) ?? false);
}

function captureWhileRunning(test) {
  const { fn } = test;
  test.fn = function (...args) {
    const output = captureOutput({ ...placeOf(test), title: test.name });
    outputs.set(test, output);
    const parents = parentsOf(test).flatMap((parent) => outputs.get(parent) ?? []);
    return output.run(() => fn.apply(this, args), parents);
  };
  // node:test passes a `done` callback to a function that has a parameter for it.
  Object.defineProperty(test.fn, 'length', { value: fn.length });
}

function logOutput(test) {
  const output = outputs.get(test);
  if (outputs.delete(test)) log({ ...placeOf(test), title: test.name, printed: output.stop() });
}

function patchTest(prototype) {
  const { run, postRun } = prototype;
  prototype.run = function (...args) {
    // The root has no parent, and hooks are of a subclass.
    if (this.parent && Object.getPrototypeOf(this) === prototype) {
      if (mustRun(this)) captureWhileRunning(this);
      else Object.assign(this, { fn() {}, skipped: true });
    }
    return run.apply(this, args);
  };
  prototype.postRun = function (...args) {
    logOutput(this);
    return postRun.apply(this, args);
  };
}

/** The hooks of a suite in which nothing runs have nothing to set up. */
function patchSuite(prototype) {
  const { run } = prototype;
  prototype.run = async function (...args) {
    await this.buildSuite;
    if (!mustRun(this)) Object.assign(this.hooks, { before: [], after: [] });
    return run.apply(this, args);
  };
}

const patches = new Map([
  ['Test', patchTest],
  ['Suite', patchSuite],
]);
const hook = createHook({
  init(_id, type, _trigger, resource) {
    const name = type === 'Test' && resource.constructor.name;
    patches.get(name)?.(Object.getPrototypeOf(resource));
    patches.delete(name);
  },
});

// With `--test`, this process only starts one child for each file.
if (!process.execArgv.includes('--test')) hook.enable();
