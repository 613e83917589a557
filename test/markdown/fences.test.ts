import { readdirSync, readFileSync } from 'node:fs';
import { Parser } from 'commonmark';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fencesIn, plainFencesIn, rewriteAround } from '../../src/markdown/fences.ts';

const codeOf = (text, flavor) => [...fencesIn(text, flavor)].map(({ code }) => code);

test('a fence has its offsets, its info string and its code, whatever the line endings', () => {
  const text = 'a\r\n\r\n- ~~~~ js title\r\n  b\r\n  ~~~\r\n  ~~~~\r\nc';
  const [fence, other] = fencesIn(text, 'markdown');
  const code = '  b\r\n  ~~~';
  assert.equal(fence, { marks: '~~~~', info: 'js title', start: 5, end: 42, prefix: '- ', code, isClosed: true });
  assert.is(text.slice(fence.end), 'c');
  assert.is(other, undefined);
});

test('in every text of four such lines, the fences span the lines that CommonMark gives them', () => {
  const lines = ['```', '````', '``` js', '```a```', '~~~', '> ```', '- ```', '  ```', '<div>', 'text', ''];
  let texts = [''];
  for (let i = 0; i < 4; i++) texts = texts.flatMap((text) => lines.map((line) => `${text}${line}\n`));
  for (const text of texts) {
    const expected = [];
    for (let walker = new Parser().parse(text).walker(), step; (step = walker.next());)
      if (step.node.type === 'code_block') expected.push(step.node.sourcepos.map(([line]) => line));
    const lineAt = (offset) => text.slice(0, offset).split('\n').length;
    const actual = [...fencesIn(text, 'markdown')].map(({ start, end }) => [lineAt(start), lineAt(end - 1)]);
    assert.equal(actual, expected, JSON.stringify(text));
  }
});

test('in MDX a fence may follow a tag directly', () => {
  const text = '<div>\n```\na\n```\n</div>\n';
  assert.equal([codeOf(text, 'markdown'), codeOf(text, 'mdx')], [[], ['a']]);
});

test('in a doc comment a fence may open after a tag, and does not end with its list item', () => {
  assert.equal(codeOf('@example ```js\n@Input() a\n```\n@param b', 'comment'), ['@Input() a']);
  assert.equal(codeOf('1. Step\n   ```\n@Test\n   ```\n@param b', 'comment'), ['@Test']);
});

test('only a whole fence of backticks at the margin can be one that Korro wrote', () => {
  const body = '~~~\na\n~~~\n  ```\n  b\n  ```\n```\nc\n```\n```\nd\n';
  assert.equal(
    plainFencesIn(body).map(({ code }) => code),
    ['c'],
  );
});

test('fences and the text between them are rewritten apart', () => {
  const text = 'a\n```\nb\n```\nc';
  const upper = (source) => source.toUpperCase();
  assert.is(rewriteAround(text, fencesIn(text, 'markdown'), { prose: upper }), 'A\n```\nb\n```\nC');
  assert.is(rewriteAround(text, fencesIn(text, 'markdown'), { fence: upper }), 'a\n```\nB\n```\nc');
});

test('no source outside markdown/ has a pattern for fences', () => {
  const pattern = /(?:\\?`){3}|~~~|[`~][\])]?\{3|['"][`~]['"]\.repeat/;
  const places = readdirSync('src', { recursive: true })
    .filter((path) => path.endsWith('.ts') && !/^markdown[\\/]/.test(path))
    .flatMap((path) =>
      readFileSync(`src/${path}`, 'utf8')
        .split('\n')
        .flatMap((line, i) => (pattern.test(line) && !/^\s*(?:\/\/|\/?\*)/.test(line) ? `src/${path}:${i + 1}` : [])),
    );
  assert.equal(places, [], `read fences with src/markdown/fences.ts: ${places.join(', ')}`);
});

test.run();
