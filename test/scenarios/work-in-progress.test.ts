import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, places } from '../support/repo.ts';

function staged(more = {}) {
  const r = project(more).write({ [SOURCE]: source('f(1)') });
  r.git('add', SOURCE);
  return r;
}

test('a half-staged sample goes in as staged', () => {
  const r = staged().write({ [SOURCE]: source('f(2)') });
  succeeds(r.commit());
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.read(SOURCE), source('f(2)'));
  assert.is(r.status(), ` M ${SOURCE}\n`);
});

test('unstaged prose stays out of the commit and in the work tree', () => {
  const r = staged().write({ [DOC]: doc('f(0)', 'Secret.') });
  succeeds(r.commit());
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.read(DOC), doc('f(1)', 'Secret.'));
});

test('an unstaged edit inside the block is left alone', () => {
  const r = staged().write({ [DOC]: doc('mine()') });
  succeeds(r.commit());
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.read(DOC), doc('mine()'));
});

test('a block is found in the work tree after unstaged blocks were added around it', () => {
  const r = staged().write({ [DOC]: block('b') + block('a', 'mine()') + doc() });
  succeeds(r.commit());
  assert.is(r.read(DOC), block('b') + block('a', 'mine()') + doc('f(1)'));
});

test('commit PATH leaves staged prose staged, and unstaged prose unstaged', () => {
  const r = staged().write({ [DOC]: doc('f(0)', 'Staged.') });
  r.git('add', DOC);
  succeeds(r.write({ [DOC]: doc('f(0)', 'Unstaged.') }).commit(SOURCE));
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.staged(DOC), doc('f(1)', 'Staged.'));
  assert.is(r.read(DOC), doc('f(1)', 'Unstaged.'));
});

test('commit PATH leaves the staged removal of the doc as it is', () => {
  const r = staged();
  r.git('rm', '-q', DOC);
  succeeds(r.commit(SOURCE));
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.status(), `D  ${DOC}\n`);
});

test('a doc that is deleted but not staged is updated in the commit, and stays deleted', () => {
  const r = staged().write({ [DOC]: null });
  succeeds(r.commit());
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.status(), ` D ${DOC}\n`);
});

test('untracked and intent-to-add docs are neither touched nor committed', () => {
  const r = staged().write({ 'new.md': block('a'), 'intended.md': block('missing') });
  r.git('add', '-N', 'intended.md');
  succeeds(r.commit());
  assert.is(r.status(), ' A intended.md\n?? new.md\n');
  assert.is(r.read('new.md'), block('a'));
});

test('a file that is only intended cannot be shown', () => {
  const r = project().write({ 'notes.txt': 'secret', 'c.md': '<!---FILE notes.txt-->\n<!---END-->\n' });
  r.git('add', '-N', 'notes.txt');
  r.git('add', 'c.md');
  assert.equal(places(r.json('--staged')), ['error path-refused c.md:1']);
});

test('data config and outputs are read as staged', () => {
  const r = staged({ '.korrorc.json': { outputs: 'out' } }).write({ 'out/samples.a': 'staged\n' });
  r.git('add', 'out');
  succeeds(r.write({ 'out/samples.a': 'unstaged\n', '.korrorc.json': '{ broken' }).commit());
  assert.is(r.committed(DOC), doc('f(1)').replace('```\n\n<!---END', '```\nstaged\n\n<!---END'));
});

test('an output that git ignores counts as absent, so the recorded one is kept', () => {
  const recorded = (code) => doc(code).replace('```\n\n<!---END', '```\nrecorded\n\n<!---END');
  const r = staged({ '.korrorc.json': { outputs: 'out' }, '.gitignore': 'out', [DOC]: recorded('f(0)') });
  succeeds(r.write({ 'out/samples.a': 'local\n' }).commit());
  assert.is(r.committed(DOC), recorded('f(1)'));
});

test('an untracked config is read from the work tree, with a warning', () => {
  const report = staged()
    .write({ '.korrorc.json': { docs: 'docs/b.md' } })
    .json('--staged');
  assert.equal(report.docs, []);
  assert.equal(places(report), ['warning config-not-staged .korrorc.json:1']);
});

test('a config that is code is read from the work tree, with a warning only if that differs', () => {
  const r = staged({ 'korro.config.mjs': 'export default {};\n' });
  assert.equal(r.json('check', '--staged').diagnostics, []);
  const report = r.write({ 'korro.config.mjs': "export default { docs: 'docs/b.md' };\n" }).json('--staged');
  assert.equal(report.docs, []);
  assert.equal(places(report), ['warning config-not-staged korro.config.mjs:1']);
});

test.run();
