// Every short cut trusts that a trace names all that its work read. Here the snapshot is watched, to see that it does.
import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadReference } from '../../src/api/index.ts';
import { traceDocs } from '../../src/docs/read.ts';
import { renderDocs } from '../../src/docs/render.ts';
import { selectInFolder } from '../../src/engine/select.ts';
import { openCheckout } from '../../src/engine/views.ts';
import { coversOf } from '../../src/incremental/covers.ts';
import { isInSet } from '../../src/queries/file-sets.ts';
import { Facts } from '../../src/queries/facts.ts';
import { traced } from '../../src/queries/view.ts';
import { verifyFences } from '../../src/verify/index.ts';
import { random, seeds } from '../support/random.ts';
import { randomPackage } from './random-package.ts';
import { randomProject } from './random-project.ts';

/** Does some work that returns traces, and gives the paths that it read or asked after outside their covers. */
async function readsOutsideCovers(view, work) {
  const [read, sought] = [new Set(), new Set()];
  const watch = (method, seen) => (path) => (seen.add(path), view.snapshot[method](path));
  const snapshot = {
    ...view.snapshot,
    read: watch('read', read),
    readLink: watch('readLink', read),
    kindOf: watch('kindOf', sought),
  };
  const traces = await work({ ...view, snapshot, facts: new Facts(undefined) });
  const covers = coversOf(
    view,
    traces.map((trace) => ({ trace })),
  );
  const isIn = (path) => (cover) => ('path' in cover ? cover.path === path : isInSet(view, cover.files, path));
  assert.ok(read.size > 0);
  return [
    ...[...read].filter((path) => !covers.filter(({ ignoresEdits }) => !ignoresEdits).some(isIn(path))),
    ...[...sought].filter((path) => !covers.some(isIn(path))),
  ];
}

const queriesOf = async (doc) =>
  (await doc.traces())
    .flat()
    .map(({ query }) => JSON.stringify(query))
    .sort();

const tally = { docs: 0, queries: 0 };

for (const seed of seeds(8)) {
  test(`all that a doc, a reference or verify reads lies within the covers of its trace (seed ${seed})`, async () => {
    const r = seed % 2 === 1 ? randomProject(seed >> 1, random(seed)).r : randomPackage(random(seed));
    const { now } = await openCheckout({ cwd: r.dir, cache: false });
    const docs = selectInFolder(now, '').docs();
    for (const path of docs) {
      let rendered;
      const outside = await readsOutsideCovers(now, async (view) => {
        [rendered] = await renderDocs(view, [path]);
        return rendered.traces();
      });
      assert.equal(outside, [path], 'a doc reads only itself outside its trace');
      const [foreseen] = await traceDocs(now, [path]);
      assert.equal(await queriesOf(foreseen), await queriesOf(rendered), `${path} asks just what was foreseen`);
      tally.docs++;
      tally.queries += (await queriesOf(rendered)).length;
    }
    if (seed % 2 === 0) {
      const tasks = [
        (view) => loadReference(view, now.projects.all[0]),
        (view) => verifyFences({ now: view, earlier: [] }, docs, false),
      ];
      for (const task of tasks)
        assert.equal(await readsOutsideCovers(now, async (view) => [(await traced(view, task)).trace]), []);
    }
    rmSync(r.dir, { recursive: true });
  });
}

test('the docs that were watched asked several queries each', () => {
  assert.ok(tally.queries > 2 * tally.docs && tally.docs > 0);
});

test.run();
