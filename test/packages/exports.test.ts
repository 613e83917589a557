import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pathsOf, readExportsField, targetsOf } from '../../src/packages/exports.ts';
import { folder } from '../support/repo.ts';

const KEYS = ['.', './a', './a/b', './a/*', './*', './*/b', './a/*.js', './*/long.js', './a.*'];
const SUBPATHS = ['', 'a', 'a/b', 'a/c.js', 'a/long.js', 'c/b', 'a.b', 'axb', 'c/d/e'];
const CONDITIONS = [[], ['browser'], ['worker'], ['browser', 'worker']].flatMap((names) => [names, [...names, 'edge']]);

const file = fc.constantFrom('./x.js', './y/*.js', './z.js', null);
/** A file, or some of the conditions in any order. */
function fileOr(conditions, inner) {
  const branch = fc.oneof(fc.tuple(fc.constantFrom(...conditions), inner), fc.tuple(fc.constant('default'), file));
  return fc.oneof(file, fc.array(branch, { maxLength: 4 }).map(Object.fromEntries));
}
const value = fileOr(['browser', 'worker'], fileOr(['edge'], file));

/** For each package and subpath, the file that Node resolves it to under these conditions, or `null`. */
function resolveByNode(dir, count, conditions) {
  const code = `const resolve = (specifier) => { try { return import.meta.resolve(specifier); } catch { return null; } };
    const files = (name) => ${JSON.stringify(SUBPATHS)}.map((subpath) => resolve(name + (subpath && '/') + subpath));
    console.log(JSON.stringify(Array.from({ length: ${count} }, (_, i) => files('p' + i))));`;
  const args = [...conditions.flatMap((name) => ['-C', name]), '--input-type=module', '-e', code];
  return JSON.parse(spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8' }).stdout);
}

test('the targets of a subpath are the files that Node resolves it to under some conditions', () => {
  const fields = fc.sample(fc.dictionary(fc.constantFrom(...KEYS), value), { seed: 5, numRuns: 300 });
  const { dir } = folder(
    Object.fromEntries(fields.map((exports, i) => [`node_modules/p${i}/package.json`, { exports }])),
  );
  const runs = CONDITIONS.map((conditions) => resolveByNode(dir, fields.length, conditions));
  fields.forEach((exports, i) =>
    SUBPATHS.forEach((subpath, j) => {
      const byNode = runs.flatMap((run) => run[i][j]?.replace(/.*node_modules\/p\d+/, '.') ?? []);
      const ours = pathsOf(targetsOf(readExportsField(exports), subpath));
      assert.equal([...new Set(ours)].sort(), [...new Set(byNode)].sort(), `${subpath} in ${JSON.stringify(exports)}`);
    }),
  );
});

test('a target that Node refuses is none, but a tool finds its own condition anywhere', () => {
  const targets = (exports) => pathsOf(targetsOf(readExportsField(exports), ''));
  assert.equal(targets(['a.js', '../b.js', './c/../d.js', './node_modules/e.js', './f.js']), ['./f.js']);
  assert.equal(targets({ default: './a.js', import: './b.js', source: 'src/a.ts' }), ['./a.js', 'src/a.ts']);
});

test.run();
