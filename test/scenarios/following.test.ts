import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { folder, places, repo } from '../support/repo.ts';

const it = (title, n = 1) => `it('${title}', () => {\n  go(${n});\n});\n`;
const suite = (title, ...tests) => `describe('${title}', () => {\n${tests.join('')}});\n`;
const kotlinClass = (name, ...funs) =>
  `package ${name.split('.')[0]}\n\nclass ${name.split('.')[1]} {\n${funs.join('')}}\n`;
const fun = (name, code) => `  fun ${name}() {\n    ${code}\n  }\n`;
const doc = (...directives) =>
  directives.map((one) => `<!---${one}-->\n${one.startsWith('IMPORT') ? '' : '<!---END-->\n'}`).join('');
const directivesOf = (text) => [...text.matchAll(/^<!---(?!END)(.*)-->/gm)].map((match) => match[1]);
const tabled = (name, cases) => `@pytest.mark.parametrize("s", [${cases}])\ndef ${name}(s):\n    assert parse(s)\n`;
const LINES = 'one\ntwo\nthree\nfour\nfive\n';

async function committed(files, ...directives) {
  const r = repo({ ...files, 'README.md': doc(...directives) });
  await update({ cwd: r.dir });
  return r.save();
}

function stage(r, files) {
  r.write(files).git('add', '-A');
  return update({ cwd: r.dir, staged: true });
}

const GROUPS = { '.korrorc.json': { groupSamples: { funSuffix: { _a: {}, _b: {} } } } };
const FUNCTIONS = 'function a() {\n  one();\n}\n\nfunction b() {\n  two();\n}\n';
const CHECKED = "it('a', () => {\n  expect(f()).toBe(1);\n});\n";

const FOLLOWED = {
  'a parameterised test that keeps its cases': [
    { 'test_a.py': tabled('test_int', '"1"') },
    ['FUN test_int'],
    { 'test_a.py': tabled('test_integer', '"1"') },
    ['FUN test_integer'],
  ],
  'a file, before a title that holds an equals sign': [
    { 'a.test.ts': it('two n=2') },
    ['FUN a.test.ts#"two n=2"'],
    { 'a.test.ts': null, 'b.test.ts': it('two n=2') },
    ['FUN b.test.ts#"two n=2"'],
  ],
  'the import of a deleted file, of which a new one keeps only the test that is shown': [
    { 'a.test.ts': it('a') + it('b', 2) + it('c', 3) },
    ['IMPORT a.test.ts', 'FUN a'],
    { 'a.test.ts': null, 'b.test.ts': it('a') + it('quite another', 'x, y, z') },
    ['IMPORT b.test.ts', 'FUN a'],
  ],
  'a closing brace, past a new inner block': [
    { 'a.ts': FUNCTIONS },
    ['FILE a.ts#L1-L3', 'FILE a.ts#L5-L7'],
    { 'a.ts': FUNCTIONS.replace(/\w+\(\);/g, 'if (x) {\n    $&\n  }') },
    ['FILE a.ts#L1-L5', 'FILE a.ts#L7-L11'],
  ],
  'a range, past a new function with its old body': [
    { 'a.ts': FUNCTIONS },
    ['FILE a.ts#L5-L7'],
    { 'a.ts': `${FUNCTIONS.replace('b()', 'z()')}\nfunction b() {\n  three();\n}\n` },
    ['FILE a.ts#L9-L11'],
  ],
  'a file whose block is reworded': [
    { 'a.test.ts': CHECKED },
    ['FILE a.test.ts asserts=results'],
    { 'a.test.ts': null, 'b.test.ts': CHECKED },
    ['FILE b.test.ts asserts=results'],
  ],
  'a group whose members are alike': [
    { ...GROUPS, 'A.kt': kotlinClass('p.A', fun('x_a', 'f()'), fun('x_b', 'f()')) },
    ['FUN x'],
    { 'A.kt': kotlinClass('p.A', fun('y_a', 'f()'), fun('y_b', 'f()')) },
    ['FUN y'],
  ],
  'the class before a pattern': [
    { 'A.kt': kotlinClass('p.A', fun('a1', 'f()'), fun('a2', 'g()')) },
    ['FUNS p.A.a*'],
    { 'A.kt': kotlinClass('p.B', fun('a1', 'f()'), fun('a2', 'g()')) },
    ['FUNS p.B.a*'],
  ],
  'a title that needs quotes': [
    { 'a.test.ts': it('a') },
    ['FUN a lang=js'],
    { 'a.test.ts': it('x=1') },
    ['FUN "x=1" lang=js'],
  ],
  'a suite, in the form of the old name': [
    { 'a.test.ts': suite('s', it('a')) },
    ['FUN s > a', 'FUN a'],
    { 'a.test.ts': suite('t', it('a')) },
    ['FUN t > a', 'FUN a'],
  ],
  'a name that is not unique alone': [
    { 'a.test.ts': suite('s', it('a')) + suite('t', it('b', 2)) },
    ['FUN a'],
    { 'a.test.ts': suite('s', it('b')) + suite('t', it('b', 2)) },
    ['FUN s > b'],
  ],
  'a class and its package, with one member edited': [
    { 'A.kt': kotlinClass('p.A', fun('a', 'f()'), fun('b', 'g()')) },
    ['IMPORT p.A', 'FUN a', 'FUN b', 'DECL p.A.a'],
    { 'A.kt': null, 'B.kt': kotlinClass('q.B', fun('a', 'f()'), fun('b', 'g(1)')) },
    ['IMPORT q.B', 'FUN a', 'FUN b', 'DECL q.B.a'],
  ],
  'one function out of a class that stays': [
    { 'A.kt': kotlinClass('p.A', fun('a', 'f()'), fun('b', 'g()')) },
    ['IMPORT p.A', 'FUN a'],
    { 'A.kt': kotlinClass('p.A', fun('b', 'g()')), 'B.kt': kotlinClass('p.B', fun('a', 'f()')) },
    ['IMPORT p.A', 'FUN p.B.a'],
  ],
  'a Python module': [
    { 't/old.py': 'def a():\n    f()\n' },
    ['IMPORT t.old', 'FUN a'],
    { 't/old.py': null, 't/new.py': 'def a():\n    f()\n' },
    ['IMPORT t.new', 'FUN a'],
  ],
  'a folder, with each path in its style': [
    { 't/a.test.ts': it('a') },
    ['FILE ./t/a.test.ts', 'FILE t\\a.test.ts#L2', 'FUN t/a.test.ts#a', 'IMPORT t/a.test.ts', 'FUN a'],
    { 't/a.test.ts': null, 'u/a.test.ts': it('a') },
    ['FILE ./u/a.test.ts', 'FILE u\\a.test.ts#L2', 'FUN u/a.test.ts#a', 'IMPORT u/a.test.ts', 'FUN a'],
  ],
  'a region': [
    { 'a.sh': '# #region x\nls\n# #endregion\n' },
    ['FILE a.sh#x'],
    { 'a.sh': '# #region y\nls\n# #endregion\n' },
    ['FILE a.sh#y'],
  ],
  'a test that is edited while its folder moves, and not its twin in the next file': [
    { 't/pg.test.ts': `import 'pg';\n${it('a')}`, 't/my.test.ts': `import 'my';\n${it('a')}` },
    ['FUN t/pg.test.ts#a'],
    {
      't/pg.test.ts': null,
      't/my.test.ts': null,
      'u/pg.test.ts': `import 'pg';\n${it('a', 2)}`,
      'u/my.test.ts': `import 'my';\n${it('a')}`,
    },
    ['FUN u/pg.test.ts#a'],
  ],
  'twins whose suites are both renamed, by where their siblings went': [
    { 'a.test.ts': suite('pg', it('a'), it('b', 5)) + suite('my', it('a')) },
    ['FUN pg > a', 'FUN my > a'],
    { 'a.test.ts': suite('mysql', it('a')) + suite('postgres', it('a', 2), it('b', 5)) },
    ['FUN postgres > a', 'FUN mysql > a'],
  ],
  'a region that is edited while its file moves': [
    { 'a/run.sh': 'set -e\ncd here\n# #region x\nls\n# #endregion\n' },
    ['FILE a/run.sh#x'],
    { 'a/run.sh': null, 'b/run.sh': 'set -e\ncd here\n# #region x\nls -l\n# #endregion\n' },
    ['FILE b/run.sh#x'],
  ],
  'a class with an empty body, which keeps its name': [
    { 'a.ts': 'class Failure extends Error {}\n' },
    ['DECL a.ts#Failure'],
    { 'a.ts': 'export {};\n', 'b.ts': 'class Failure extends Error {}\nclass Other {}\n' },
    ['DECL b.ts#Failure'],
  ],
  'ranges that move, grow, and have an end edited': [
    { 'a.txt': LINES },
    ['FILE a.txt#L1-2', 'FILE a.txt#L2-L4', 'FILE a.txt#L5'],
    { 'a.txt': 'zero\none\ntwo\nnew\nthree\nFOUR\nfive\n' },
    ['FILE a.txt#L2-3', 'FILE a.txt#L3-L6', 'FILE a.txt#L7'],
  ],
};

for (const [name, [files, directives, change, wanted]] of Object.entries(FOLLOWED)) {
  test(`follows ${name}`, async () => {
    const r = await committed(files, ...directives);
    const report = await stage(r, change);
    assert.equal([places(report), directivesOf(r.staged('README.md'))], [[], wanted]);
    assert.is(r.read('README.md'), r.staged('README.md'));
    assert.equal((await check({ cwd: r.save().dir })).docs, [{ path: 'README.md', status: 'current' }]);
  });
}

const STOPPED = {
  'a deleted test, whose body a new one with other cases shares': [
    { 'test_a.py': tabled('test_int', '"1"') },
    'FUN test_int',
    { 'test_a.py': tabled('test_bool', '"true"') },
    /if it became/,
  ],
  'a rename with an edit, while a like test in another file takes the old name': [
    { 'json.test.ts': it('loads', 'json, empty') },
    'FUN loads',
    { 'json.test.ts': it('loads json', 'json, empty, 1'), 'yaml.test.ts': it('loads', 'yaml, full') + it('b', 2) },
    /if it became json.test.ts#loads json /,
  ],
  'a deleted test, whose bare name an unrelated one in another file takes': [
    { 'a.test.ts': it('works') + it('b', 2), 'login.test.ts': it('c', 3) },
    'FUN works',
    { 'a.test.ts': it('b', 2), 'login.test.ts': `${it('c', 3)}it('works', () => {\n  await signIn(user);\n});\n` },
    /the name now finds login.test.ts#works/,
  ],
  'an edited test in a renamed suite, beside a copy of what it was': [
    { 'a.test.ts': suite('old', it('adds')) },
    'FUN old > adds',
    { 'a.test.ts': suite('new', it('adds', '1, true'), it('legacy')) },
    /new > adds /,
  ],
  'a rename with an edit': [
    { 'a.test.ts': it('read') + it('reap', 2) },
    'FUN read',
    { 'a.test.ts': it('load', '1, true') + it('reap', 2) },
    /became a.test.ts#load [^o]*, write/,
  ],
  'two that fit': [{ 'a.test.ts': it('a') }, 'FUN a', { 'a.test.ts': it('b') + it('c') }, /#b .* or .*#c /],
  'a deleted test whose twin is renamed': [
    { 'a.test.ts': suite('csv', it('a')) + suite('json', it('b')) },
    'FUN csv > a',
    { 'a.test.ts': suite('csv') + suite('json', it('c')) },
    /put it back/,
  ],
  'a deleted test whose body is common, and a new one in another suite': [
    { 'a.test.ts': suite('csv', it('a')) + suite('json', it('b')) },
    'FUN csv > a',
    { 'a.test.ts': suite('csv') + suite('json', it('b'), it('c')) },
    /if it became/,
  ],
  'a test that may have been renamed, or have moved': [
    { 'a.test.ts': suite('csv', it('a')) },
    'FUN csv > a',
    { 'a.test.ts': suite('csv', it('b')) + suite('json', it('a')) },
    /csv > b .* or .*json > a /,
  ],
  'a deleted class, though a new one is empty too': [
    { 'a.ts': 'class Failure extends Error {}\n' },
    'DECL Failure',
    { 'a.ts': 'class Widget extends Element {}\n' },
    /takes "Failure" out/,
  ],
  'a file that is edited while its folder moves, and names it before its twin': [
    { 'a/react/x.json': '{ "strict": true }\n', 'a/vue/x.json': '{ "strict": true }\n' },
    'FILE a/react/x.json',
    {
      'a/react/x.json': null,
      'a/vue/x.json': null,
      'b/react/x.json': '{ "strict": true, "jsx": 1 }\n',
      'b/vue/x.json': '{ "strict": true }\n',
    },
    /write FILE b\/react\/x.json$/,
  ],
  'a new namesake, and names the test that the block shows': [
    { 'sum.test.ts': it('a') },
    'FUN a',
    { 'cart.test.ts': it('a', 2) },
    /; to go on showing the same code, write sum.test.ts#a$/,
  ],
  'a deleted test with a namesake': [
    {
      'Lib.kt': 'fun read() { internals() }',
      'A.kt': kotlinClass('p.A', fun('read', '// SampleStart\nread()\n// SampleEnd')),
    },
    'FUN read',
    { 'A.kt': kotlinClass('p.A') },
    /now finds read \(Lib.kt:1\)/,
  ],
  'a deleted test with a namesake in its file': [
    { 'a.test.ts': `function a() {\n  lib();\n}\n${it('a').replace('go(1);', '// SampleStart\ngo();\n// SampleEnd')}` },
    'FUN a',
    { 'a.test.ts': 'function a() {\n  lib();\n}\n' },
    /now finds a.test.ts#a/,
  ],
  'a last line that moves far away': [
    { 'a.txt': LINES },
    'FILE a.txt#L1-L2',
    { 'a.txt': 'one\nthree\nfour\nfive\ntwo\n' },
    /new range, or mark/,
  ],
  'a range without its end': [
    { 'a.txt': LINES },
    'FILE a.txt#L2-L3',
    { 'a.txt': 'one\ntwo\nfour\nfive\n' },
    /new range, or mark/,
  ],
  '"follow": false': [
    { '.korrorc.json': { follow: false }, 'a.txt': LINES },
    'FILE a.txt#L2',
    { 'a.txt': `zero\n${LINES}` },
    /write FILE a.txt#L3/,
  ],
};

for (const [name, [files, directive, change, message]] of Object.entries(STOPPED)) {
  test(`stops at ${name}`, async () => {
    const r = await committed(files, directive);
    const { diagnostics } = await stage(r, change);
    assert.equal(
      diagnostics.map(({ severity }) => severity),
      ['error'],
    );
    assert.match(diagnostics[0].message, message);
    assert.is(r.read('README.md'), r.committed('README.md'));
  });
}

test('unstaged prose stays out of the commit, and the recorded output moves', async () => {
  const files = { '.korrorc.json': { outputs: 'out' }, 'a.test.ts': it('a'), 'out/a.test.ts/a': '\n```text\n1\n```\n' };
  const r = await committed(files, 'FUN a');
  const followed = r.read('README.md').replace('FUN a', 'FUN b');
  r.write({ 'a.test.ts': it('b') }).git('add', '-A');
  r.write({ 'README.md': `Draft.\n${r.read('README.md')}` });
  assert.match(r.korro('--staged').stdout, 'README.md:1  FUN a → FUN b\n');
  assert.equal([r.staged('README.md'), r.read('README.md')], [followed, `Draft.\n${followed}`]);
  assert.is(r.git('ls-files', 'out'), 'out/a.test.ts/b\n');
});

test('an output that moves shows at once in another doc that has its new name', async () => {
  const files = { '.korrorc.json': { outputs: 'out' }, 'a.test.ts': it('a'), 'out/a.test.ts/a': '\nprinted\n' };
  const r = await committed(files, 'FUN a');
  await stage(r, { 'a.test.ts': it('b'), 'other.md': doc('FUN b') });
  assert.match(r.staged('other.md'), 'printed');
});

test('check shows the new directive, and plain runs follow each edit once', async () => {
  const r = await committed({ 'a.test.ts': it('a'), 'a.txt': LINES }, 'FUN a', 'FILE a.txt#L2-L3', 'FILE a.txt#L3-L4');
  r.write({ 'a.test.ts': it('b'), 'a.txt': `zero\n${LINES}` });
  assert.match(r.korro('check').stdout, /-FUN a\n +\+FUN b/);
  assert.equal((await update({ cwd: r.dir })).rewrites[0], { path: 'README.md', line: 1, from: 'FUN a', to: 'FUN b' });
  assert.is((await update({ cwd: r.dir })).rewrites, undefined);
  r.write({ 'a.test.ts': it('c'), 'a.txt': `minus\nzero\n${LINES}` });
  assert.equal(places(await update({ cwd: r.dir, since: 'HEAD' })), []);
  assert.equal(directivesOf(r.read('README.md')), ['FUN c', 'FILE a.txt#L4-L5', 'FILE a.txt#L5-L6']);
});

test('a followed directive that is staged without its source does not reach the commit', async () => {
  const r = await committed({ 'a.test.ts': it('a'), 'a.txt': LINES }, 'FUN a', 'FILE a.txt#L2-L3');
  await update({ cwd: r.write({ 'a.test.ts': it('b'), 'a.txt': `zero\n${LINES}` }).dir });
  r.git('add', 'README.md');
  await update({ cwd: r.dir, staged: true });
  assert.is(r.staged('README.md'), r.committed('README.md'));
  await stage(r, {});
  assert.equal(directivesOf(r.staged('README.md')), ['FUN b', 'FILE a.txt#L3-L4']);
});

test('the hook does not rewrite again what a plain run has rewritten in the work tree', async () => {
  for (const second of [1, 2]) {
    const files = { 'a.test.ts': it('step 1'), 'b.test.ts': it('step 2', second) };
    const r = await committed(files, 'FUN step 1', 'FUN step 2');
    await update({ cwd: r.write({ 'a.test.ts': it('step 2'), 'b.test.ts': it('step 3', second) }).dir });
    const followed = r.write({ 'README.md': `Draft.\n${r.read('README.md')}` }).read('README.md');
    r.git('add', 'a.test.ts', 'b.test.ts');
    await update({ cwd: r.dir, staged: true });
    assert.is(r.read('README.md'), followed);
  }
});

test('a namesake that came in past the hook gets the same remedy, by the text of the block', async () => {
  const r = await committed({ 'sum.test.ts': it('a') }, 'FUN a');
  const { diagnostics } = await check({ cwd: r.write({ 'cart.test.ts': it('a', 2) }).save().dir });
  assert.match(diagnostics[0].message, /; the code in this block is now that of sum.test.ts#a /);
});

test('the git directory keeps one copy of a file, however many ranges show it', async () => {
  const r = await committed({ 'a.txt': LINES }, 'FILE a.txt#L1', 'FILE a.txt#L2', 'FILE a.txt#L3-L4');
  assert.is(readdirSync(r.path('.git/korro-hook/sources')).length, 1);
});

test('a test that may have moved and been edited, by its bare name and a like body, gets a warning', async () => {
  const r = await committed(
    { 'json.test.ts': it('loads', 'json, empty') + it('b', 2), 'yaml.test.ts': '' },
    'FUN loads',
  );
  const report = await stage(r, { 'json.test.ts': it('b', 2), 'yaml.test.ts': it('loads', 'yaml, empty') });
  assert.equal(places(report), ['warning sample-switched README.md:1']);
});

test('so does one whose suite has the same name, but whose body is quite another', async () => {
  const r = await committed({ 'a.test.ts': suite('json', it('a')) + it('b', 2), 'c.test.ts': '' }, 'FUN json > a');
  const other = suite('json', "it('a', () => {\n  await signIn(user);\n});\n");
  const report = await stage(r, { 'a.test.ts': it('b', 2), 'c.test.ts': other });
  assert.equal(places(report), ['warning sample-switched README.md:1']);
});

test('a name that passes to other code gets a warning', async () => {
  const r = await committed({ 'a.test.ts': it('step 1') }, 'FUN step 1');
  const { diagnostics } = await stage(r, { 'a.test.ts': it('step 1', 0) + it('step 2') });
  assert.match(diagnostics[0].message, /showed the code of a.test.ts#step 2 /);
});

test('plain runs follow an edit and then a rename, and an import there and back', async () => {
  const r = await committed({ 'A.kt': kotlinClass('p.A', fun('a', 'f()')) }, 'IMPORT p.A', 'FUN a');
  for (const [owner, name] of [
    ['p.A', 'a'],
    ['p.A', 'b'],
    ['p.B', 'b'],
    ['p.C', 'b'],
    ['p.A', 'b'],
    ['p.A', 'a'],
  ]) {
    const report = await update({ cwd: r.write({ 'A.kt': kotlinClass(owner, fun(name, 'g()')) }).dir });
    assert.equal([places(report), directivesOf(r.read('README.md'))], [[], [`IMPORT ${owner}`, `FUN ${name}`]]);
  }
});

test("an import that its author changed stays, and the remedy is the group's import", async () => {
  const r = await committed({ ...GROUPS, 'A.kt': kotlinClass('p.A', fun('x_a', 'f()')) }, 'IMPORT p.A', 'FUN x');
  const { diagnostics } = await update({ cwd: r.edit('README.md', 'p.A', 'p.Z').dir });
  assert.match(diagnostics[0].message, /add IMPORT p.A above/);
  assert.equal(directivesOf(r.read('README.md')), ['IMPORT p.Z', 'FUN x']);
});

test("after a commit that skipped the hook, and outside git, the block's text gives the remedy", async () => {
  const r = await committed({ 'a.test.ts': it('a') + it('aa', 2), 'a.txt': LINES }, 'FUN a', 'FILE a.txt#L2-L3');
  const change = { 'a.test.ts': it('renamed') + it('aa', 2), 'a.txt': `zero\n${LINES}` };
  const clone = folder();
  clone.git('clone', '-q', r.write(change).save().dir, '.');
  for (const { dir } of [clone, folder({ ...change, 'README.md': r.read('README.md') })]) {
    const messages = (await update({ cwd: dir })).diagnostics.map(({ message }) => message);
    assert.match(messages.join('\n'), /that of a.test.ts#renamed [^]*write FILE a.txt#L3-L4/);
  }
});

test('with ignoreMissing, a block that a rewritten import brings to other code is updated, with a warning', async () => {
  const r = repo({
    '.korrorc.json': { ignoreMissing: true, groupSamples: { funSuffix: { _v1: {}, _v2: {} } } },
    'a.test.ts': suite('one', it('a', 1), it('b_v1', 2), it('b_v2', 3)),
    'a.md': doc('IMPORT one', 'FUN a', 'FUN b'),
  });
  await update({ cwd: r.dir });
  r.save().write({ 'a.test.ts': suite('two', it('a', 1), it('c', 2), it('c_v1', 2), it('b_v2', 4)) });
  assert.equal(places(await update({ cwd: r.dir })), ['warning sample-not-found a.md:9']);
  assert.match(r.read('a.md'), /IMPORT two[^]*go\(4\)/);
  assert.equal((await check({ cwd: r.dir })).docs, [{ path: 'a.md', status: 'current' }]);
});

test('a directive that was already broken is not followed by a second run, after the first rewrote its import', async () => {
  const r = repo({
    '.korrorc.json': { ignoreMissing: true },
    'a.test.ts': suite('one', it('a', 1), it('b', 2)),
    'a.md': doc('IMPORT one', 'FUN a', 'FUN b'),
  });
  await update({ cwd: r.dir });
  r.write({ 'a.test.ts': suite('one', it('a', 1)) }).save();
  r.write({ 'a.test.ts': suite('two', it('a', 1), it('other', 2)) });
  await update({ cwd: r.dir });
  assert.match(r.read('a.md'), /IMPORT two[^]*FUN b/);
  const again = await check({ cwd: r.dir });
  assert.equal([again.docs[0].status, places(again)], ['current', ['warning sample-not-found a.md:9']]);
});

test.run();
