import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bodyOf, fence, withBodies } from '../../src/markdown/blocks.ts';
import { scanDoc } from '../../src/markdown/scan.ts';

// FUZZ_SECONDS=600 keeps going, with one seed after another.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const BATCH = 2000;

const fragment = fc.constantFrom(
  ...'<!--- --> {/*--- --*/} <!-- FUN FUNS FILE IMPORT END fun TOC a.b * " \\ = lang= meta=" > - 1. ``` ```` ~~~ — <div>'.split(
    ' ',
  ),
  ...[' ', '    ', '\t', '\r', '\0', '\u2028', '\udce9', '💀'],
);
const whole = fc.constantFrom(
  ...['<!---FUN a-->', '<!---END-->', '{/*---FUN a--*/}', '{/*---END--*/}', '<!---IMPORT a-->', '<!--FUN a-->'],
  ...['', '```', '```js', '````', '````md', '~~~', '---', 'a: b', '<tab>', '<pre>', 'text'],
  ...['<<<<<<< ours', '||||||| base', '=======', '>>>>>>> theirs'],
);
const content = fc.oneof(
  { arbitrary: whole, weight: 6 },
  { arbitrary: fc.constantFrom('<!---FUN a-->\n<!---END-->', '{/*---FUN a--*/}\n{/*---END--*/}'), weight: 1 },
  { arbitrary: fc.string({ unit: fragment, maxLength: 8 }), weight: 2 },
);
const line = fc
  .tuple(
    fc.constantFrom('', '', '', '', '', '', '> ', '  ', '    ', '\t', '- '),
    content,
    fc.constantFrom('\n', '\n', '\n', '\r\n', '\r', ''),
  )
  .map((parts) => parts.join(''));
const doc = fc.array(line, { maxLength: 30, size: 'max' }).map((lines) => lines.join(''));

const lineAt = (text: string, offset: number) => text.slice(0, offset).split(/\r\n|\r|\n/).length;

function check(text: string, path: string) {
  const { blocks, diagnostics } = scanDoc(text, path);
  for (const { line } of diagnostics) assert.ok(line >= 1 && line <= lineAt(text, text.length));
  let previous = 0;
  for (const block of blocks) {
    assert.ok(previous < block.start && block.start <= block.end);
    assert.equal([block.line + 1, block.endLine], [lineAt(text, block.start), lineAt(text, block.end)]);
    assert.match(text.slice(block.end), /^[ \t>]*(<!|\{\/\*)---[ \t]*END/);
    previous = block.end;
  }
  // A marker in a block can pair up with one outside it, so that rewriting the block changes what is a conflict.
  if (text.includes('<<<<<<<')) return;
  const body = `\n${fence('<!---END-->\n{/*---END--*/}', 'md')}\n\n`;
  const written = withBodies(
    text,
    blocks.map((block) => ({ block, body })),
  );
  const again = scanDoc(written, path).blocks;
  if (diagnostics.length === 0 && !/^(---|\+\+\+)/.test(text))
    assert.equal(
      again.map((block) => bodyOf(written, block)),
      blocks.map(() => body),
    );
}

test('any text gives ordered blocks at the right lines, which can be filled and read back', () => {
  const until = Date.now() + seconds * 1000;
  let seed = 0;
  do fc.assert(fc.property(doc, fc.constantFrom('a.md', 'a.mdx'), check), { seed: ++seed, numRuns: BATCH });
  while (Date.now() < until);
  if (seconds > 0) console.log(`${seed * BATCH} inputs`);
});

test.run();
