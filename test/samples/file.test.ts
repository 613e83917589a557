import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { render } from '../support/render.ts';
import { folder, places, repo } from '../support/repo.ts';

const STYLES = [
  ['#region x', '#endregion'],
  ['ANCHOR: x', 'ANCHOR_END: x'],
  ['begin-snippet: x', 'end-snippet'],
  ['@@@SNIPSTART x', '@@@SNIPEND'],
  [':snippet-start: x', ':snippet-end:'],
  ['@start region="x"', '@end'],
  ['tag::x[]', 'end::x[]'],
];

test('every style of marker works in every style of comment', async () => {
  for (const markers of STYLES) {
    for (const comment of ['// %', '#%', '/* % */', '<!-- % -->', '-- %', '{/* % */}', '; %']) {
      const [start, end] = markers.map((marker) => comment.replace('%', marker));
      assert.is(
        (await render({ 'a.txt': `no\n  ${start}\n  yes\n  ${end}\nno\n` }, 'FILE a.txt#x')).code,
        'yes',
        start,
      );
    }
  }
});

const NESTED = {
  'a.cs':
    'top\n#region auth.log-in\n  a\n  // ANCHOR: inner\n  b\n  #region Other part\n  c\n  #endregion\n  // ANCHOR_END: inner\n#endregion\nmid "#region x"\n#region auth.log-in\n  d\n#endregion auth.log-in\n',
};

test('regions nest, ones with the same name are joined, and no marker line shows', async () => {
  assert.is((await render(NESTED, 'FILE a.cs#auth.log-in')).code, 'a\nb\nc\n\nd');
  assert.is((await render(NESTED, 'FILE a.cs#Other part')).code, 'c');
  assert.is((await render(NESTED, 'FILE a.cs')).code, 'top\n  a\n  b\n  c\nmid "#region x"\n  d');
  assert.is((await render(NESTED, 'FILE a.cs#L3-L5')).code, 'a\nb');
});

test('a setting that is commented out is no marker, and an anchor may follow any number of slashes', async () => {
  const settings = '[profile]\n#region = west\n#region: east\noutput = json';
  assert.is((await render({ 'a.ini': `${settings}\n` }, 'FILE a.ini')).code, settings);
  for (const name of ['a.rs', 'a.swift'])
    assert.is(
      (await render({ [name]: '//// ANCHOR: x\ngo();\n//// ANCHOR_END: x\nend();\n' }, `FILE ${name}#x`)).code,
      'go();',
    );
});

test('a wrong region or range is an error that shows none of the file', async () => {
  const faults = {
    'a.cs#auth.login': 'region-not-found: a.cs has no region "auth.login"; did you mean auth.log-in?',
    'a.cs#L14-L15': 'lines-out-of-range: a.cs has no lines 14 to 15; name lines from 1 to 14, the lower first',
    'open.txt#x': 'region-unended: the region "x" (open.txt:1) never ends; add its end marker',
    'a.png': 'binary-file: a.png is not text; name a text file',
  };
  for (const [value, wanted] of Object.entries(faults)) {
    const { fault, body } = await render(
      { ...NESTED, 'open.txt': '# tag::x[]\na', 'a.png': Buffer.from([137, 80, 0, 0, 0, 13, 1]) },
      `FILE ${value}`,
    );
    assert.equal([fault, body], [wanted, '']);
  }
});

test('the fence takes the usual name for the file', async () => {
  for (const [name, fence] of Object.entries({
    'a.yml': 'yaml',
    'a.json': 'json',
    Dockerfile: 'dockerfile',
    LICENSE: 'text',
    constructor: 'text',
  })) {
    assert.is((await render({ [name]: 'x\n' }, `FILE ${name}`)).body, `\n\`\`\`${fence}\nx\n\`\`\`\n\n`);
  }
});

test('a path starts from the doc after ./ or ../, and from the project otherwise', () => {
  const r = repo({
    'p/.korrorc': '',
    'p/a.txt': 'project',
    'p/docs/a.txt': 'doc',
    'a.txt': 'root',
    'p/docs/d.md': ['a.txt', './a.txt', '../../a.txt', 'docs\\a.txt']
      .map((path) => `<!---FILE ${path}-->\n<!---END-->\n`)
      .join(''),
  });
  r.korro();
  assert.equal(r.read('p/docs/d.md').match(/^[a-z]+$/gm), ['project', 'doc', 'root', 'doc']);
});

test('nothing that is ignored, in .git or outside the repository can be shown, by any route', () => {
  const outside = folder({ 'key.txt': 'SECRET', 'key.ts': 'const key = "SECRET"' });
  const r = repo({
    '.gitignore': '.env\nlocal.ts',
    '.env': 'SECRET',
    'local.ts': 'const key = "SECRET"',
    '.git/note': 'SECRET',
    'ok.txt': 'fine',
  });
  const links = {
    env: '.env',
    out: outside.dir,
    up: `../${outside.dir.split('/').pop()}/key.txt`,
    git: '.git',
    loop: 'loop',
    ok: 'ok.txt',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, r.path(name));
  const values = [
    'FILE .env',
    'FILE env',
    'FILE out/key.txt',
    'FILE up',
    `FILE ${links.up}`,
    `FILE ${outside.path('key.txt')}`,
    'FILE .git/note',
    'FILE git/note',
    'FILE loop',
    'FUN local.ts#key',
    'FUN out/key.ts#key',
  ];
  r.write({
    'bad.md': values.map((value) => `<!---${value}-->\n<!---END-->\n`).join(''),
    'good.md': '<!---FILE ok-->\n<!---END-->\n',
  }).git('add', '-A');
  for (const args of [[], ['check', '--staged']]) {
    const report = r.json(...args);
    assert.equal(
      places(report),
      values.map((_, i) => `error path-refused bad.md:${2 * i + 1}`),
    );
    assert.not.match(JSON.stringify(report) + r.read('bad.md'), 'SECRET');
  }
  assert.match(r.read('good.md'), 'fine');
});

test('outside git, a .gitignore still guards its files', async () => {
  assert.match((await render({ '.gitignore': '.env', '.env': 'SECRET' }, 'FILE .env')).fault, 'path-refused');
});

test.run();
