// Runs the shown tests of uvu files. uvu has no filter and no reporters, so this takes the place of its command.
import { pathToFileURL } from 'node:url';
import support from './support.cjs';

const { captureOutput, describeError, expectEnd, isShown, log, placeOfCaller, plan } = support;

const places = new WeakMap();
const suites = [];
const messageOf = (error) => [error?.details, describeError(error)].filter(Boolean).join('\n');

/** uvu shows a test only as it adds it to a list, and a suite only as it binds it to its runner. */
async function loadSuites(files) {
  const { push } = Array.prototype;
  const { bind } = Function.prototype;
  Array.prototype.push = function (...items) {
    if (typeof items[0] === 'object' && items[0] && Object.hasOwn(items[0], 'handler'))
      places.set(
        items[0],
        placeOfCaller((file) => /[\\/]uvu[\\/]dist[\\/]/.test(file)),
      );
    return push.apply(this, items);
  };
  Function.prototype.bind = function (...args) {
    const suite = args[1];
    if (Array.isArray(suite?.tests) && Array.isArray(suite.bEach) && suite.state) suites.push(suite);
    return Reflect.apply(bind, this, args);
  };
  // These keep uvu from running the suites itself.
  Object.assign(globalThis, { UVU_DEFER: 1, UVU_INDEX: 0, UVU_QUEUE: [[]] });
  for (const file of files) await attempt(() => import(pathToFileURL(file).href));
  Array.prototype.push = push;
  Function.prototype.bind = bind;
}

/** Runs a step, and logs what it throws as a failure of `test`, or of no test. Returns whether it went well. */
async function attempt(step, test = {}) {
  try {
    await step();
    return true;
  } catch (error) {
    log({ ...test, status: 'failed', message: messageOf(error) });
    process.exitCode = 1;
    return false;
  }
}

async function runSuite({ tests, only, before, after, bEach, aEach, state }) {
  const shown = [...tests, ...only].filter((test) => isShown(places.get(test) ?? {}));
  if (shown.length === 0) return;
  const runHooks = (hooks, test) =>
    attempt(async () => {
      for (const hook of hooks) await hook(state);
    }, test);
  const isSetUp = await runHooks(before);
  for (const test of isSetUp ? shown : []) {
    const place = { ...places.get(test), title: test.name };
    state.__test__ = test.name;
    const isReady = await runHooks(bEach, place);
    const output = captureOutput(place);
    const hasPassed = isReady && (await attempt(() => test.handler(state), place));
    const printed = output.stop();
    if ((await runHooks(aEach, place)) && hasPassed) log({ ...place, status: 'passed', printed });
  }
  state.__test__ = '';
  await runHooks(after);
}

const markEnd = expectEnd();
await loadSuites(Object.keys(plan));
for (const suite of suites) await runSuite(suite);
markEnd();
