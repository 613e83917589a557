// Whatever a comment or a name holds, a Markdown renderer must find no tag of the author's text in a page.
import { readdirSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { random, seeds } from '../support/random.ts';
import { folder } from '../support/repo.ts';

const TAG = '<img src=x onerror=run()>';
const FILLERS = ['a', ' ', '`', '```', '|', '\\', '- ', '> ', '    ', '[', '](', '~~~'];
const inComment = ['&#13;', '&#13;&#13;', '&#10;&#10;', '&#xD;&#xA;', TAG.replace('<', '&lt;'), ...FILLERS];
const inString = ['\r', '\r\r', '\n\n', '\r\n\r\n', '\u2028', TAG, ...FILLERS];
const WRAPPERS = [
  '%',
  '<code>%</code>',
  '<pre>%</pre>',
  '<ul><li><pre>%</pre></li></ul>',
  '<blockquote><pre><code class="language-%">%</code></pre></blockquote>',
  '<table><tr><td><code>%</code></td></tr></table>',
  '<h2>%</h2>',
  '<a href="https://example.com/%">%</a>',
  '<img src="https://example.com/a.png" alt="%">',
];

for (const seed of seeds(2)) {
  test(`no text of a source becomes a tag in a Markdown page (seed ${seed})`, () => {
    const { pick, below } = random(seed);
    const mix = (pieces) =>
      Array.from({ length: 2 + below(6) }, () => pick(pieces.slice(0, below(2) ? 6 : undefined))).join('');
    const comment = () =>
      `/** Text ${pick(WRAPPERS).replaceAll('%', () => mix(inComment).replaceAll('`', '&#96;'))} */\n`;
    const quoted = () => JSON.stringify(mix(inString));
    const declarations = Array.from({ length: 150 }, (_, i) =>
      pick([
        () => `${comment()}export const c${i} = ${quoted()};`,
        () => `${comment()}export interface I${i} {\n${comment()}${quoted()}: ${quoted()};\n}`,
        () =>
          `export enum E${i} { ${quoted()} = 1 }\nconst v${i} = 1;\nexport { v${i} as ${JSON.stringify(mix(inString) + i)} };`,
      ])(),
    );
    const project = folder({ 'src/index.ts': declarations.join('\n') });
    for (const format of ['markdown', 'jekyll']) {
      const { status, output } = project.korro('api', '--format', format, '--out', format);
      assert.is(status, 0, output);
      const pages = readdirSync(project.path(format), { recursive: true }).filter((name) => name.endsWith('.md'));
      const html = pages.map((page) => {
        const markdown = project.read(`${format}/${page}`).replace(/^---\n[^]*?\n---\n/, '');
        return [page, new MarkdownIt({ html: true }).render(markdown)];
      });
      assert.equal(
        html.filter(([, text]) => text.includes('<img src=x')).map(([page]) => page),
        [],
      );
      assert.ok(html.filter(([, text]) => text.includes('&lt;img src=x')).length > 20, 'the text is still shown');
    }
  });
}

test.run();
