import { spawnSync } from 'node:child_process';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Modules } from '../../src/modules/index.ts';
import { readModule } from '../../src/modules/read.ts';
import { scriptAt } from '../../src/packages/scripts.ts';
import { joinPath } from '../../src/shared/paths.ts';
import { folder } from '../support/repo.ts';

/** The scripts of one folder, and the paths that have been read. */
function modulesOf(files) {
  const read = [];
  const modules = new Modules(
    async (path) => {
      read.push(path);
      return readModule(files[path], path);
    },
    async (_, specifier) => ({ sources: [scriptAt(joinPath(specifier), (path) => path in files) ?? []].flat() }),
  );
  return { modules, read };
}

const firstOf = (files) => Object.keys(files)[0];
const exportsOf = (files) => modulesOf(files).modules.namesOf([firstOf(files)]);
const namesOf = async (files) => [...(await exportsOf(files)).names].sort();

function namesByChecker(files) {
  const entry = `${folder(files).dir}/${firstOf(files)}`;
  const program = ts.createProgram([entry], { allowJs: true, noLib: true, types: [], module: ts.ModuleKind.Preserve });
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return symbols.map(({ name }) => name).sort();
}

function namesByNode(files) {
  const code = `console.log(JSON.stringify(Object.keys(await import('./${firstOf(files)}'))))`;
  const options = { cwd: folder(files).dir, encoding: 'utf8' };
  return JSON.parse(spawnSync(process.execPath, ['--input-type=module', '-e', code], options).stdout);
}

for (const [what, files] of Object.entries({
  'patterns and declarations': {
    'a.ts': `export const { a: { b }, c = 1, ...d } = x, [e, , f] = y;
      export declare function g(): void;
      export namespace H.I { export const j = 1; }
      export default abstract class K {}
      export { c as 'l m' };
      declare global { var n: 1 }
      interface Hidden {}`,
  },
  'wildcards in a circle, which pass on no default export': {
    'a.ts': "export * from './b'; export type * from './c'; export * as space from './b';",
    'b.ts': "export * from './a'; export const b = 1; export default 2;",
    'c.ts': 'export interface C {}',
  },
  aliases: {
    'a.ts': "import * as b from './b'; export import One = b.Inner.one; export import all = require('./b');",
    'b.ts': 'export namespace Inner { export const one = 1; }',
  },
  'a declaration file, which exports all that it declares': { 'a.d.ts': 'export const a: 1; interface B {}' },
  'a declaration file with a list': { 'a.d.ts': 'export const a: 1; interface B {} export {};' },
  'a declaration file with a default': { 'a.d.ts': 'declare const a: 1; interface B {} export default a;' },
  'a source that only looks like a declaration file': { 'a.ts': 'export interface A {} interface B {}' },
  'types in JSDoc': {
    'a.js': `/** @typedef {{ a: { b: 1 }
      *   c: 2 }} Shape */
      /** @callback Listener */
      /** @typedef {import('./b.js').B} Alias */
      export function f() { /** @typedef {number} Inner */ }`,
    'b.js': 'export class B {}',
  },
}))
  test(`the names are those of TypeScript's checker for ${what}`, async () => {
    assert.equal(await namesOf(files), namesByChecker(files));
  });

const CLASH = {
  'b.mjs': "export const clash = 1, own = 1; export { shared } from './d.mjs'; export * from './d.mjs';",
  'c.mjs': "export const clash = 2, own = 2; export { shared } from './d.mjs';",
  'd.mjs': 'export const shared = 1, clash = 3;',
};
const BOTH = "export * from './b.mjs'; export * from './c.mjs'; export const own = 0;";

test('a name that two wildcards give different things is not exported, as in Node', async () => {
  const files = { 'a.mjs': BOTH, ...CLASH };
  assert.equal(await namesOf(files), ['own', 'shared']);
  assert.equal(namesByNode(files), ['own', 'shared']);
});

test('of two such names, TypeScript takes the first, and a CommonJS spread the last', async () => {
  const spread = "module.exports = { ...require('./b.mjs'), ...require('./c.mjs') };";
  const { modules } = modulesOf({ 'a.ts': BOTH, 'e.js': spread, ...CLASH });
  assert.is(await modules.originOf('a.ts', 'clash'), await modules.originOf('b.mjs', 'clash'));
  assert.is(await modules.originOf('e.js', 'clash'), await modules.originOf('c.mjs', 'clash'));
  assert.is.not(await modules.originOf('b.mjs', 'clash'), await modules.originOf('c.mjs', 'clash'));
});

test('a name leads to the value that its file declares, and not to a type that it imports under that name', async () => {
  const { modules } = modulesOf({
    'a.ts': "import type { Unit } from './b'; const Unit = 1; export { Unit };",
    'b.ts': 'export type Unit = 1;',
  });
  assert.is.not(await modules.originOf('a.ts', 'Unit'), await modules.originOf('b.ts', 'Unit'));
});

test('re-exports that only lead to each other end', async () => {
  const files = { 'a.js': "module.exports = require('./b');", 'b.js': "module.exports = require('./a');" };
  const { modules } = modulesOf({ ...files, 'c.ts': "export { x } from './c';" });
  assert.match(await modules.originOf('a.js', 'x'), /^[ab]\.js#/);
  assert.match(await modules.originOf('c.ts', 'x'), /^c\.ts#/);
});

test('listing names reads the scripts behind a wildcard, and no others', async () => {
  const files = { 'a.ts': "export * from './b'; export { c } from './c';", 'b.ts': 'export let b', 'c.ts': '' };
  const { modules, read } = modulesOf(files);
  await modules.namesOf(['a.ts']);
  assert.equal(read, ['a.ts', 'b.ts']);
});

for (const [code, doubt] of [
  ['exports.a = 1; function f() { return exports.a; }', undefined],
  ["Object.defineProperty(exports, 'a', { get() {} }); exports.b = void 0;", undefined],
  ['module.exports = Object.freeze({\n  a: [[1], [2]], b(...rest) {},\n});', undefined],
  ['const b = require(`./b`); module.exports = { ...b };', undefined],
  ["module.exports = require('./b');", undefined],
  ['exports.a = 1; Object.assign(module.exports, more);', 'a.js computes its exports'],
  ['exports.a = 1; function f() { exports.b ||= 1; }', 'a.js computes its exports'],
  ['module.exports = { [key]: 1 };', 'a.js computes its exports'],
  ['module.exports = class {};', 'a.js exports one value, whose members only a compiler knows'],
  ["module.exports = require('other');", 'a.js passes on all of "other", whose source Korro does not have'],
  ['run();', 'a.js has no exports that Korro can read'],
  ['exports.a = (;', 'a.js has a syntax error'],
])
  test(`${JSON.stringify(code)} is ${doubt ? 'in doubt' : 'certain'}`, async () => {
    assert.is((await exportsOf({ 'a.js': code, 'b.js': 'exports.b = 1;' })).doubt, doubt);
  });

test('an edit inside a function leaves the record as it was', () => {
  const code = (body) => `import { a, b } from './a';\nexport function f() { ${body} }\nexport { a };`;
  assert.equal(readModule(code('b();'), 'x.ts'), readModule(code('\n\n'), 'x.ts'));
});

test.run();
