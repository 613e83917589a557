// What Korro adds to a JavaScript runner that cannot select tests or tell their output apart by itself.
// Each is written to a temporary file, and appends one line of JSON for each test to the file named `log`.

const OVERHEAR = `
import { appendFileSync } from 'node:fs';
import { format } from 'node:util';
const heard = [];
for (const method of ['log', 'info', 'debug']) {
  const real = console[method];
  console[method] = (...args) => (heard.length ? process.stdout.write(format(...args) + '\\n') : real(...args), undefined);
}
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (chunk, ...rest) => {
  // node:test talks to its parent in binary on the same stream.
  if (heard.length && typeof chunk === 'string') heard.forEach((_, i) => (heard[i] += chunk));
  return write(chunk, ...rest);
};
`;

/** node:test filters by a test's own title. One that shares it, in another suite, is stopped by a hook that throws. */
export const nodeHooks = (log: string, chosen: string): string => `${OVERHEAR}
import { afterEach, beforeEach } from 'node:test';
if (process.env.NODE_TEST_CONTEXT) {
  beforeEach((t) => {
    heard.push('');
    if (new RegExp(${JSON.stringify(chosen)}, 's').test(t.fullName)) return;
    t.skip();
    throw new Error('No doc shows this test.');
  });
  afterEach((t) => appendFileSync(${JSON.stringify(log)}, JSON.stringify({ name: t.fullName, printed: heard.pop() }) + '\\n'));
}
`;

/** Vitest's JUnit report puts blank lines of its own into the output. */
export const vitestReporter = (log: string): string => `
import { appendFileSync } from 'node:fs';
const titles = (task) => (!task || 'filepath' in task ? [] : [...titles(task.suite), task.name]);
export default class {
  onInit(vitest) {
    this.vitest = vitest;
  }
  onUserConsoleLog({ type, taskId, content }) {
    const task = type === 'stdout' && this.vitest.state.idMap.get(taskId);
    if (task) appendFileSync(${JSON.stringify(log)}, JSON.stringify({ name: titles(task).join(' > '), printed: content }) + '\\n');
  }
}
`;

export const jestReporter = (log: string): string => `
module.exports = class {
  onTestResult(_, { console = [] }) {
    const printed = console.filter(({ type }) => !['warn', 'error'].includes(type)).map(({ message }) => message + '\\n').join('');
    require('node:fs').appendFileSync(${JSON.stringify(log)}, JSON.stringify({ printed }) + '\\n');
  }
};
`;

/** uvu has no filter. A suite's tests can be reached only as it binds them to its runner. */
export const uvuDriver = (
  log: string,
  uvuRun: string,
  files: readonly { file: string; name: string; pattern: string }[],
): string => `${OVERHEAR}
import { createRequire } from 'node:module';
const files = ${JSON.stringify(files)};
const report = (entry) => appendFileSync(${JSON.stringify(log)}, JSON.stringify(entry) + '\\n');
const watched = (name, handler) => async (state) => {
  heard.push('');
  try {
    await handler(state);
    report({ name, verdict: 'passed', printed: heard.pop() });
  } catch (error) {
    report({ name, verdict: 'failed', printed: heard.pop(), failure: [error?.message ?? error, error?.details].filter(Boolean).join('\\n') });
  }
};
const { bind } = Function.prototype;
Function.prototype.bind = function (self, suite, ...rest) {
  if (Array.isArray(suite?.tests) && Array.isArray(suite.only) && suite.state) {
    const { name: file, pattern } = files[globalThis.UVU_INDEX];
    const nameOf = (test) => [rest[0], test.name].filter(Boolean).join(' > ');
    const chosen = [...suite.tests, ...suite.only].filter((test) => new RegExp(pattern).test(nameOf(test)));
    suite.tests = chosen.map((test) => ({ ...test, handler: watched(file + '#' + nameOf(test), test.handler) }));
    suite.only = [];
    if (chosen.length === 0) suite.before = suite.after = [];
  }
  return Reflect.apply(bind, this, arguments);
};
await createRequire(import.meta.url)(${JSON.stringify(uvuRun)}).run(files, {});
`;
