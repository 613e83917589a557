import { test } from 'uvu';
import * as assert from 'uvu/assert';

test('formats a price', () => {
  // SampleStart
  const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });
  const price = euros.format(1234.5);
  // SampleEnd
  assert.is(price, '€1,234.50');
});

test('sorts prices', () => {
  const prices = [30, 4, 100];
  // SampleStart
  const sorted = prices.toSorted((a, b) => a - b);
  assert.equal(sorted, [4, 30, 100]); // SampleHide
  console.log(sorted.join(' < '));
  // SampleEnd
});

test.run();
