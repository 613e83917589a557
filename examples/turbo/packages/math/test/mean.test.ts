import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mean } from '../src/mean.ts';

test('takes the mean', () => {
  // SampleStart
  const average = mean([1, 2, 6]);
  // SampleEnd
  assert.equal(average, 3);
});
