import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, CLI, folder, kotlin, repo, statuses } from '../support/repo.ts';

const NAMES = ['a', 'b', 'c', 'd'];
const ALL = ['a.md stale', 'b.md current', 'c.md current', 'd.md current'];

/** On a branch whose one commit changes the sample `a`. */
function branched() {
  const r = repo(
    Object.fromEntries(
      NAMES.flatMap((name) => [
        [`${name}.kt`, kotlin({ [name]: 'f(0)' })],
        [`${name}.md`, block(name, 'f(0)')],
      ]),
    ),
  ).save();
  r.git('checkout', '-qb', 'topic');
  return r.edit('a.kt', 'f(0)', 'f(1)').save();
}

function changed(r, env = {}) {
  const report = JSON.parse(r.run(process.execPath, [CLI, 'check', '--changed', '--reporter=json'], { env }).stdout);
  return [...report.diagnostics.map(({ code }) => code), ...statuses(report)];
}

test('committed, uncommitted and untracked work all count, and what main did since does not', () => {
  const r = branched();
  r.git('checkout', '-q', 'main');
  r.edit('d.kt', 'f(0)', 'f(9)').save().git('checkout', '-q', 'topic');
  r.edit('b.kt', 'f(0)', 'f(1)').write({ 'new.md': block('c'), 'c.md': r.read('c.md') });
  assert.equal(changed(r), ['a.md stale', 'b.md stale', 'new.md stale']);
  assert.equal(statuses(r.json('--since', 'HEAD')), ['b.md updated', 'new.md updated']);
});

test("the base comes from a task runner's or a CI service's variable", () => {
  const r = branched();
  r.git('update-ref', 'refs/remotes/origin/target', 'HEAD');
  r.edit('b.kt', 'f(0)', 'f(1)').save();
  const variables = {
    NX_BASE: 'HEAD~',
    TURBO_SCM_BASE: 'HEAD~',
    GITHUB_BASE_REF: 'target',
    CI_MERGE_REQUEST_DIFF_BASE_SHA: r.git('rev-parse', 'HEAD~').trim(),
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'target',
  };
  for (const [name, value] of Object.entries(variables))
    assert.equal(changed(r, { [name]: value }), ['b.md stale'], name);
  r.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/target');
  assert.equal(changed(r), ['b.md stale']);
});

test('a shallow clone with no base says so, and processes everything', () => {
  const clone = folder();
  clone.git('clone', '-q', '--depth=1', `file://${branched().dir}`, '.');
  assert.equal(changed(clone), ['no-base', ...ALL]);
  assert.equal(changed(clone, { GITHUB_BASE_REF: 'main' }), ['no-base', ...ALL]);
});

test('on a clean main it says so and processes everything; with work in hand it keeps to that', () => {
  const r = branched();
  r.git('checkout', '-qB', 'main');
  assert.equal(changed(r), ['no-base', ...ALL]);
  assert.equal(changed(r.edit('b.kt', 'f(0)', 'f(1)')), ['b.md stale']);
});

test('a --since that names nothing is an error', () => {
  for (const ref of ['nope', '--all', '']) assert.is(branched().json('check', `--since=${ref}`).status, 2);
});

test.run();
