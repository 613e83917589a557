import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block } from '../support/repo.ts';
import { TOOLS } from '../support/tools.ts';
import { needingBun } from '../support/bun.ts';
import { checkHookFailure, checkMutations, runTripping, statusesOf } from './oracle.ts';

const TRIP = "function trip(id) { if (process.env.TRIP.includes(`,${id},`)) throw new Error('tripped'); }";
const setUp = (r) => symlinkSync(TOOLS, r.path('node_modules'));

/** The shapes that every runner with suites has. Each shown test has an unshown one that it could be taken for. */
const shapes = (afterAll) => `${TRIP}
const SUITE = 'from a constant';
const hook = 'hook';
it('plain', () => { trip('plain'); }); it('plain too', () => { trip('sameLine'); });
describe(SUITE, () => {
  ${afterAll}(() => { trip(hook); });
  it(
    'on several lines',
    async () => { await null; trip('lines'); },
  );
});
describe('other', () => {
  it('plain', () => { trip('sameTitle'); });
});
for (const n of [1, 2]) it(\`loop \${n}\`, () => { if (n === 2) trip('loop'); });
it('loop 3', () => { trip('likeLoop'); });
function declareShared() {
  it('shared', () => { trip('shared'); });
}
describe('first', () => { declareShared(); });
describe('second', () => { declareShared(); });
for (const n of [1, 2]) it(\`exits \${n}\`, () => { if (n === 2 && process.env.TRIP === ',exit,') process.exit(0); });
if (process.env.NEVER) describe('never', () => { it('loop 1', () => {}); });
`;

const TABLES = `
it.each([
  [1],
  [2],
])('%s', (n) => { if (n === 2) trip('table'); });
it.each([])('plain %s', () => {});
describe.each(['a', 'b'])('suite %s', (name) => { it('in a table', () => { if (name === 'b') trip('suiteTable'); }); });
`;

const RUNNERS = {
  'node:test': { head: "import { after, describe, it } from 'node:test';", afterAll: 'after', extension: 'ts' },
  Mocha: { afterAll: 'after', files: { '.mocharc.json': { bail: true, 'dry-run': true, parallel: true } } },
  Vitest: {
    head: "import { afterAll, describe, it } from 'vitest';",
    extension: 'ts',
    hasTables: true,
    isSlow: true,
    files: { 'vitest.config.mjs': 'export default { test: { bail: 1, includeTaskLocation: false } };' },
  },
  Jest: { hasTables: true, isSlow: true, files: { 'jest.config.json': { bail: 1 } } },
  Bun: {
    head: "import { afterAll, describe, it } from 'bun:test';",
    extension: 'ts',
    hasTables: true,
    files: {
      'bunfig.toml': '[test]\ncoverage = true\ncoverageThreshold = 1.0\npreload = ["./unused.ts"]\n',
      'unused.ts': 'export function unused() {\n  return 1;\n}',
    },
  },
  Playwright: {
    head: "import { test as it } from './fixtures'; const describe = it.describe;",
    afterAll: 'it.afterAll',
    extension: 'ts',
    isSlow: true,
    files: {
      'test/fixtures.ts': "import { test as base } from '@playwright/test';\nexport const test = base.extend({});",
      'playwright.config.js': 'module.exports = { maxFailures: 1, workers: 1 };',
    },
  },
};

for (const [name, runner] of Object.entries(RUNNERS)) {
  const { head = '', afterAll = 'afterAll', extension = 'js', hasTables, isSlow, files } = runner;
  (name === 'Bun' ? needingBun() : test)(`${name}: a sample fails if, and only if, its own test throws`, () => {
    const [a, b] = [`test/a.test.${extension}`, `test/b.test.${extension}`];
    const r = checkMutations({
      files: {
        'package.json': { devDependencies: { [name.toLowerCase()]: '*' } },
        [a]: `${head}\n${shapes(afterAll)}${hasTables ? TABLES : ''}`,
        [b]: `${head}\n${TRIP}\nit('plain', () => { trip('otherFile'); });\nit('elsewhere', () => { trip('elsewhere'); });`,
        ...files,
      },
      shown: {
        plain: `${a}#plain`,
        lines: 'on several lines',
        loop: 'loop ${n}',
        shared: 'shared',
        elsewhere: 'elsewhere',
        ...(hasTables && { table: '%s', suiteTable: 'in a table' }),
      },
      isSlow,
      setUp,
    });
    checkHookFailure(r, 'hook');
    r.write({ 'doc.md': block('exits ${n}') });
    const exited = runTripping(r, ['exit'], '--allow-skipped');
    assert.ok(exited.status !== 0 && exited.tests[0].status !== 'passed', JSON.stringify(exited));
    // Neither of these tests is ever declared, and each has a title like that of one which passes.
    const [loop, never, emptyTable] = statusesOf(r, [
      'loop ${n}',
      'never > loop 1',
      ...(hasTables ? ['plain %s'] : []),
    ]);
    assert.equal([loop, never], ['passed', 'skipped']);
    // To Jest, an empty table is an error.
    if (hasTables) assert.is(emptyTable, name === 'Jest' ? 'failed' : 'skipped');
  });
}

test('node:test: a test is judged apart from its subtests and its parent', () => {
  const text = `import { after, test } from 'node:test';\n${TRIP}
const [hook, parent] = ['hook', 'parent'];
after(() => trip(hook));
test('outer', async (t) => { await t.test('passes', () => {}); trip('outer'); });
test('holder', async (t) => {
  await t.test('inner', () => { trip('inner'); });
  await t.test('inner too', () => { trip('sibling'); });
  trip(parent);
});
test('callback', (t, done) => { trip('callback'); setTimeout(done); });`;
  const r = checkMutations({
    files: { '[id].test.mjs': text },
    shown: { outer: 'outer', inner: 'inner', callback: 'callback' },
  });
  for (const file of ['[id].test.mjs', 'a.test.mjs']) {
    r.write({ '[id].test.mjs': null, [file]: text });
    checkHookFailure(r, 'hook');
    checkHookFailure(r, 'parent');
  }
});

test('uvu: a sample fails if, and only if, its own test throws', () => {
  const text = `import { suite, test } from 'uvu';\n${TRIP}
const [NAME, hook] = ['from a constant', 'hook'];
test('plain', () => { trip('plain'); }); test('plain too', () => { trip('sameLine'); });
for (const n of [1, 2]) test(\`loop \${n}\`, () => { if (n === 2) trip('loop'); });
test('loop 3', () => { trip('likeLoop'); });
test.run();
const named = suite(NAME);
named.before(() => trip(hook));
named('in a suite', async () => { await null; trip('suite'); });
named.run();`;
  const shown = { plain: 'plain', loop: 'loop ${n}', suite: 'in a suite' };
  checkHookFailure(checkMutations({ files: { 'a.test.ts': text }, shown, setUp }), 'hook');
});

test.run();
