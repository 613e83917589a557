import { test } from 'uvu';
import * as assert from 'uvu/assert';

test('sorts prices', () => {
  const prices = [30, 4, 100];
  // SampleStart
  const sorted = prices.toSorted((a, b) => a - b);
  assert.equal(sorted, [4, 30, 100]); // SampleHide
  console.log(sorted.join(' < '));
  // SampleEnd
});

test.run();
