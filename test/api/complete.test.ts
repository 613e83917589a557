import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { comments, lines, names, reference, signatures, symbols } from './reference.ts';

const leftOut = async (files) => (await reference(files)).passedOver.map(({ name, reason }) => `${name}: ${reason}`);
const functionsOf = async (files) =>
  (await symbols(files)).flatMap(({ kind, name }) => (kind === 'function' ? name : []));

test('a hidden declaration hides neither its twin on another platform nor its overload', async () => {
  const files = {
    'src/commonMain/kotlin/A.kt': `fun sleep(ms: Long) {}
      @Deprecated("", level = DeprecationLevel.HIDDEN) fun sleep() {}
      @Deprecated("not HIDDEN") fun nap() {}
      /** @suppress */ expect fun secret()`,
    'src/jsMain/kotlin/A.kt': '/** @suppress */ fun sleep(ms: Long) {}\nactual fun secret() {}',
  };
  assert.equal(await names(files), ['nap', 'sleep']);
});

test('a module is documented if it is published, whatever its name, and the others are named with a reason', async () => {
  const files = {
    'settings.gradle.kts': 'include("core", "core-test", "samples")',
    'core/src/main/kotlin/A.kt': 'fun core() {}',
    'core-test/build.gradle.kts': 'plugins { `maven-publish` }',
    'core-test/src/main/kotlin/A.kt': 'fun fake() {}',
    'core-test/src/test/kotlin/A.kt': 'fun tested() {}',
    'samples/src/main/kotlin/A.kt': 'fun sample() {}',
    'site/snippets/build.gradle.kts': '',
    'site/snippets/src/main/kotlin/A.kt': 'fun snippet() {}',
  };
  assert.equal(await names(files), ['core', 'fake']);
  const [named, outside, ...rest] = await leftOut(files);
  assert.match(named, /^module samples: it is named like tests/);
  assert.match(outside, /^module site\/snippets: Gradle's settings do not include it/);
  assert.equal(rest, []);
  const computed = 'include("core")\nfile("site").listFiles().forEach { include(it.name) }';
  assert.ok((await names({ ...files, 'settings.gradle.kts': computed })).includes('snippet'));
});

test('a package that module-info.java does not export to everyone is left out, and named', async () => {
  const type = (name) => ({ [`src/main/java/${name}/A.java`]: `package ${name}; public interface A {}` });
  const files = {
    'src/main/java/module-info.java': 'module m { exports a; exports b to c; }',
    ...type('a'),
    ...type('b'),
  };
  assert.equal(await names(files), ['a.A']);
  assert.equal(await leftOut(files), ['package b: module-info.java does not export it']);
});

test('wildcard subpaths are entry points, and an entry without a source is named', async () => {
  const exports = { './util/*': { import: './dist/util/*.js' }, './util/secret': null, './gone': './dist/gone.js' };
  const files = {
    'package.json': { name: 'kit', exports },
    'src/util/saw.ts': 'export function cut() {}',
    'src/util/saw.test.ts': 'export function tested() {}',
    'src/util/secret.ts': 'export function hide() {}',
  };
  assert.equal(await names(files), ['util/saw.cut']);
  assert.match((await leftOut(files)).join(), /^entry kit\/gone: no source of \.\/dist\/gone\.js was found/);
});

test('CommonJS exports are followed through require, with the members of objects and prototypes', async () => {
  const files = {
    'package.json': { name: 'kit' },
    'index.js': "module.exports = require('./lib/kit');",
    'lib/kit.js': `exports = module.exports = create;
      function create() {}
      exports.app = require('./app');
      exports.Queue = Queue;
      exports.json = require('parser').json;
      function Queue(size) {}
      Queue.prototype.push = function (item) {};
      if (debug) exports.trace = function () {};`,
    'lib/app.js':
      'var app = module.exports = {};\napp.use = function (fn) {};\n/** @api private */\napp.init = function () {};',
  };
  assert.equal(await names(files), 'Queue Queue.constructor Queue.push app app.use default json'.split(' '));
});

test("JSDoc's types are in the signatures, and a typedef is a type", async () => {
  const files = {
    'index.js': `/**
       * @typedef {object} Options
       * @property {number} [tries] How often.
       */
      /**
       * @template T
       * @param {T} body
       * @param {Options} [options]
       * @param {string[]} [options.tags=[]] - Labels.
       * @returns {Promise<T>}
       */
      export function send(body, options) {}`,
  };
  assert.equal(
    await signatures(files),
    lines(`Options: type Options = { … }
      Options.tries: tries?: number
      send: function send<T>(body: T, options?: Options): Promise<T>`),
  );
  assert.match((await comments(files)).send, '`options.tags: string[] = []` – Labels.');
});

test('a namespace exports what it lists, and "declare module" adds to an interface or describes a package', async () => {
  const files = {
    'index.ts': `import './plugin';
      export * from './plugin';
      function open() {}
      export namespace vault { export { open as unlock }; }
      export interface Hooks { start(): void }`,
    'plugin.ts':
      "export {};\ninterface Timed { tick(): void }\ndeclare module '.' { interface Hooks extends Timed { stop(): void } }",
  };
  assert.equal(await functionsOf(files), ['vault.unlock', 'Hooks.start', 'Hooks.stop', 'Hooks.tick']);
  assert.equal(await names({ 'index.d.ts': "declare module 'kit' { function dig(): void }" }), ['dig']);
});

test('comments inside types and constants are shown where they were written', async () => {
  const shown = await comments({
    'index.ts': `export function dial(to: { retry: { /** How often. */ limit: number } }): { /** Round trip. */ ms: number } {}
      export type Mode = /** Quiet. */ 'mute' | /** Noisy. */ 'loud';
      export const Gear = { /** For hills. */ Low: 1 } as const;
      /** @enum */ export const Side = { /** Port. */ Left: 'l' } as const;
      /** @namespace */ export const units = { /** A metre. */ m: 1 };
      /** Old. @deprecated Dial. */ export function ring() {}`,
  });
  assert.match(shown.dial, /`to.retry.limit` – How often\.[^]*`ms` – Round trip\./);
  assert.match(shown.Mode, /`'mute'` – Quiet\.[^]*`'loud'` – Noisy\./);
  assert.match(shown.Gear, '`Low` – For hills.');
  assert.equal([shown['Side.Left'], shown['units.m']], ['Port.', 'A metre.']);
  assert.match(shown.ring, /^> \*\*Deprecated\.\*\* Dial\./);
});

test('a constant shows its value, and the type of what it constructs unless that is generic', async () => {
  const shown = await signatures({
    'index.ts': `class Bus {}
      class Box<T> {}
      export const bus = new Bus(), box = new Box(), sizes = [1, 2] as const, ids = new Set<string>();`,
  });
  assert.equal(
    shown,
    lines(`box: const box
      bus: const bus: Bus
      ids: const ids: Set<string>
      sizes: const sizes = [1, 2] as const`),
  );
});

test("Java's /// comments are Markdown, and a row of slashes is none", async () => {
  const java =
    'public interface A {\n  /// Rings *once*.\n  /// @return the [A]\n  A ring();\n  //////\n  void stop();\n}';
  const shown = await comments({ 'A.java': java });
  assert.equal([shown['A.ring'], shown['A.stop']], ['Rings *once*.\n\n**Returns:** the `A`', undefined]);
});

test('links resolve through type aliases and declaration references, and those to libraries are not reported', async () => {
  const { pages, places } = await reference({
    'package.json': { name: 'kit', main: 'index.ts' },
    'index.ts': `export interface Pen { ink: string }
      export type Quill = Partial<Pen>;
      /** {@link Quill.ink} {@link kit!Pen:interface} {@link other!Thing} */
      export function write() {}`,
    'A.kt': 'package org.acme.kit\n/** [Grouping] [org.slf4j.Logger] [org.acme.kit.gone.Thing] */\nfun or() {}',
  });
  assert.match(pages['write.md'], '[`Quill.ink`](Pen/ink.md) [`Pen`](Pen/index.md) `Thing`');
  assert.equal(places, ['warning unresolved-link A.kt:2']);
});

test('an expression that ends in "!in" and a name ends there', async () => {
  const files = { 'A.kt': 'class A(val all: Set<Int>) {\n  fun lacks(x: Int) = x !in all\n\n  fun next() {}\n}' };
  assert.equal((await reference(files)).places, []);
  assert.ok((await signatures(files)).includes('A.lacks: fun lacks(x: Int): Boolean'));
});

test('the members of an object type stay apart without semicolons, and a getter and its setter are one', async () => {
  const ts = { 'index.ts': 'export let at: {\n  x: number // Across.\n  to: {\n    a: 1\n    b: 2\n  }\n}' };
  assert.equal(await signatures(ts), ['at: let at: { x: number; to: { a: 1; b: 2 } }']);
  const js = { 'index.js': 'module.exports = { /** @return {string} */ get url() {}, set url(to) {}, get ip() {} };' };
  assert.equal(await signatures(js), ['ip: readonly ip', 'url: url: string']);
});

test.run();
