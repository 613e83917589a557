import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { succeeds } from '../support/hook.ts';
import { block, CLI, hooked, kotlin, places, statuses } from '../support/repo.ts';

const [A, B, SAMPLES] = ['src/main/A.kt', 'src/main/B.kt', 'src/test/Samples.kt'];
const LIST = 'docs/api/.korro-files.json';
const page = (name) => `docs/api/p/${name}.md`;
const config = (more = {}) => ({ '.korrorc.json': { api: { out: 'docs/api', format: 'markdown', ...more } } });

/** A library whose pages are current and committed, with the hook installed. */
function library(more = {}) {
  const r = hooked({
    ...config(),
    [A]: 'package p\n\n/**\n * First. More of a.\n * @sample samples.useA\n */\nfun a(x: Int) { f() }\n',
    [B]: 'package p\n\n/** Second. More of b. */\nclass B {\n    fun m() {}\n}\n',
    [SAMPLES]: kotlin({ useA: 'a(1)' }),
    ...more,
  });
  r.korro('api');
  return r.save();
}

/** What the last commit did to the pages. */
const pagesIn = (r) =>
  r
    .git('diff', '--name-status', '--no-renames', 'HEAD~', 'HEAD', '--', 'docs')
    .replaceAll('\t', ' ')
    .split('\n')
    .filter(Boolean);

function commits(r, ...args) {
  const output = succeeds(r.commit(...args));
  assert.is(r.status(), '');
  return output;
}

test('a commit restages just the page of a comment, a signature or a sample that it changes', () => {
  const r = library();
  for (const [file, from, to] of [
    [A, 'More of a', 'Less of a'],
    [A, 'x: Int', 'x: Long'],
    [SAMPLES, 'a(1)', 'a(2)'],
  ]) {
    assert.is(commits(r.edit(file, from, to), '-a'), `korro: restaged ${page('a')}\n`);
    assert.match(r.committed(page('a')), to);
    assert.equal(pagesIn(r), [`M ${page('a')}`]);
  }
  assert.is(commits(r.edit(A, 'f()', 'g()'), '-a'), '');
});

test('pages come and go with their declarations, whichever way the commit is made', () => {
  const r = library();
  commits(r.edit(B, 'class B', 'class C'), B);
  assert.equal(pagesIn(r), [
    `M ${LIST}`,
    ...['B/index', 'B/constructor', 'B/m'].sort().map((name) => `D ${page(name)}`),
    ...['C/constructor', 'C/index', 'C/m'].map((name) => `A ${page(name)}`),
    `M ${page('index')}`,
  ]);
  assert.not(r.has('docs/api/p/B'));
  r.git('rm', '-q', B);
  commits(r);
  assert.equal(r.git('ls-files', 'docs/api/p').trim().split('\n'), [page('a'), page('index')]);
  succeeds(r.korro('check'));
});

test('unstaged edits to a source or to a page stay out of the commit, and stay in the work tree', () => {
  const r = library().edit(A, 'First', 'Staged');
  r.git('add', A);
  r.edit(A, 'Staged', 'Unstaged').edit(page('a'), 'First', 'Mine');
  succeeds(r.commit());
  assert.match(r.committed(page('a')), 'Staged.');
  assert.match(r.read(page('a')), 'Mine.');
  assert.match(r.read(page('index')), 'Staged.');
  assert.is(r.status(), ` M ${page('a')}\n M ${A}\n`);
});

test('a page that was stale before is left to a full run, unless the commit affects it', () => {
  const r = library().edit(B, 'More of b', 'Less of b').save();
  commits(r.edit(A, 'More of a', 'Less of a'), '-a');
  assert.equal(pagesIn(r), [`M ${page('a')}`]);
  assert.equal(
    statuses(r.json('check')).filter((one) => !one.endsWith('current')),
    [`${page('B/index')} stale`],
  );
});

test('a hand edit to a page stops the commit and names the source', () => {
  const r = library().edit(page('a'), 'First', 'Mine');
  const { status, output } = r.commit('-a');
  assert.is(status, 1);
  assert.match(output, `edit ${A} instead`);
  assert.match(r.read(page('a')), 'Mine');
  assert.match(r.write({ [page('a')]: null }).commit('-a').output, 'removed by hand');
});

test('a page that shows unstaged text stops the commit and names the file to stage', () => {
  const r = library().edit(SAMPLES, 'a(1)', 'a(2)');
  r.korro('api');
  r.git('add', 'docs');
  assert.match(r.commit().output, `stage ${SAMPLES}, or unstage the page`);
  assert.is(commits(r, '-a'), '');
});

test('a page whose source changed too is filled, and the hook says how to get its text back', () => {
  const r = library().edit(A, 'More of a', 'Less of a').edit(page('a'), 'First', 'Mine');
  const [, blob] = /git show (\w+)/.exec(commits(r, '-a'));
  assert.match(r.git('show', blob), 'Mine');
  assert.match(r.committed(page('a')), 'First. Less of a.');
});

test('only a fault that the commit brings in stops it, and then nothing is changed', () => {
  const r = library().write({ 'src/main/C.kt': 'package p\nclass C {\n' }).edit(A, 'More of a', 'Less of a');
  r.git('add', '-A');
  const before = r.status();
  assert.match(r.commit().output, /C\.kt:\d+ {2}error/);
  assert.is(r.status(), before);
  r.save();
  assert.match(commits(r.edit(B, 'More of b', 'Less of b'), '-a'), /C\.kt:\d+ {2}warning[^]*restaged/);
});

test('the hook tells of a new warning once, and failOnWarning makes it stop the commit', () => {
  const r = library();
  assert.match(commits(r.edit(A, 'More of a', '[Nothing1]'), '-a'), 'unresolved-link');
  assert.is(commits(r.edit(B, 'More of b', 'Less of b'), '-a'), `korro: restaged ${page('B/index')}\n`);
  r.write(config({ failOnWarning: true })).save();
  r.edit(B, 'Less of b', '[Nothing2]').git('add', B);
  assert.equal(places(r.json('--staged')), [`warning unresolved-link ${A}:4`, `error unresolved-link ${B}:3`]);
});

test('a change of config affects every page', () => {
  const r = library().write(config({ layout: 'file' }));
  commits(r, '-a');
  assert.is(r.git('ls-files', 'docs'), `${LIST}\ndocs/api/index.md\n`);
});

test('check finds stale, missing and spare pages in each mode, and a plain run mends them', () => {
  const r = library().edit(B, 'fun m', 'fun n');
  r.git('add', B);
  const stale = [LIST, page('B/index'), page('B/m'), page('B/n')].map((path) => `${path} stale`);
  for (const args of [[], ['--staged'], ['--since', 'HEAD'], ['docs/api']]) {
    const report = r.json('check', ...args);
    assert.equal(
      [report.status, statuses(report).filter((one) => one.endsWith('stale')), report.diagnostics],
      [1, stale, []],
    );
  }
  assert.is(r.status(), `M  ${B}\n`);
  succeeds(r.korro());
  succeeds(r.korro('check'));
  assert.match(r.korro('api').stdout, '0 changed');
});

test('a plain run leaves the pages as they are while a source cannot be parsed', () => {
  const r = library().edit(B, 'class B {', 'class B {{');
  assert.equal([r.korro().status, r.status()], [1, ` M ${B}\n`]);
});

test('pages are left alone by a run on other paths, by clean and by --out', () => {
  const r = library({ 'guide.md': block('useA', 'a(1)') }).edit(A, 'More', 'Less');
  for (const args of [['guide.md'], ['--out', 'site'], ['clean']]) succeeds(r.korro(...args));
  assert.equal([r.git('status', '--porcelain', 'docs'), r.has('site/docs')], ['', false]);
});

test('pages that git does not track are no business of the hook, nor are those that a commit takes out', () => {
  const r = library();
  r.git('rm', '-rq', '--cached', 'docs');
  assert.is(commits(r.write({ '.gitignore': 'docs\n.gitignore' })), '');
  assert.is(commits(r.edit(A, 'More', 'Less'), '-a'), '');
  succeeds(r.korro('check'));
});

test('pages that are tracked without their list get a warning', () => {
  const r = library();
  r.git('rm', '-q', '--cached', LIST);
  assert.equal(places(r.json('--staged')), [`warning output-refused ${LIST}:0`]);
});

test("a file of someone else's where a page must go stops the commit", () => {
  const r = library()
    .write({ [page('c')]: 'Mine.' })
    .save();
  r.write({ 'src/main/C.kt': 'package p\nfun c() {}' }).git('add', '-A');
  assert.equal(places(r.json('--staged')), [`error output-refused ${page('c')}:0`]);
});

test('pages checked out with CRLF are current', () => {
  const r = library();
  r.write({ [page('a')]: r.read(page('a')).replaceAll('\n', '\r\n') });
  succeeds(r.korro('check'));
});

test('a plain run settles the conflicts that a merge leaves in pages and in their list', () => {
  const r = library();
  const adds = (name) => {
    r.write({ [`src/main/${name}.kt`]: `package p\nfun ${name}() {}` }).git('add', '-A');
    commits(r);
  };
  r.git('checkout', '-qb', 'side');
  adds('y');
  r.git('checkout', '-q', 'main');
  adds('z');
  r.run('git', ['merge', 'side']);
  assert.match(r.read(LIST), '<<<<<<<');
  succeeds(r.korro());
  commits(r, '-a');
  assert.match(r.committed(page('index')), /y\.md[^]*z\.md/);
  succeeds(r.korro('check'));
});

test('a clean merge that leaves a page stale is stopped, and git commit finishes it', () => {
  const r = library();
  r.git('checkout', '-qb', 'side');
  r.write({ 'src/main/q/C.kt': 'package q\nclass C : p.B()' }).git('add', '-A');
  commits(r);
  r.git('checkout', '-q', 'main');
  commits(r.edit(B, 'fun m() {}', 'fun m() {}\n    fun added() {}'), '-a');
  assert.match(
    r.run('git', ['merge', '--no-edit', 'side']).output,
    /merge-stopped[^]*restaged docs\/api\/q\/C\/index\.md/,
  );
  commits(r);
  assert.match(r.committed('docs/api/q/C/index.md'), 'added');
  succeeds(r.korro('check'));
});

test("the index follows the README, and shows the README's blocks as the same run leaves them", () => {
  const r = library({ 'README.md': `Welcome.\n\n${block('useB')}`, 'src/test/B.kt': kotlin({ useB: 'b(1)' }) });
  succeeds(r.korro());
  r.save();
  commits(r.edit('src/test/B.kt', 'b(1)', 'b(2)'), '-a');
  assert.match(r.committed('docs/api/index.md'), 'b(2)');
  commits(r.edit('README.md', 'Welcome', 'Hello'), '-a');
  assert.match(r.committed('docs/api/index.md'), 'Hello.');
  succeeds(r.edit('src/test/B.kt', 'b(2)', 'b(3)').korro());
  assert.match(r.read('docs/api/index.md'), 'b(3)');
  succeeds(r.korro('check'));
});

test('a commit that touches no input of the reference does not build it', () => {
  // Only an HTML page with a sample needs highlight.js, so loading it shows that the reference was built.
  const probe =
    "process.on('exit', () => console.log(Object.keys(require.cache).some((path) => path.includes('highlight.js'))));";
  const r = library({
    ...config({ format: 'html' }),
    'probe.cjs': probe,
    'src/test/Other.kt': 'fun other() { 1 }',
    'NOTES.md': 'One.',
  });
  const builds = () => {
    r.git('add', '-A');
    return JSON.parse(r.run(process.execPath, ['-r', './probe.cjs', CLI, '--staged', '--quiet']).stdout);
  };
  r.edit('NOTES.md', 'One', 'Two').edit('src/test/Other.kt', '1', '2').edit(B, 'm() {}', 'm() { body() }');
  assert.is(builds(), false);
  r.edit(SAMPLES, 'a(1)', 'a(2)');
  assert.is(builds(), true);
});

test.run();
