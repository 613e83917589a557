import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { entryOf, Listing } from '../../src/git/listing.ts';

// These sort on both sides of `/`, and the last two in another order in UTF-16 than in git's UTF-8.
const name = fc.constantFrom('a', 'a.md', 'a-b', 'a0', 'B.MD', 'a\tb', 'x'.repeat(3000), '\u{1f600}', '\uff21');
const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/'));
const files = fc.dictionary(path, fc.constantFrom('1', '2'), { maxKeys: 30 });

const entryWith = (digit) => entryOf('100644', digit.repeat(40));
const indexOf = (ids) =>
  Listing.ofIndex(
    Object.keys(ids)
      .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
      .map((key) => `${entryWith(ids[key])}\t${key}\0`)
      .join(''),
  );

function assertLists(open, ids, probe) {
  const paths = Object.keys(ids).sort();
  for (const key of [...paths, probe]) assert.is(open().blobIdOf(key), ids[key]?.repeat(40));
  assert.equal(
    open().pathsUnder(probe),
    paths.filter((key) => key.startsWith(`${probe}/`)),
  );
  assert.equal(
    open().pathsEndingIn('\\.md'),
    paths.filter((key) => /\.md$/i.test(key)),
  );
  assert.equal(open().paths(), paths);
}

test('a listing that is searched in place answers as a list of its files would', () => {
  fc.assert(
    fc.property(files, path, (ids, probe) => assertLists(() => indexOf(ids), ids, probe)),
    { seed: 1 },
  );
});

test('so does one that makes exceptions to another, and two listings differ where their files do', () => {
  const edits = fc.dictionary(path, fc.constantFrom('1', '3', undefined), { maxKeys: 4 });
  fc.assert(
    fc.property(files, edits, name, (ids, changed, probe) => {
      const after = Object.fromEntries(Object.entries({ ...ids, ...changed }).filter(([, id]) => id));
      const exceptions = new Map(Object.entries(changed).map(([key, id]) => [key, id && entryWith(id)]));
      assertLists(() => new Listing(exceptions, indexOf(ids)), after, probe);
      const differing = Object.keys(changed).filter((key) => changed[key] !== ids[key]);
      assert.equal(indexOf(after).pathsDifferingFrom(indexOf(ids)), differing.sort());
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.run();
