import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Dictionary } from '../../src/cache/dictionary.ts';
import { folder } from '../support/repo.ts';

test('a dictionary keeps every entry however large it is, since a missing one would read as an answer', () => {
  const file = folder().path('dictionary');
  const large = 'x'.repeat(2 ** 20);
  Dictionary.write(
    file,
    Array.from({ length: 60 }, (_, i) => [`key ${i}`, [i, large]]),
  );
  const dictionary = new Dictionary(file);
  assert.equal(
    [0, 59, 60].map((i) => dictionary.get(`key ${i}`)?.[0]),
    [0, 59, undefined],
  );
});

test.run();
