import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { format, parse } from '../src/index.ts';

test('formats a price', () => {
  assert.is(format(1234.5, 'EUR'), '€1,234.50');
  assert.is(parse('$9.99'), 9.99);
});

test.run();
