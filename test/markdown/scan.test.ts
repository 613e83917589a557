import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_NESTING } from '../../src/shared/limits.ts';
import { scanDoc } from '../../src/markdown/scan.ts';

const [A, B, END] = ['<!---FUN a-->', '<!---FUN b-->', '<!---END-->'];
const [OURS, BASE, SPLIT, THEIRS] = ['<<<<<<< HEAD', '||||||| base', '=======', '>>>>>>> topic'];

/** Blocks as `value first-last`, then findings as `line severity code`. */
function outline(lines: string[], path = 'a.md', eol = '\n') {
  const { blocks, diagnostics } = scanDoc(lines.join(eol), path);
  return [
    ...blocks.map((b) => `${b.value} ${b.line}-${b.endLine}`),
    ...diagnostics.map((f) => `${f.line} ${f.severity} ${f.code}`),
  ];
}

test('a doc gives its imports and the place of each block', () => {
  assert.equal(
    scanDoc('<!---IMPORT a.B-->\n>  <!--- DECL f lang=js -->\r\n> x\n> <!---END-->\n<!---IMPORT "c d"-->', 'a.md'),
    {
      imports: [
        { value: 'a.B', line: 1, valueStart: 12, valueEnd: 15 },
        { value: 'c d', line: 5, valueStart: 78, valueEnd: 83 },
      ],
      blocks: [
        {
          kind: 'DECL',
          value: 'f',
          literal: false,
          options: { lang: 'js' },
          line: 2,
          valueStart: 33,
          valueEnd: 34,
          importCount: 1,
          start: 48,
          end: 52,
          endLine: 4,
          prefix: '> ',
          eol: '\r\n',
        },
      ],
      diagnostics: [],
    },
  );
});

for (const [typed, kind, value, literal, options] of [
  ['FUN Calculator > adds two', 'FUN', 'Calculator > adds two', false, {}],
  ['FUN x=1 gives a == b', 'FUN', 'x=1 gives a == b', false, {}],
  ['FUN "Array#indexOf gives x=1" link=false', 'FUN', 'Array#indexOf gives x=1', true, { link: false }],
  ['FUN "say \\"a\\" \\\\ \\n"', 'FUN', 'say "a" \\ \\n', true, {}],
  ['FUNS sample_v* link=true', 'FUNS', 'sample_v*', false, { link: true }],
  [
    'FILE ./a b.js#L3-L9 meta="title=\\"a b\\" {2}" lang=js',
    'FILE',
    './a b.js#L3-L9',
    false,
    { meta: 'title="a b" {2}', lang: 'js' },
  ],
  ['API a.b-', 'API', 'a.b', false, {}],
]) {
  test(`${typed} is read in both syntaxes`, () => {
    for (const [path, text] of [
      ['a.md', `<!---${typed}-->\n${END}`],
      ['A.MDX', `{/*---${typed}--*/}\n{/*---END--*/}`],
    ]) {
      const [block] = scanDoc(text, path).blocks;
      assert.equal([block.kind, block.value, block.literal, block.options], [kind, value, literal, options]);
    }
  });
}

for (const [typed, code, remedy] of [
  ['FUN', 'bad-directive', 'put a name after FUN'],
  ['FILE lang=js', 'bad-directive', 'put a path after FILE'],
  ['FUN "a', 'bad-directive', 'put one pair of double quotes around it, and write a quote inside it as \\"'],
  [`FUN ${'a'.repeat(10_001)}`, 'bad-directive', 'shorten it'],
  ['FUN a lnag=js', 'unknown-option', 'did you mean lang?'],
  [
    'FUN gives x=1',
    'unknown-option',
    'use one of lang, meta, link, dedent, markers, imports, asserts, or put a name that holds = in double quotes',
  ],
  ['FUN a link=ture', 'bad-option', 'did you mean true?'],
  ['FUN a lang=', 'bad-option', 'give it one, or remove it'],
  ['FUN a lang=a lang=b', 'bad-option', 'keep one'],
  ['FUN a lang="a b"', 'bad-option', 'give one word, as in lang=js, and put the rest in meta'],
  ['FUN a meta=`', 'bad-option', 'take the backtick out'],
  ['FUN a meta="b', 'bad-option', 'end it with a double quote'],
  [
    'FUN a meta=b c',
    'bad-option',
    'put options last, with double quotes around a value that has spaces, or put the whole name in double quotes',
  ],
  ['IMPORT a.b.*', 'import-wildcard', 'did you mean IMPORT a.b?'],
  ['IMPORT a lang=js', 'unknown-option', 'remove lang=js'],
]) {
  test(`${typed.slice(0, 30)} is an error, and the next block stands`, () => {
    const { imports, blocks, diagnostics } = scanDoc([`<!---${typed}-->`, END, B, END].join('\n'), 'a.md');
    assert.equal(
      diagnostics.map((f) => [f.severity, f.line, f.code, f.remedy]),
      [['error', 1, code, remedy]],
    );
    assert.equal([imports.length, blocks.map((block) => block.value)], [0, ['b']]);
  });
}

const cases: [name: string, lines: string[], expected: string[]][] = [
  [
    'other names and a spare END are text, and an unclosed opener is a near miss',
    ['<!---TOC-->', '<!---FUNNY a-->', '<!---FUN a', END, `see ${A}`],
    ['3 warning near-miss'],
  ],
  [
    'under a tag of HTML, an indent makes code',
    ['<td>', `    ${A}`, `    ${END}`],
    ['a 2-3', '2 warning indented-block'],
  ],
  ['a directive counts at any indent in HTML', ['<tabs>', '', `        ${A}`, `        ${END}`], ['a 3-4']],
  [
    'fences of either kind and any length hold examples',
    ['~~~', A, '```', '~~~', '`````', '```', A, '`````', B, END],
    ['b 9-10'],
  ],
  [
    'a fence in indented HTML holds examples',
    ['<tab>', '', '    ```', `    ${A}`, '    ```', `    ${B}`, `    ${END}`],
    ['b 6-7'],
  ],
  [
    'a lone indented fence line hides nothing',
    ['    ```', `    ${A}`, '    ```js', '    ```', `    ${END}`],
    ['a 2-5'],
  ],
  ['a fence in a comment hides nothing', ['<!--', '```', '-->', A, END], ['a 4-5']],
  ['front matter is skipped', ['---', '# note', 'text: |', `  ${A}`, '  ```', '---', B, END], ['b 7-8']],
  ['TOML front matter is skipped', ['+++', A, '+++', B, END], ['b 4-5']],
  ['a rule on the first line opens no front matter', ['---', A, END, '---'], ['a 2-3']],
  [
    'a fence that never closes warns if it hides a directive',
    ['text', '```', A, END, 'more'],
    ['2 warning unclosed-fence'],
  ],
  ['a fence that never closes and hides nothing is fine', [A, END, '```', END], ['a 1-2']],
  ['a fence ends with its quote', ['> ```', `> ${A}`, '', B, END], ['b 4-5', '1 warning unclosed-fence']],
  ['a block with no END is an error', [A, 'prose'], ['1 error missing-end']],
  ['a block does not run over the next directive', [A, 'prose', B, END], ['b 3-4', '1 error missing-end']],
  ['a block does not run over another tool’s directive', [A, '<!--- TOC -->', 'prose', END], ['1 error missing-end']],
  [
    'a block does not run over a misspelt directive',
    [A, 'prose', '<!--FUN b-->', END],
    ['1 error missing-end', '3 warning near-miss'],
  ],
  [
    'a block does not run over a misspelt END',
    [A, '<!--END-->', 'prose', END],
    ['1 error missing-end', '2 warning near-miss'],
  ],
  ['a deleted closing fence costs nothing', [A, '```js', END, 'prose', B, '```js', '```', END], ['a 1-3', 'b 5-8']],
  ['four backticks hide directives in a block', [A, '````md', B, '```', END, '````', END], ['a 1-7']],
  ['an END in a fence of tildes ends nothing', [A, '~~~~', END, '~~~~'], ['1 error missing-end']],
  ['nor does one in a later fence', [A, '', 'Prose.', '', '```md', END, '', 'more', '```'], ['1 error missing-end']],
  ['the real END after an example ends the block', [A, 'Prose.', '```md', B, END, '```', END], ['a 1-7']],
  ['a directive as Prettier respaces it is read', ['{/* ---FUN a-- */}', '{/* ---END-- */}'], ['a 1-2']],
  ...[
    '<!--FUN a-->',
    '<!---FUNC a-->',
    '<!---FNU a-->',
    '<!---FUN a',
    '{/_---FUN a--_/}',
    String.raw`{/\* ---FUN a-- \*/}`,
  ].map((typed) => [
    `${typed} above a filled block is an error`,
    [typed, '', '```', 'a()', '```', END],
    ['1 error near-miss'],
  ]),
  ["another tool's directive above a fence is not", ['<!--- INCLUDE -->', '```', 'a()', '```', END], []],
  [
    'a long fence that is opened again is an error',
    [A, '````md', END, 'prose', B, '````md', '````', END],
    ['b 5-8', '2 error unclosed-block-fence'],
  ],
  ['a long fence that never closes is an error', [A, '````md', END, B, END], ['b 4-5', '2 error unclosed-block-fence']],
  [
    'a conflict inside a block is no fault',
    [A, OURS, '````js', BASE, '````ts', SPLIT, '````py', THEIRS, '````', END],
    ['a 1-10'],
  ],
  ['a conflict in prose is no fault', [OURS, '```js', SPLIT, '```ts', THEIRS, '```', A, END], ['a 7-8']],
  ['a conflict in an example is no fault', ['```', OURS, A, SPLIT, B, THEIRS, '```'], []],
  [
    'a conflict over a directive leaves its block out',
    [OURS, A, SPLIT, A, THEIRS, END, B, END],
    ['b 7-8', '1 error merge-conflict'],
  ],
  [
    'a conflict over an END leaves its block out',
    [A, OURS, END, BASE, END, SPLIT, END, THEIRS, B, END],
    ['b 9-10', '2 error merge-conflict'],
  ],
  ['a conflict over a whole block leaves it out', [OURS, SPLIT, A, END, THEIRS], ['1 error merge-conflict']],
  ['a conflict over an import is an error', [OURS, '<!---IMPORT a-->', SPLIT, THEIRS], ['1 error merge-conflict']],
  ['markers that make no whole conflict are text', [OURS, A, END, 'Title', SPLIT], ['a 2-3']],
  ['nesting up to the limit is read', ['>'.repeat(MAX_NESTING), A, END], ['a 2-3']],
  ['nesting past the limit is refused', ['- '.repeat(MAX_NESTING + 1) + 'a', A, END], ['1 error limit-exceeded']],
];
for (const [name, lines, expected] of cases) {
  test(name, () => {
    for (const eol of ['\n', '\r\n', '\r']) assert.equal(outline(lines, 'a.md', eol), expected);
  });
}

test('in MDX a fence counts at any indent, and straight after a tag', () => {
  const lines = ['<Tab>', '      ```', '{/*---FUN a--*/}', '      ```', '{/*---FUN b--*/}', '{/*---END--*/}'];
  assert.equal(outline(lines, 'a.mdx'), ['b 5-6']);
});

for (const [typed, path, why, right] of [
  ['<!--FUN a-->', 'a.md', 'does not open with three dashes', A],
  ['<!-- FUN a -->', 'a.md', 'does not open with three dashes', A],
  ['<!----FUN a-->', 'a.md', 'does not open with three dashes', A],
  ['<!---fun a-->', 'a.md', 'is not in upper case', A],
  [`1. ${A}`, 'a.md', 'follows a list marker', `${A} on a line of its own`],
  [`${A} text`, 'a.md', 'is not alone on its line', `${A} on a line of its own`],
  [`${A}${END}`, 'a.md', 'is not alone on its line', `${A} on a line of its own`],
  ['<!—FUN a–>', 'a.md', 'has a long dash in place of hyphens', A],
  ['<!---FUN a—>', 'a.md', 'has a long dash in place of hyphens', A],
  [A, 'a.mdx', 'has the form for Markdown, in an MDX file', '{/*---FUN a--*/}'],
  ['{/* FUN a */}', 'a.mdx', 'does not open with three dashes', '{/*---FUN a--*/}'],
]) {
  test(`${typed} in ${path} gets a warning with the right spelling`, () => {
    const cause = `this FUN ${why}, so it is not a directive`;
    assert.equal(scanDoc(`${typed}\n${END}\n`, path), {
      imports: [],
      blocks: [],
      diagnostics: [{ code: 'near-miss', cause, remedy: `write ${right}`, severity: 'warning', path, line: 1 }],
    });
  });
}

test('ordinary comments and other tools’ directives get no warning', () => {
  const comments = [
    'file a bug',
    'API reference',
    'API',
    'fun fact',
    'FUN FACT: none',
    'import this',
    'END doctoc',
    'END',
    'file: a.js',
    'API START',
    'embedme a.js',
  ];
  const others = [
    '<!--- fun fact -->',
    '<!--- INCLUDE .* -->',
    '<!--- KNIT a.kt -->',
    '<!--- END -->',
    '<!--API docs go here-->',
  ];
  assert.equal(outline([...comments.map((text) => `<!-- ${text} -->`), ...others]), []);
});

test.run();
