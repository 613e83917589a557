import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compileGlobs } from '../../src/config/globs.ts';
import { expressionOf } from '../../src/incremental/gate.ts';

test("awk's expression for a glob matches every path that the glob does", () => {
  const part = fc.constantFrom('a', 'B', '*', '**', '?', '{a,B}', '{a,*/a}', '[ab]', '*.kt', 'a*', 'a**', '*.{kt,md}');
  const name = fc.constantFrom('a', 'B', 'a.kt', 'B.KT', '\u00e9', '.md');
  const joined = (parts) => fc.array(parts, { minLength: 1, maxLength: 4 }).map((all) => all.join('/'));
  const rows = fc
    .sample(fc.tuple(joined(part), joined(name)), { seed: 1, numRuns: 20_000 })
    .flatMap(([source, path]) => {
      const [glob] = compileGlobs('', [source]);
      return glob.matches(path)
        ? `${expressionOf(glob)}\t${path.slice(glob.base ? glob.base.length + 1 : 0)}\t${source}\n`
        : [];
    });
  const options = { input: rows.join(''), encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } };
  const { status, stdout } = spawnSync('awk', ['-F\t', 'tolower($2) !~ $1'], options);
  assert.equal([status, stdout, rows.length > 500], [0, '', true]);
});

test.run();
