import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, kotlin, places, statuses } from '../support/repo.ts';

function hookOn(r, files) {
  r.write(files).git('add', '-A');
  return r.json('--staged');
}

test('only the doc whose sample changed is reprocessed', () => {
  assert.equal(statuses(hookOn(project(), { [SOURCE]: source('f(1)') })), ['docs/a.md updated']);
});

test('an edit outside the markers affects no doc', () => {
  const edited = source()
    .replace('// SampleEnd', '// SampleEnd\n    check()')
    .replace('\nfun a', '\nfun other() {}\n\nfun a');
  assert.equal(hookOn(project(), { [SOURCE]: edited }).docs, []);
});

test('a sample that merely moves affects only the docs that link to its line', () => {
  const r = project({ 'c.md': block('b link=true') });
  succeeds(r.korro());
  assert.equal(statuses(hookOn(r.save(), { [SOURCE]: `// header\n${source()}` })), ['c.md updated']);
  assert.match(r.staged('c.md'), '[Source](src/Samples.kt#L10)');
});

test('a sample that moves to another file is followed', () => {
  const r = project().write({ [SOURCE]: kotlin({ b: 'g(0)' }), 'lib/A.kt': kotlin({ a: 'f(1)' }) });
  r.git('add', '-A');
  succeeds(r.commit());
  carried(r, 'f(1)');
});

test('a new name affects the docs that a glob, a group or an earlier import now reaches it from', () => {
  const r = project({
    '.korrorc.json': { groupSamples: { funSuffix: { _v1: {}, _v2: {} } } },
    'G.kt': kotlin({ demo_v1: 'one()' }),
    'glob.md': '<!---FUNS demo*-->\n<!---END-->\n',
    'group.md': block('demo'),
    'import.md': `<!---IMPORT early-->\n<!---IMPORT samples-->\n${block('demo_v1')}`,
  });
  succeeds(r.korro());
  assert.equal(statuses(hookOn(r.save(), { 'H.kt': kotlin({ demo_v2: 'two()' }) })), [
    'glob.md updated',
    'group.md updated',
  ]);
  const report = hookOn(r.save().write({ 'glob.md': null, 'group.md': null }), {
    'E.kt': kotlin({ demo_v1: 'early()' }, 'package early'),
  });
  assert.equal(statuses(report), ['import.md updated']);
});

for (const [what, text] of [
  ['renamed and edited', kotlin({ aa: 'f(0, 1)', b: 'g(1)' })],
  ['deleted', kotlin({ b: 'g(1)' })],
]) {
  test(`a sample that is ${what} stops the commit, and nothing is changed`, () => {
    const r = project().write({ [SOURCE]: text });
    const { status, output } = r.commit('-a');
    assert.is(status, 1);
    assert.match(output, 'docs/a.md:5  error  no sample named "a"');
    assert.is(r.status(), ` M ${SOURCE}\n`);
  });
}

test('a staged change of config affects the whole project', () => {
  const r = project({ '.korrorc.json': { $import: './base.json' }, 'base.json': {} });
  assert.equal(statuses(hookOn(r, { 'base.json': { rewriteAsserts: true } })), [
    'docs/a.md current',
    'docs/b.md current',
  ]);
});

test('a config that a commit breaks stops it, but one that was broken before does not', () => {
  const r = project();
  assert.is(hookOn(r, { '.korrorc.json': { doc: 'x' } }).status, 2);
  const report = hookOn(r.save(), { 'other.txt': 'x' });
  assert.equal([report.status, places(report)], [0, ['warning invalid-config .korrorc.json:2']]);
});

test('a hand edit in a block stops the commit and names the file to edit', () => {
  const r = project().write({ [DOC]: doc('mine()') });
  const { status, output } = r.commit('-a');
  assert.is(status, 1);
  assert.match(output, `(${SOURCE}:3) instead`);
  assert.is(r.read(DOC), doc('mine()'));
});

test('a block that shows unstaged text stops the commit and names the file to stage', () => {
  const r = project().write({ [SOURCE]: source('f(1)') });
  succeeds(r.korro());
  assert.match(r.commit(DOC).output, `stage ${SOURCE}`);
  assert.is(r.committed(DOC), doc('f(0)'));
});

test('text in a block whose sample did change is replaced, and the hook says how to get it back', () => {
  const r = project().write({ [SOURCE]: source('f(1)'), [DOC]: doc('mine()') });
  const [, blob] = /git show (\w+)/.exec(succeeds(r.commit('-a')));
  assert.is(r.git('show', blob), doc('mine()'));
  carried(r, 'f(1)');
});

test('a block that was stale already is filled without a word about its text', () => {
  const r = project({ [DOC]: doc('old()') }).write({ [DOC]: doc('old()', 'More.') });
  assert.is(succeeds(r.commit('-a')), 'korro: restaged docs/a.md\n');
  assert.is(r.committed(DOC), doc('f(0)', 'More.'));
});

test('an old fault is a warning beside a new change, even when the doc is renamed', () => {
  const faults = `${block('gone', 'kept()')}<!---FUN b-->\n`;
  const r = project({ [DOC]: faults + doc() });
  const report = hookOn(r, { [SOURCE]: source('f(1)'), [DOC]: null, 'moved.md': `\n${faults}${doc()}` });
  assert.equal(
    report.diagnostics.map(({ severity, line }) => [severity, line]),
    [
      ['warning', 2],
      ['warning', 9],
    ],
  );
  assert.is(r.staged('moved.md'), `\n${faults}${doc('f(1)')}`);
});

test('a new fault beside an old one stops the commit', () => {
  const report = hookOn(project({ [DOC]: block('gone') }), { [DOC]: block('gone') + block('lost') });
  assert.equal(places(report), ['warning sample-not-found docs/a.md:1', 'error sample-not-found docs/a.md:3']);
});

test.run();
