import { readdirSync, readFileSync } from 'node:fs';
import { parseSync } from 'oxc-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseWithOxc } from '../../src/languages/typescript/oxc.ts';
import { succeeds } from '../support/hook.ts';
import { block, CLI, folder, ROOT } from '../support/repo.ts';

const LONG = `// ${'word '.repeat(10_000)}\n`;

const ODD = [
  "const a = '\u{1f600}\u00e9\u4e2d'; /* \u{1f600} */ it('\\ud800 \u00e9', () => {});",
  "// \udce9\nit('a', () => { f('\udce9'); });",
  'declare module "a" { export enum B { C } }\nabstract class D<T> { @e abstract f(g?: T): void; }',
  'const a = (;',
  'return 1n; /a/v;',
];

test('shared memory gives the same trees, comments and errors as JSON does', () => {
  const own = readdirSync(`${ROOT}/src/api/code`).map((name) => readFileSync(`${ROOT}/src/api/code/${name}`, 'utf8'));
  parseWithOxc('a.ts', LONG, {});
  const comparable = (_, value) => {
    if (typeof value === 'bigint') return String(value);
    return /^(Identifier|RestElement|\w+Pattern)$/.test(value?.type) ? { ...value, end: 0 } : value;
  };
  const plain = ({ program, comments, errors }) => JSON.parse(JSON.stringify([program, comments, errors], comparable));
  for (const astType of ['js', 'ts']) {
    const options = { astType, sourceType: 'unambiguous', preserveParens: false };
    for (const text of [...own, ...ODD])
      assert.equal(
        plain(parseWithOxc('a.ts', text, options)),
        plain(parseSync('a.ts', text, options)),
        text.slice(0, 60),
      );
  }
});

(process.platform === 'linux' ? test : test.skip)('a limit on address space does not stop a run', () => {
  const r = folder({ 'a.ts': `${LONG}function a() {\n  f();\n}\n`, 'a.md': block('a') });
  const said = succeeds(r.run('sh', ['-c', 'ulimit -v 2000000 && exec "$@"', '-', process.execPath, CLI, '--debug']));
  assert.match(said, 'going on with JSON');
  assert.is(r.read('a.md'), block('a', 'f();', 'ts'));
});

test.run();
