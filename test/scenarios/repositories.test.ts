import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, files, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { CLI, folder, repo, Repo } from '../support/repo.ts';

const change = (r) => r.write({ [SOURCE]: source('f(1)') });
const crlf = (text) => text.replaceAll('\n', '\r\n');

function linkedWorkTree() {
  const linked = folder();
  project().git('worktree', 'add', '-q', linked.dir);
  return change(linked);
}

for (const args of [['-a'], ['Samples.kt']]) {
  test(`commit ${args} works from a subfolder of a linked work tree`, () => {
    const r = linkedWorkTree();
    succeeds(r.run('git', ['commit', '-qm', 'x', ...args], { cwd: 'src' }));
    carried(r, 'f(1)');
  });
}

test('a hook that changes folder in a linked work tree still restages the right paths', () => {
  const r = linkedWorkTree();
  const hooks = folder({ 'pre-commit': `#!/bin/sh\ncd src && "${process.execPath}" "${CLI}" --staged\n` });
  chmodSync(hooks.path('pre-commit'), 0o755);
  succeeds(r.run('git', ['-c', `core.hooksPath=${hooks.dir}`, 'commit', '-qam', 'x']));
  carried(r, 'f(1)');
});

test('a submodule is a repository of its own', () => {
  const outer = project();
  outer.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', repo(files()).save().dir, 'sub');
  succeeds(outer.commit());
  const inner = new Repo(outer.path('sub'));
  succeeds(inner.korro('install'));
  succeeds(change(inner).commit('-a'));
  carried(inner, 'f(1)');
  assert.is(succeeds(outer.commit('-a')), '');
  succeeds(outer.korro('check'));
});

test('a doc outside a sparse checkout is updated, and stays out of the work tree', () => {
  const r = project();
  r.git('sparse-checkout', 'set', '--sparse-index', 'src');
  succeeds(change(r).commit('-a'));
  carried(r, 'f(1)');
  assert.not(r.has(DOC));
});

test('a sample outside a sparse checkout can still be shown', () => {
  const r = project({ [DOC]: doc('old()') });
  r.git('sparse-checkout', 'set', 'docs');
  succeeds(r.korro());
  assert.is(r.read(DOC), doc());
});

test('a doc that is assumed unchanged keeps that flag', () => {
  const r = project();
  r.git('update-index', '--assume-unchanged', DOC);
  succeeds(change(r).commit('-a'));
  carried(r, 'f(1)');
  assert.is(r.git('ls-files', '-v', DOC), `h ${DOC}\n`);
});

test('SHA-256 repositories work, from the first commit', () => {
  const r = repo({ ...files(), [DOC]: doc('old()') }, '--object-format=sha256');
  succeeds(r.korro('install'));
  r.git('add', '.');
  succeeds(r.commit());
  carried(r, 'f(0)');
  succeeds(change(r).commit('-a'));
  carried(r, 'f(1)');
});

for (const [how, setUp] of [
  ['core.autocrlf', (r) => r.git('config', 'core.autocrlf', 'true')],
  ['.gitattributes', (r) => r.write({ '.gitattributes': '* text eol=crlf\n' }).save()],
]) {
  test(`with ${how}, the commit has LF and the work tree keeps CRLF`, () => {
    const r = project();
    setUp(r);
    r.write({ [DOC]: null }).git('checkout', DOC);
    succeeds(r.write({ [SOURCE]: crlf(source('f(1)')) }).commit('-a'));
    carried(r, 'f(1)');
    assert.is(r.read(DOC), crlf(doc('f(1)')));
  });
}

test('a working-tree-encoding is kept in the work tree, and out of the commit', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const r = project({ '.gitattributes': `${DOC} working-tree-encoding=UTF-16LE-BOM\n`, [DOC]: utf16(doc()) });
  succeeds(change(r).commit('-a'));
  carried(r, 'f(1)');
  assert.equal(r.bytes(DOC), utf16(doc('f(1)')));
});

test('core.hooksPath is honoured', () => {
  const r = repo(files());
  r.git('config', 'core.hooksPath', 'hooks');
  succeeds(r.korro('install'));
  succeeds(change(r.save()).commit('-a'));
  carried(r, 'f(1)');
  assert.not.match(r.committed('hooks/pre-commit'), process.execPath);
});

test('unusual diff and colour settings change nothing, in a file or in the environment', () => {
  const r = project({ '.gitattributes': '* -diff\n' });
  const settings = {
    'color.ui': 'always',
    'diff.renames': 'copies',
    'diff.noprefix': 'true',
    'diff.relative': 'true',
    'diff.external': 'false',
    'core.abbrev': '4',
    'core.quotePath': 'true',
    'status.showUntrackedFiles': 'no',
    'core.splitIndex': 'true',
  };
  for (const setting of Object.entries(settings)) r.git('config', ...setting);
  const env = {
    GIT_CONFIG_COUNT: '3',
    GIT_CONFIG_KEY_0: 'safe.directory',
    GIT_CONFIG_VALUE_0: '*',
    GIT_CONFIG_KEY_1: 'credential.helper',
    GIT_CONFIG_VALUE_1: 'cache',
    GIT_CONFIG_KEY_2: 'core.pager',
    GIT_CONFIG_VALUE_2: 'cat',
    GIT_SSH_COMMAND: 'ssh -v',
    GIT_PAGER: 'less',
    EDITOR: 'vi',
    GIT_GLOB_PATHSPECS: '1',
  };
  assert.is(
    succeeds(change(r).run('git', ['-c', 'color.diff=always', 'commit', '-qm', 'x', SOURCE], { env })),
    'korro: restaged docs/a.md\n',
  );
  carried(r, 'f(1)');
});

test('an executable doc stays executable, and a symlinked one stays a symlink', () => {
  const r = project();
  chmodSync(r.path(DOC), 0o755);
  symlinkSync(DOC, r.path('README.md'));
  succeeds(change(r.save()).commit('-a'));
  carried(r, 'f(1)');
  assert.match(r.git('ls-tree', 'HEAD', DOC), '100755');
  assert.is(statSync(r.path(DOC)).mode & 0o777, 0o755);
  assert.ok(lstatSync(r.path('README.md')).isSymbolicLink());
});

test('any file name will do', () => {
  const names = [
    'a b.md',
    `it's "x".md`,
    '[id]/(group)/*.md',
    '-n.md',
    'é/文書 🙂.md',
    'tab\there.md',
    'new\nline.md',
    ':(top)x.md',
    'back\\slash.md',
  ];
  const r = project(Object.fromEntries(names.map((name) => [name, doc()])));
  succeeds(change(r).commit(SOURCE));
  for (const name of names) carried(r, 'f(1)', name);
});

test.run();
