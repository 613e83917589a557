import { Parser } from 'commonmark';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scanDoc } from '../../src/markdown/scan.ts';

const PROBE = '<!---IMPORT a-->';

const indent = fc.constantFrom('', '', '', ' ', '  ', '   ', '    ', '\t', '> ', '>', ' > ', '>\t');
const marker = fc.constantFrom('- ', '* ', '+   ', '-\t', '-      ', '1. ', '2) ', '10. ', '-');
const text = fc.constantFrom(
  ...['```', '```', '````', '```js', '``` a`b', '``` ', '~~~', '~~~~', '~~~ a`b', '``'],
  ...['', '', '', 'text', 'text', '# Title', '#tag', '---', '===', '* * *', '_ _', '-'],
  ...['<div>', '</div>', '<tab title="a">', '</tab>', '<b>x</b>', '<pre>', '</pre>', '<!-- a', '-->', '<?a', '?>'],
  ...['<!DOCTYPE a', '<![CDATA[', ']]>'],
);
const prefix = (part: fc.Arbitrary<string>) => fc.array(part, { maxLength: 2 }).map((parts) => parts.join(''));
const line = fc.oneof(
  fc.tuple(prefix(indent), fc.constant(PROBE)),
  fc.tuple(prefix(indent), text),
  fc.tuple(prefix(fc.oneof(indent, marker)), text),
);

/** The kind of code that each line of code is, by line number. */
function codeLines(doc: string) {
  const kinds = new Map<number, 'fenced' | 'indented'>();
  const walker = new Parser().parse(doc).walker();
  for (let step; (step = walker.next());) {
    if (step.node.type !== 'code_block') continue;
    const [[first], [last]] = step.node.sourcepos;
    for (let number = first; number <= last; number++)
      kinds.set(number, step.node.info === null ? 'indented' : 'fenced');
  }
  return kinds;
}

test('a directive is hidden in each of CommonMark’s fences, and nowhere outside its code', () => {
  const seen = { fenced: 0, live: 0 };
  fc.assert(
    fc.property(fc.array(line, { maxLength: 14, size: 'max' }), (parts) => {
      // The blank first line keeps a rule from opening front matter.
      const lines = ['', ...parts.map((pair) => pair.join(''))];
      const doc = `${lines.join('\n')}\n`;
      const code = codeLines(doc);
      const live = new Set(scanDoc(doc, 'a.md').imports.map(({ line }) => line));
      lines.forEach((line, index) => {
        const kind = code.get(index + 1);
        if (!line.endsWith(PROBE) || kind === 'indented') return;
        seen[kind ?? 'live']++;
        assert.is(live.has(index + 1), kind === undefined, `line ${index + 1} of ${JSON.stringify(doc)}`);
      });
    }),
    { seed: 1, numRuns: Number(process.env.FENCE_RUNS ?? 10_000) },
  );
  assert.ok(seen.fenced > 1000 && seen.live > 1000);
});

test.run();
