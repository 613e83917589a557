import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cuts, declared } from '../support/outline.ts';
import { render } from '../support/render.ts';

test('functions, classes, methods, constants and types are declared', async () => {
  const text = `
export function a(x: string): void;
export function a(x: unknown) { function local() {} }
export default class B { m() {} get p() { return 1; } #q = () => 1; }
const c = (async () => {}) satisfies F, d = 1;
export const api = { get() {}, size: 2 };
namespace N.M { export function e() {} }
interface I {}
type T = string;`;
  assert.equal(await declared('a.ts', text), [
    'function a',
    'class B',
    'function B.m',
    'function B.p',
    'function B.#q',
    'function c',
    'property d',
    'property api',
    'function api.get',
    'object N.M',
    'function N.M.e',
    'interface I',
    'type T',
  ]);
});

const RUNNERS = {
  'Vitest and Jest': [
    "describe.each([1])('n %i', () => { it.only('a', () => {}, 50); test.concurrent.each`x`('b $x', () => {}); it.skipIf(x)(\"it's\", f); it.todo('later'); });",
    ['n %i > a', 'n %i > b $x', "n %i > it's"],
  ],
  Mocha: [
    "describe(Stack.name, function () { context('empty', function () { for (const n of ns) specify(`pops ${n}`, function () {}); xit('b', () => {}); }); });",
    ['Stack > empty > pops ${n}', 'Stack > empty > b'],
  ],
  'node:test': [
    "import check, { describe as group } from 'node:test'; group('g', () => check('a', { skip: true }, async (t) => { await t.test('b', () => {}); /x/.test('c', 1); }));",
    ['g > a', 'g > a > b'],
  ],
  uvu: [
    "const Api = suite('the API'); Api.before.each(() => {}); Api('a', () => {}); Api.skip('b', () => {}); test('c', () => {}); Api.run();",
    ['the API > a', 'the API > b', 'c'],
  ],
  Playwright: [
    "const mine = test.extend({}); test.describe.serial('s', () => { test.skip(x, 'why'); test.beforeEach('hook', () => {}); mine('a', { tag: '@t' }, async ({ page }) => { await test.step('no', () => {}); }); });",
    ['s > a'],
  ],
};

for (const [runner, [text, names]] of Object.entries(RUNNERS)) {
  test(`the tests of ${runner} go by their titles`, async () => {
    assert.equal(
      (await declared('a.js', text)).filter((one) => one.startsWith('test ')),
      names.map((name) => `test ${name}!`),
    );
  });
}

test('strings, templates, patterns, comments and JSX hide braces and markers', async () => {
  const code =
    "const s = '} // SampleEnd' + `${`}`}\n// SampleEnd\n` + /[}/]/ /* } */;\nconst é = <p>🙂 // SampleEnd {'}'}</p>;";
  assert.equal(await cuts('a.tsx', `// 🙂\nit('a', () => {\n// SampleStart\n${code}\n// SampleEnd\nno();\n});`), {
    a: code,
  });
});

test('each extension has its fence name', async () => {
  for (const [extension, fence] of Object.entries({
    ts: 'ts',
    mts: 'ts',
    cts: 'ts',
    tsx: 'tsx',
    js: 'js',
    mjs: 'js',
    cjs: 'js',
    jsx: 'jsx',
    TS: 'ts',
  })) {
    assert.is(
      (await render({ [`a.${extension}`]: 'const f = () => g();' }, 'FUN f')).body,
      `\n\`\`\`${fence}\ng()\n\`\`\`\n\n`,
    );
  }
});

test('a suite tells two tests apart, and a title may hold anything', async () => {
  const files = {
    'a.test.ts':
      "describe('A', () => it('adds', () => a()));\ndescribe('B', () => it('adds', () => b()));\nit('Array#indexOf gives x=1.', () => c());\nit('calls x.adds', () => d());",
  };
  assert.is((await render(files, 'FUN B > adds')).code, 'b()');
  assert.match(
    (await render(files, 'FUN adds')).fault,
    '"adds" could be A > adds (a.test.ts:1) or B > adds (a.test.ts:2); ',
  );
  assert.is((await render(files, 'FUN "Array#indexOf gives x=1."')).code, 'c()');
});

test('DECL shows a function with its overloads, and a class with its decorators', async () => {
  const files = {
    'a.ts': '/** Doc. */\nexport function f(a: 1): 1;\nexport function f(a) {}\n@Tag()\nexport class C {}',
  };
  assert.is((await render(files, 'DECL f')).code, 'export function f(a: 1): 1;\nexport function f(a) {}');
  assert.is((await render(files, 'DECL C')).code, '@Tag()\nexport class C {}');
});

test.run();
