import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hookStatus, installHooks, uninstallHooks } from '../../../src/integrations/hooks/index.ts';
import { COMMAND } from '../../../src/integrations/hooks/script.ts';
import { barePath, packageDir, RECORDER, repo } from './repo.ts';

const KORRO = 'korro --staged';
const OLD = { 'old.sh': 'echo old >> "$LOG"; exit ${OLD:-0}\n' };
const FRAMEWORK = (entry: string) =>
  `repos:\n  - repo: local\n    hooks:\n      - { id: a, name: a, entry: ${entry}, language: system, pass_filenames: false, always_run: true, stages: [pre-commit] }\n`;
const withFramework = spawnSync('pre-commit', ['--version']).status === 0 ? test : test.skip;

const setUps: [manager: string, what: string, path: string, text: string][] = [
  ['husky', 'a plain script', '.husky/pre-commit', '# checks\nsh old.sh'],
  [
    'husky',
    'a script that changes folder and exits',
    '.husky/pre-commit',
    '#!/bin/sh\ncd .husky\nsh ../old.sh\nexit 0\n',
  ],
  ['husky', 'a script that ends in &&', '.husky/pre-commit', 'sh old.sh && true\n'],
  [
    'lefthook',
    'commands',
    'lefthook.yml',
    '# ours\npre-commit:\n    piped: true\n    commands:\n        prettier:   # first\n            run: |\n                sh old.sh\n\n# the end\n',
  ],
  ['lefthook', 'jobs and CRLF', '.lefthook.yaml', 'pre-commit:\r\n  piped: true\r\n  jobs:\r\n  - run: sh old.sh'],
  [
    'lefthook',
    'JSON',
    'lefthook.json',
    '{\n\t"pre-commit": { "piped": true, "commands": { "a": { "run": "sh old.sh" } } }\n}\n',
  ],
  [
    'lefthook',
    'TOML',
    'lefthook.toml',
    '[pre-commit]\npiped = true\n[pre-commit.commands.a]\nrun = "sh old.sh" # first\n',
  ],
  [
    'simple-git-hooks',
    'package.json',
    'package.json',
    '{\n    "files": ["a",  "b"],\n    "simple-git-hooks": {\n        "pre-commit": "sh old.sh"\n    }\n}\n',
  ],
  [
    'simple-git-hooks',
    'a file of its own',
    '.simple-git-hooks.json',
    '{ "pre-commit": "cd .git; exec sh ../old.sh # why" }',
  ],
];
const activation: Record<string, string> = {
  husky: '"$BIN/husky"',
  lefthook: 'lefthook install',
  'simple-git-hooks': '"$BIN/simple-git-hooks"',
};

for (const [manager, what, path, text] of setUps) {
  test(`${manager} with ${what} runs Korro last, and gets its bytes back`, async () => {
    const r = repo({ ...OLD, 'package.json': '{}', [path]: text });
    r.sh(activation[manager]);
    await installHooks(r.site());
    assert.equal(await installHooks(r.site()), []);
    assert.equal(await hookStatus(r.site()), {
      installed: true,
      manager,
      detail: 'pre-commit and pre-merge-commit run Korro',
    });
    assert.equal(
      [r.home, process.execPath].filter((own) => r.read(path).includes(own)),
      [],
    );
    assert.equal(r.outcome({ PATH: barePath }), [true, 'old', KORRO]);
    assert.equal(r.merge(), [KORRO]);
    r.sh(activation[manager]);
    assert.equal(r.outcome(), [true, 'old', KORRO]);
    assert.equal(r.outcome({ OLD: '1' }), [false, 'old']);
    assert.equal(r.outcome({ STATUS: '1' }), [false, 'old', KORRO]);
    await uninstallHooks(r.site());
    assert.equal([r.read(path), r.outcome(), r.sh('git status --short')], [text, [true, 'old'], '']);
  });
}

test('an entry in lefthook.yml takes the file’s own indent', async () => {
  const r = repo({
    'lefthook.yml': 'pre-commit:\n    commands:\n        a:\n            run: "true" # why\n\npre-push:\n',
  });
  await installHooks(r.site());
  const entry = `        zz-korro:\n            run: ${COMMAND}\n`;
  assert.is(
    r.read('lefthook.yml'),
    `pre-commit:\n    commands:\n        a:\n            run: "true" # why\n${entry}\npre-push:\npre-merge-commit:\n    commands:\n${entry}`,
  );
});

test('a lefthook.yml of nothing but comments will do, in a linked work tree too', async () => {
  const r = repo({ 'lefthook.yml': '# pre-commit:\n' });
  await installHooks(r.site());
  r.sh('git commit -qam hooks && git worktree add -q ../linked');
  assert.equal(r.outcome({}, join(r.home, 'linked')), [true, KORRO]);
  await uninstallHooks(r.site());
  assert.is(r.read('lefthook.yml'), '# pre-commit:\n');
});

for (const [path, text, message] of [
  ['lefthook.yml', 'pre-commit: { commands: {} }\n', `by hand, set pre-commit.commands.zz-korro.run to: ${COMMAND}`],
  ['lefthook.yml', 'a: &a\n  commands: {}\npre-commit:\n  <<: *a\n', 'where pre-commit is not a plain block of keys'],
  ['lefthook.yml', 'a: [', 'lefthook.yml is not valid YAML'],
  ['simple-git-hooks.json', '{', 'simple-git-hooks.json is not a valid JSON object'],
  ['.simple-git-hooks.cjs', 'module.exports = {};', 'cannot edit .simple-git-hooks.cjs, which is code'],
]) {
  test(`${path} as ${JSON.stringify(text)} is refused, and nothing changes`, async () => {
    const r = repo({ [path]: text });
    const before = r.sh('find . | sort');
    assert.match(await installHooks(r.site()).then(String, (error) => error.message), message);
    assert.equal([r.read(path), r.sh('find . | sort')], [text, before]);
  });
}

test('a command that runs Korro already is left alone', async () => {
  const r = repo({ '.husky/pre-commit': 'npx korro --staged\n' });
  r.sh(activation.husky);
  await installHooks(r.site());
  assert.is(r.read('.husky/pre-commit'), 'npx korro --staged\n');
});

test('husky that is not active yet is named, and a clone needs only node_modules', async () => {
  const r = repo({ '.husky/pre-commit': 'true\n', 'package.json': '{ "devDependencies": { "husky": "9" } }' });
  assert.is((await installHooks(r.site())).at(-1)?.message, 'run "npx husky" to make git use the hook');
  assert.is((await hookStatus(r.site())).installed, false);
  r.sh('git add . && git commit -qm hooks && git clone -q . ../clone && cd ../clone && "$BIN/husky"');
  r.write('../clone/node_modules/.bin/korro', `#!/usr/bin/env node\n${RECORDER}`);
  assert.equal(r.outcome({}, join(r.home, 'clone')), [true, KORRO]);
});

test('under a manager, a Korro that has moved gets the same advice', async () => {
  const r = repo();
  r.sh(activation.husky);
  await installHooks({ ...r.site(), cli: '/gone/korro.cjs' });
  assert.match(r.commit({ PATH: barePath }).stderr, 'cannot find Korro at /gone/korro.cjs');
});

test('after lint-staged, Korro sees the sample as Prettier left it', async () => {
  const r = repo(
    {
      '.husky/pre-commit': '"$BIN/lint-staged"\n',
      '.lintstagedrc': JSON.stringify({ '*.js': `"${packageDir}node_modules/.bin/prettier" --write` }),
    },
    `require('fs').appendFileSync(process.env.LOG, require('child_process').execSync('git show :a.js'));`,
  );
  r.sh(activation.husky);
  await installHooks(r.site());
  r.write('a.js', 'f( 1 )');
  assert.equal(r.run('git add a.js && git commit -qm sample').log, ['f(1);']);
});

withFramework('the pre-commit framework and Korro both run, whichever is installed first', async () => {
  for (const frameworkFirst of [true, false]) {
    const r = repo({ ...OLD, '.pre-commit-config.yaml': FRAMEWORK('sh old.sh') });
    const env = { PRE_COMMIT_HOME: join(r.home, 'cache') };
    if (frameworkFirst) r.run('pre-commit install', env);
    await installHooks(r.site());
    r.run('pre-commit install', env);
    assert.equal([await installHooks(r.site()), (await hookStatus(r.site())).installed], [[], true]);
    assert.equal(r.outcome(env), [true, KORRO, 'old']);
    assert.is(r.commit({ ...env, STATUS: '1' }).ok, false);
    assert.equal(r.merge(), [KORRO]);
    await uninstallHooks(r.site());
    assert.equal(r.outcome(env), [true, 'old']);
  }
});

const DOC = 'my dóc.md';
/** Makes the doc's block longer in the index, and in the work tree unless its edits are hidden. */
const RESTAGER = `require(${JSON.stringify(join(packageDir, 'node_modules/tsx/dist/cjs/index.cjs'))});
const { pathsWithHiddenEdits } = require(require('url').fileURLToPath('${pathToFileURL(packageDir)}src/snapshot/hidden-edits.ts'));
const fs = require('fs');
const git = (args, input) => require('child_process').execFileSync('git', args, { input, encoding: 'utf8' });
const grow = (text) => text.replace('old', '1\\n2\\n3');
const blob = git(['hash-object', '-w', '--stdin'], grow(git(['show', ':${DOC}']))).trim();
git(['update-index', '--cacheinfo', '100644', blob, '${DOC}']);
if (!pathsWithHiddenEdits('.git', process.env).has('${DOC}')) fs.writeFileSync('${DOC}', grow(fs.readFileSync('${DOC}', 'utf8')));`;

test('lefthook puts unstaged prose back in its place when the hook spares a doc with hidden edits', async () => {
  const r = repo({ 'lefthook.yml': '', [DOC]: 'a\nold\nEND\nb\n' }, RESTAGER);
  await installHooks(r.site());
  r.write(DOC, 'A\nold\nEND\nb\n');
  r.sh('git add .');
  r.write(DOC, 'A\nold\nEND\nb\nunstaged\nmore\n');
  assert.is(r.commit().ok, true);
  assert.equal(
    [r.sh(`git show 'HEAD:${DOC}'`), r.read(DOC)],
    ['A\n1\n2\n3\nEND\nb\n', 'A\nold\nEND\nb\nunstaged\nmore\n'],
  );
});

test('lefthook does not hide the edits of a doc that is not staged', async () => {
  const r = repo({ 'lefthook.yml': '', other: '1\n', [DOC]: 'old\nEND\nb\n' }, RESTAGER);
  await installHooks(r.site());
  r.sh('echo 2 >> other && git add other && echo 3 >> other');
  r.write(DOC, 'old\nEND\nunstaged\nb\n');
  assert.is(r.commit().ok, true);
  assert.is(r.read(DOC), '1\n2\n3\nEND\nunstaged\nb\n');
});

withFramework('the pre-commit framework puts unstaged prose back when the hook spares a doc with hidden edits', () => {
  const r = repo({ '.pre-commit-config.yaml': FRAMEWORK('node ../hook.cjs'), [DOC]: 'old\nEND\n' });
  const env = { PRE_COMMIT_HOME: join(r.home, 'cache') };
  r.write('../hook.cjs', RESTAGER);
  r.run('pre-commit install', env);
  r.write(DOC, 'old\nEND\nunstaged\n');
  // The framework stops any commit in which a hook makes the work tree differ from the index.
  assert.equal([r.commit(env).ok, r.commit(env).ok], [false, true]);
  assert.equal([r.sh(`git show 'HEAD:${DOC}'`), r.read(DOC)], ['1\n2\n3\nEND\n', 'old\nEND\nunstaged\n']);
});

test.run();
