import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readProseViaHtml, readProse } from '../../src/api/comments/markup.ts';

const PIECES = [
  ...[
    'word',
    'a_b',
    'é',
    '1',
    ' ',
    ' ',
    ' ',
    '\n',
    '\n\n',
    '  ',
    '    ',
    '\t',
    '.',
    ':',
    '(',
    ')',
    '"',
    '>',
    '|',
    '\u00a0',
  ],
  ...[
    '`x`',
    '` y `',
    '`',
    '``',
    '*',
    '**',
    '_',
    '*em*',
    '**very much**',
    '_i_',
    '~~',
    '\\',
    '<',
    '&',
    '&nbsp;',
    '&lt;',
    '!',
    '{',
    '}',
    '$',
    '$a',
  ],
  ...[
    '[a]',
    '[gone]',
    '[a.b()]',
    '[`a b`]',
    '[label][a]',
    '[`c` d][gone]',
    '[',
    ']',
    '[x](https://example.com/a_b)',
    '[a]: https://example.com',
  ],
  ...[
    'https://example.com',
    '{@link a}',
    '!{a}',
    '<b>',
    '</b>',
    '\n- ',
    '\n  - ',
    '\n2. ',
    '\n# ',
    '\n```\n',
    '\n```js x\n',
    '\n---\n',
    '\n> ',
  ],
];

const asking = (dialect, asked) => ({
  dialect,
  fenceLanguage: dialect,
  link: (name) => (asked.push(name), name === 'gone' ? undefined : { target: { url: `https://example.com/${name}` } }),
  include: (name) => [{ type: 'fence', language: '', text: name }],
  inherited: () => [],
  anchor: () => undefined,
});

test('the quick way to read a comment gives the same prose, and asks the same, as the way through HTML', () => {
  const source = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 9 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(source, fc.constantFrom('kotlin', 'typescript'), (text, dialect) => {
      fc.pre(text.trim() !== '');
      const [quick, full] = [readProse, readProseViaHtml].map((read) => {
        const asked = [];
        return JSON.stringify([read(text, asking(dialect, asked)), asked]);
      });
      assert.is(quick, full);
    }),
    { seed: 3, numRuns: Number(process.env.RUNS ?? 5000) },
  );
});

test.run();
