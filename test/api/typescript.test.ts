import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lines, names, reference, signatures, symbols } from './reference.ts';

const ts = (code) => ({ 'src/index.ts': code });

test('functions, values, types, enums and namespaces are shown as callers see them', async () => {
  const files = ts(`
    export function f(a: string): string;
    export function f(a: number, b?: number): number;
    export function f(a: any) { return a; }
    export const g = async <T extends object = {}>({ x }: T, n = 1, ...rest: T[]): Promise<T> => x;
    export const n = 1, inferred = f('');
    export type U = 'a' | 'b';
    export type O = { readonly a?: U };
    export const enum E { A = 1, B }
    export namespace N { export let inner: U; const hidden = 1; }
    /** @internal */ export function internal() {}
    function local() {}`);
  assert.equal(
    await signatures(files),
    lines(`
    f: function f(a: string): string
    f: function f(a: number, b?: number): number
    g: async function g<T extends object = {}>({ x }: T, n: number = 1, ...rest: T[]): Promise<T>
    n: const n: number = 1
    inferred: const inferred
    U: type U = 'a' | 'b'
    O: type O = { … }
    O.a: readonly a?: U
    E: const enum E
    E.A: A = 1
    E.B: B
    N: namespace N
    N.inner: let inner: U`),
  );
});

test('classes and interfaces are shown without what is private, and the parts of an interface merge', async () => {
  const files = ts(`
    export abstract class C<T> extends B<T> implements I {
      constructor(readonly a: T, private b = 1) { super(); }
      #secret = 1;
      get size(): number { return 1; }
      protected static make(): void {}
      abstract run(): void;
    }
    export class Plain {}
    export interface I { (x: number): void }
    export interface I { [key: string]: unknown }`);
  assert.equal(
    await signatures(files),
    lines(`
    C: abstract class C<T> extends B<T> implements I
    C.constructor: constructor(a: T, b: number = 1)
    C.a: readonly a: T
    C.size: readonly size: number
    C.make: protected static make(): void
    C.run: abstract run(): void
    Plain: class Plain
    Plain.constructor: constructor()
    I: interface I
    I.(): (x: number): void
    I.[key: string]: [key: string]: unknown`),
  );
});

test('the API is what the entry point exports, through every kind of re-export', async () => {
  const files = {
    ...ts(`
      export * from './a.js';
      export { b as renamed, default as main } from './b';
      export * as space from '@/c';
      export { Foreign as Ours } from 'elsewhere';
      const client = make();
      export default client;`),
    'src/a.ts': "export * from './index';\nexport const a = 1;\nexport default 2;",
    'src/b/index.ts': 'export function b(): void {}\nexport const unused = 1;\nexport default function run(): void {}',
    'src/c.ts': 'export type C = 1;',
    'tsconfig.json': '{ /* aliases */ "compilerOptions": { "paths": { "@/*": ["src/*"] } } }',
  };
  assert.equal(
    await signatures(files),
    lines(`
    a: const a: number = 1
    renamed: function renamed(): void
    main: function main(): void
    space: namespace space
    space.C: type C = 1
    Ours: export { Foreign as Ours } from "elsewhere"
    default: const client export default client`),
  );
  assert.match((await reference(files)).pages['index.md'], '[`client`](default.md)');
});

test('entry points come from package.json, by way of the built files, or from the config', async () => {
  const files = {
    'package.json': { exports: { '.': { types: './dist/main.d.ts' }, './extra': './dist/esm/more/extra.js' } },
    'source/main.ts': 'export const main = 1;',
    'source/more/extra.ts': 'export const extra = 1;',
    'source/other.ts': 'export const other = 1;',
  };
  assert.equal(await names(files), ['extra.extra', 'main']);
  assert.equal(await names(files, { entryPoints: 'source/other.ts' }), ['other']);
});

test('the root of a workspace documents the packages that it publishes, and a symbol has its members once', async () => {
  const files = {
    'package.json': { private: true },
    'packages/all/package.json': { name: 'all', main: 'dist/index.js' },
    'packages/all/src/index.ts': "export * from 'core';\nexport * as whole from 'core';",
    'packages/core/package.json': { name: 'core' },
    'packages/core/src/index.ts': '/** See {@link x}. */\nexport interface A { x: 1 }',
    'packages/site/package.json': { name: 'site', private: true },
    'packages/site/index.ts': 'export const page = 1;',
  };
  assert.equal(await names(files), ['all.A', 'all.whole', 'core.A', 'core.A.x']);
  const { pages, places } = await reference(files);
  assert.match(pages['all/A/index.md'], '**Same as:** [`core.A`](../../core/A/index.md)');
  assert.equal(places, []);
});

test('members of a supertype that is not exported are shown on the type that is', async () => {
  const files = ts(
    'type Own<T> = { json?: T; retry: number };\nexport interface Options extends Own<string> { retry: 1 }\nexport type Both = Own<1> & { more: 2 };',
  );
  assert.equal(
    (await signatures(files)).filter((line) => /^\w+\./.test(line)),
    lines(`
    Options.json: json?: string
    Options.retry: retry: 1
    Both.json: json?: 1
    Both.more: more: 2
    Both.retry: retry: number`),
  );
});

test('a declaration file is read, and an export of a file that is missing is a warning', async () => {
  const files = {
    'package.json': { types: 'index.d.ts' },
    'index.d.ts': "export function f(): void;\nexport const n: number;\nexport * from './generated';",
  };
  assert.equal(
    (await symbols(files)).map(({ name, source }) => [name, source.line]),
    [
      ['n', 2],
      ['f', 1],
    ],
  );
  assert.equal((await reference(files)).places, ['warning unresolved-export index.d.ts:3']);
});

test('an alias, a name out of a foreign wildcard and all that a declaration file declares are exported', async () => {
  const files = {
    ...ts(`import * as shapes from './shapes';
      export import Round = shapes.Flat.Circle;
      export { debounce } from './tools';
      export * from './options';`),
    'src/shapes.ts': 'export namespace Flat { export interface Circle {} }',
    'src/tools.ts': "export * from 'elsewhere';",
    'src/options.d.ts': 'export const size: 1;\ninterface Options {}',
  };
  assert.equal(await names(files), ['Options', 'Round', 'debounce', 'size']);
});

test.run();
