import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, fence, fitsInBlock, withBodies } from '../../src/markdown/blocks.ts';
import { scanDoc } from '../../src/markdown/scan.ts';

const fill = (text: string, body: string) =>
  withBodies(
    text,
    scanDoc(text, 'a.md').blocks.map((block) => ({ block, body })),
  );

test('every line stays in its list or quote, and a blank one has no trailing space', () => {
  assert.is(
    fill('1. Step\n   <!---FUN a-->\n   <!---END-->', 'a\n\nb\n'),
    '1. Step\n   <!---FUN a-->\n   a\n\n   b\n   <!---END-->',
  );
  assert.is(fill('> <!---FUN a-->\n> <!---END-->\n', 'a\n\nb\n'), '> <!---FUN a-->\n> a\n>\n> b\n> <!---END-->\n');
});

test('each block takes the line ending of its own directive', () => {
  assert.is(
    fill('<!---FUN a-->\r\n<!---END-->\n<!---FUN b-->\rold\n<!---END-->\r\n', '$& $1\n'),
    '<!---FUN a-->\r\n$& $1\r\n<!---END-->\n<!---FUN b-->\r$& $1\r<!---END-->\r\n',
  );
});

test('a line that lacks the prefix is read as it is', () => {
  const text = '> <!---FUN a-->\r\n> a\r\n>\r\nb\r\n> <!---END-->';
  assert.is(bodyOf(text, scanDoc(text, 'a.md').blocks[0]), 'a\n\nb\n');
});

test('a fence outgrows the backticks in its code', () => {
  assert.is(fence('a `b`', 'js'), '```js\na `b`\n```');
  assert.is(fence('```\nx ````` y', 'md'), '``````md\n```\nx ````` y\n``````');
});

test('code with a directive-shaped line, in either syntax, gets four backticks', () => {
  for (const code of ['<!---END-->', '  > <!--- TOC', '{/*---FUN a--*/}'])
    assert.is(fence(code, ''), `\`\`\`\`\n${code}\n\`\`\`\``);
  for (const code of ['"<!---END-->"', '<!--- A_b -->', '<!--END-->'])
    assert.is(fence(code, ''), `\`\`\`\n${code}\n\`\`\``);
});

test('a body does not fit if it would end the block early or hide its END', () => {
  const bodies = ['', 'out\n', '```\nopen\n', '<!---END-->\n', '<!---TOC-->\n', '````\n', 'no ending'];
  assert.equal(
    bodies.map((body) => fitsInBlock(body, 'a.md')),
    [true, true, true, false, false, false, false],
  );
  assert.is(fitsInBlock('{/*---END--*/}\n', 'a.mdx'), false);
});

test('filled blocks read back the same, and nothing outside them changes', () => {
  const codeLine = fc.constantFrom(
    '',
    ' ',
    'a',
    '\tb',
    '> c',
    '>',
    '```',
    '`````x',
    '~~~',
    '<!---END-->',
    '{/*---END--*/}',
    '<!---FUN b-->',
    '<!--FUN b-->',
    '=======',
  );
  const body = fc.oneof(
    fc.constant(''),
    fc.array(codeLine).map((lines) => `\n${fence(lines.join('\n'), 'text')}\n\n`),
  );
  const part = fc.record({
    prose: fc.constantFrom('', 'é\udce9\r\n', '- a\n  - b\n', '\n```\n<!---FUN x-->\n```\n', '> q\r', '<tab>\n\n'),
    prefix: fc.constantFrom('', '  ', '      ', '\t', '> ', '>', '  > > '),
    eol: fc.constantFrom('\n', '\r\n', '\r'),
    body,
  });
  fc.assert(
    fc.property(fc.array(part), fc.boolean(), (parts, mdx) => {
      const [path, open, close] = mdx ? ['a.mdx', '{/*---', '--*/}'] : ['a.md', '<!---', '-->'];
      const empty = parts
        .map(
          ({ prose, prefix, eol }, i) => `${prose}${prefix}${open}FUN f${i}${close}${eol}${prefix}${open}END${close}\n`,
        )
        .join('');
      const edits = scanDoc(empty, path).blocks.map((block, i) => ({ block, body: parts[i].body }));
      const filled = withBodies(empty, edits.reverse());
      const { blocks, diagnostics } = scanDoc(filled, path);
      assert.equal(diagnostics, []);
      assert.equal(
        blocks.map((block) => [block.value, bodyOf(filled, block)]),
        parts.map(({ body }, i) => [`f${i}`, body]),
      );
      assert.is(
        blocks.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), filled),
        empty,
      );
      assert.is(
        withBodies(
          filled,
          blocks.map((block) => ({ block, body: '' })),
        ),
        empty,
      );
      assert.ok(parts.every(({ body }) => fitsInBlock(body, path)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.run();
