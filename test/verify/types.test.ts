import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertFaults, CALC, fence } from './verify.ts';

const FILES = {
  ...CALC,
  'src/index.ts': `
    import type { Base, Ref } from 'outside';
    export * from './math.ts';
    export interface Options { mode?: 'up' | 'down'; retry?: { limit: number } }
    export declare function round(value: number, options?: Options): void;
    export declare function update(options: Partial<Omit<Options, 'mode'>>): void;
    export declare class Client { constructor(options: Options); close(): void }
    export declare class SqlClient extends Client { query(): void }
    export declare function Chart(props: { width: number }): null;
    export declare function pick(options: { a: 1 }): void;
    export declare function pick(options: { b: 1 }): void;
    export interface Wide extends Base { own?: 1 }
    export declare function wide(options: Wide): Wide;
    export declare function partial(options: Partial<Wide>): Omit<Wide, 'x'>;
    export interface Plugins { own: 1 }
    export declare const plugins: Plugins;
    export declare function until(value: number[]): { toContain(): void };
    export declare function until(value: Ref): { toBe(): void };
    export declare function store<S>(options: { schema: S; on(event: { type: 1 } & (S extends { out: infer T } ? T : {})): void }): void;
    export declare function sorted<T extends { id: 1 }>(compare: (a: T) => void): void;`,
  'src/stats.ts': "export * from 'outside';\nexport const mean = 0;",
};
const IMPORT =
  "import { sum, round, Client, Chart, pick, wide, partial, plugins, until, sorted, store, update } from 'calc';";
const ts = (...lines) => fence('tsx', IMPORT, ...lines);
const check = (...fences) => assertFaults(FILES, fences.join(''), { types: true });

test('options, members and arguments that the API lacks are faults', async () => {
  const { messages } = await check(
    ts(
      'sum([1], { precison: 2 }); // FAULT',
      'round(1, { retry: { FAULT: 2 } });',
      'sum([1]).totl; // FAULT',
      "round(1, { mode: 'dwon' }); // FAULT",
      "round(1, {}, 'FAULT');",
      "round('FAULT');",
      'new Client({ FAULT: 1 });',
      'const { FAULT } = sum([1]);',
      '<Chart width={1} FAULT />;',
      'pick({ FAULT: 1 });',
      "update({ mode: 'up' }); // FAULT",
    ),
    fence('js', "import * as calc from 'calc';", 'calc.FAULT();'),
    fence('js', "const { sum } = require('calc');", 'sum([1]).FAULT;', "const { FAULT } = require('calc');"),
    fence('ts', "import { sum } from 'calc';", 'const same = <T>(x: T) => x;', 'sum([1]).FAULT;'),
    fence('vue', '<script setup>', IMPORT, 'new Client({}).FAULT();', '</script>'),
    fence(
      'ts',
      '// @filename: a.ts',
      IMPORT,
      'export const all = sum([]);',
      '// @filename: b.ts',
      "import { all } from './a';",
      'all.FAULT;',
    ),
  );
  assert.equal(messages.slice(0, 5), [
    'sum has no option "precison"; did you mean precision?',
    'round has no option "FAULT" in "retry"; update the example to the current API',
    'sum(…) has no member "totl"; did you mean total?',
    'the option "mode" does not take \'dwon\'; did you mean "down"?',
    'round takes at most 2 arguments, and is given 3; update the example to the current API',
  ]);
});

test("what is undeclared, uninstalled, left out or not the repository's is no fault", () =>
  check(
    ts(
      'sum(prices, { precision: digits }); round(); new Client();',
      "'text'.gone; ({ a: 1 }).b; import.meta.env; Math.abs(1, 2);",
      'wide({ inherited: 1 }).inherited; partial({ inherited: 1 }).inherited;',
      'until(unknown).toBe(); sorted((a) => a.title);',
      '<Chart width={1} key="a" client:load />;',
      'const client = new Client({}); if (isSecure(client)) client.certificate;',
      'store({ schema: z.object(), on: (event) => event.by });',
      'new Client({}).query(); new Client({}).custom();',
      'class Mine extends Client {\n  custom() {\n  }\n}',
      'plugins.added;',
      '// @ts-expect-error\nsum([1]).gone;',
      'sum([1]).FAULT;',
    ),
    fence('ts', "import * as stats from 'calc/stats';", 'stats.passedOn;'),
    ts("declare module 'calc' {\n  interface Plugins { mine: 1 }\n}"),
    ts("import 'calc-plugin';", 'new Client({}).added();'),
    ts('// @errors: 2339', 'sum([1]).gone;'),
    ts('sum([1]).FAULT;', 'round(1, { <your options>, x: 1 }, ...);'),
  ));

test.run();
