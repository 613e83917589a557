import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, places } from '../support/repo.ts';

/** Commits on a branch and on main, and starts the merge. */
function merging(theirs, ours, more = {}) {
  const r = project(more);
  r.git('checkout', '-qb', 'side');
  r.write(theirs).save().git('checkout', '-q', 'main');
  return { r, merge: r.write(ours).save().run('git', ['merge', '--no-edit', 'side']) };
}

const parents = (r) => r.git('log', '-1', '--format=%P').split(' ').length;

test('a clean merge that leaves a doc stale is restaged and stopped, and git commit finishes it', () => {
  const { r, merge } = merging({ 'new.md': doc() }, { [SOURCE]: source('f(1)'), [DOC]: doc('f(1)') });
  assert.is(merge.status, 1);
  assert.match(merge.output, 'run git commit to finish the merge');
  succeeds(r.commit());
  carried(r, 'f(1)', 'new.md');
  assert.is(parents(r), 2);
});

test('a clean merge goes through when the only fault is one that the other parent has', () => {
  const { r, merge } = merging({ 'new.md': block('gone') }, { 'other.txt': 'x' });
  assert.match(succeeds(merge), 'new.md:1  warning');
  assert.is(parents(r), 2);
});

const conflicted = () =>
  merging({ [SOURCE]: source('f(1)'), [DOC]: doc('f(1)') }, { [SOURCE]: source('f(2)'), [DOC]: doc('f(2)') }).r;

test('the hook resolves a conflict that lies wholly inside a block', () => {
  const r = conflicted().write({ [SOURCE]: source('f(3)') });
  assert.match(r.read(DOC), '<<<<<<<');
  succeeds(r.commit('-a'));
  carried(r, 'f(3)');
  assert.is(parents(r), 2);
});

test('plain korro resolves it too, once the sample is resolved', () => {
  const r = conflicted();
  assert.is(r.json().docs.find(({ path }) => path === DOC).status, 'failed');
  succeeds(r.write({ [SOURCE]: source('f(3)') }).korro());
  assert.is(r.read(DOC), doc('f(3)'));
});

test('a conflict in prose is never touched', () => {
  const { r } = merging({ [DOC]: doc('f(0)', 'Theirs.') }, { [DOC]: doc('f(0)', 'Ours.') });
  const before = r.read(DOC);
  succeeds(r.write({ [SOURCE]: source('f(1)') }).korro());
  assert.match(before, '<<<<<<< HEAD\nOurs.\n=======\nTheirs.\n');
  assert.is(r.read(DOC), before.replace('f(0)', 'f(1)'));
});

test('a conflict in recorded output is an error, as nothing can regenerate it', () => {
  const recorded = (text) => ({ [DOC]: doc().replace('```\n\n<!---END', `\`\`\`\n\n${text}\n\n<!---END`) });
  const { r } = merging(recorded('theirs'), recorded('ours'), {
    '.korrorc.json': { outputs: 'out' },
    ...recorded('base'),
  });
  assert.equal(places(r.json()), ['error merge-conflict docs/a.md:5']);
});

test('--staged refuses an index with unmerged files', () => {
  const { status, stderr } = conflicted().korro('--staged');
  assert.is(status, 2);
  assert.match(stderr, 'docs/a.md is unmerged');
});

test.run();
