import { chmodSync, rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, files, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, folder, repo } from '../support/repo.ts';

const edited = () => project().write({ [SOURCE]: source('f(1)') });

test('a plain commit carries the doc, and the hook names it', () => {
  const r = edited();
  r.git('add', SOURCE);
  assert.is(succeeds(r.commit()), 'korro: restaged docs/a.md\n');
  carried(r, 'f(1)');
});

for (const args of [['-a'], [SOURCE], ['--include', SOURCE], ['--amend', '-a']]) {
  test(`commit ${args.join(' ')} carries the doc and leaves nothing behind`, () => {
    const r = edited();
    succeeds(r.commit(...args));
    carried(r, 'f(1)');
  });
}

test('commit --patch carries the doc', () => {
  const r = edited();
  succeeds(r.run('git', ['commit', '-q', '-m', 'x', '--patch'], { input: 'y\n' }));
  carried(r, 'f(1)');
});

test('the first commit fills the blocks', () => {
  const r = repo({ ...files(), [DOC]: `# A\n\nProse.\n\n${block('a')}` });
  succeeds(r.korro('install'));
  r.git('add', '.');
  succeeds(r.commit());
  carried(r, 'f(0)');
});

test('a commit from a subfolder reaches docs elsewhere', () => {
  const r = edited();
  succeeds(r.run('git', ['commit', '-qm', 'x', 'Samples.kt'], { cwd: 'src' }));
  carried(r, 'f(1)');
});

for (const args of [[], ['-a'], [SOURCE]]) {
  test(`commit ${args.join(' ')} works again after it was aborted`, () => {
    const r = edited().write({ '.git/hooks/commit-msg': '#!/bin/sh\nexit 1\n' });
    chmodSync(r.path('.git/hooks/commit-msg'), 0o755);
    r.git('add', SOURCE);
    assert.is(r.commit(...args).status, 1);
    assert.is(r.read(DOC), doc('f(1)'));
    rmSync(r.path('.git/hooks/commit-msg'));
    succeeds(r.commit(...args));
    carried(r, 'f(1)');
  });
}

test('the hook is silent when it has nothing to do', () => {
  assert.is(
    succeeds(
      project()
        .write({ [SOURCE]: `${source()}// a remark\n` })
        .commit('-a'),
    ),
    '',
  );
});

test('KORRO=0 skips the hook, whoever calls it', () => {
  const r = edited();
  r.git('add', SOURCE);
  assert.is(succeeds(r.run('sh', ['.git/hooks/pre-commit'], { env: { KORRO: '0' } })), '');
  succeeds(r.run('git', ['commit', '-qm', 'x'], { env: { KORRO: '0' } }));
  assert.is(r.committed(DOC), doc('f(0)'));
});

test('check --staged reports what the hook would do, and does none of it', () => {
  const r = edited();
  r.git('add', SOURCE);
  assert.equal(r.json('check', '--staged'), { status: 1, docs: [{ path: DOC, status: 'stale' }], diagnostics: [] });
  assert.is(r.status(), `M  ${SOURCE}\n`);
});

test('amending a commit that skipped the hook brings its docs up to date, and follows its renames', () => {
  for (const pack of [false, true]) {
    const r = project()
      .write({ [SOURCE]: source('f(1)').replace('fun b', 'fun c') })
      .save();
    if (pack) r.git('gc', '-q');
    succeeds(r.commit('--amend'));
    carried(r, 'f(1)');
    assert.match(r.committed('docs/b.md'), 'FUN c');
  }
});

test('such a commit is also mended after the hook has run on top of it, for a commit that was given up', () => {
  const r = project().write({ [SOURCE]: source('f(1)') });
  r.git('commit', '-qam', 'skipped', '--no-verify', '--date', '2020-01-01T00:00:00');
  assert.match(r.commit().output, 'nothing to commit');
  succeeds(r.commit('--amend'));
  carried(r, 'f(1)');
});

test('the last commit of a shallow clone can be amended, though its parent is not there', () => {
  const origin = edited();
  succeeds(origin.commit('-a'));
  const r = folder();
  r.git('clone', '-q', '--depth=1', `file://${origin.dir}`, '.');
  succeeds(r.korro('install'));
  succeeds(r.write({ [SOURCE]: source('f(2)') }).commit('--amend', '-a'));
  assert.is(r.committed(DOC), doc('f(2)'));
});

test('the first commit can be amended too', () => {
  const r = project({ [SOURCE]: source('f(1)') });
  succeeds(r.commit('--amend'));
  carried(r, 'f(1)');
});

test.run();
