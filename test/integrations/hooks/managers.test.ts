import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hookStatus, installHooks, uninstallHooks } from '../../../src/integrations/hooks/index.ts';
import { COMMAND } from '../../../src/integrations/hooks/script.ts';
import { ACTIVATION, barePath, hasFramework, HookRepo, RECORDER } from './repo.ts';

const KORRO = 'korro --staged';
const OLD = { 'old.sh': 'echo old >> "$LOG"; exit ${OLD:-0}\n' };
const FRAMEWORK = (entry: string) =>
  `repos:\n  - repo: local\n    hooks:\n      - { id: a, name: a, entry: ${entry}, language: system, pass_filenames: false, always_run: true, stages: [pre-commit] }\n`;
const withFramework = hasFramework ? test : test.skip;

const setUps: [manager: string, what: string, path: string, text: string][] = [
  ['husky', 'a plain script', '.husky/pre-commit', '# checks\nsh old.sh'],
  [
    'husky',
    'a script that changes folder and exits',
    '.husky/pre-commit',
    '#!/bin/sh\ncd .husky\nsh ../old.sh\nexit 0\n',
  ],
  ['husky', 'a script that returns', '.husky/pre-commit', 'sh old.sh\n[ -n "$NOPE" ] || return 0\n'],
  ['husky', 'a script that ends in &&', '.husky/pre-commit', 'sh old.sh && true\n'],
  [
    'lefthook',
    'commands',
    'lefthook.yml',
    '# ours\npre-commit:\n    piped: true\n    commands:\n        prettier:   # first\n            run: |\n                sh old.sh\n\n# the end\n',
  ],
  [
    'lefthook',
    'a list of files that comes out empty',
    'lefthook.yml',
    'pre-commit:\n  files: "true"\n  commands:\n    a:\n      files: echo file\n      run: sh old.sh\n',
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

for (const [manager, what, path, text] of setUps) {
  test(`${manager} with ${what} runs Korro last, and gets its bytes back`, async () => {
    const r = new HookRepo({ ...OLD, 'package.json': '{}', [path]: text });
    r.sh(ACTIVATION[manager]);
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
    r.sh(ACTIVATION[manager]);
    assert.equal(r.outcome(), [true, 'old', KORRO]);
    assert.equal(r.outcome({ OLD: '1' }), [false, 'old']);
    assert.equal(r.outcome({ STATUS: '1' }), [false, 'old', KORRO]);
    await uninstallHooks(r.site());
    assert.equal([r.read(path), r.outcome(), r.sh('git status --short')], [text, [true, 'old'], '']);
  });
}

test('an entry in lefthook.yml takes the file’s own indent', async () => {
  const r = new HookRepo({
    'lefthook.yml': 'pre-commit:\n    commands:\n        a:\n            run: "true" # why\n\npre-push:\n',
  });
  await installHooks(r.site());
  const entry = `        zz-korro:\n            run: ${COMMAND}\n`;
  assert.is(
    r.read('lefthook.yml'),
    `pre-commit:\n    commands:\n        a:\n            run: "true" # why\n${entry}\npre-push:\npre-merge-commit:\n    commands:\n${entry}rc: ./.lefthook/korro.sh\n`,
  );
});

test('a lefthook.yml of nothing but comments will do, in a linked work tree too', async () => {
  const r = new HookRepo({ 'lefthook.yml': '# pre-commit:\n' });
  await installHooks(r.site());
  r.sh('git commit -qam hooks && git worktree add -q ../linked');
  assert.equal(r.outcome({}, '../linked'), [true, KORRO]);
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
    const r = new HookRepo({ [path]: text });
    const before = r.sh('find . | sort');
    assert.match(await installHooks(r.site()).then(String, (error) => error.message), message);
    assert.equal([r.read(path), r.sh('find . | sort')], [text, before]);
  });
}

test('a command that runs Korro already is left alone', async () => {
  const r = new HookRepo({ '.husky/pre-commit': 'npx korro --staged\n' });
  r.sh(ACTIVATION.husky);
  await installHooks(r.site());
  assert.is(r.read('.husky/pre-commit'), 'npx korro --staged\n');
});

test('a step after Korro, or one that can skip it, is reported, and install mends it', async () => {
  for (const script of [`${COMMAND}\nsh old.sh\n`, `sh old.sh\n[ -n "$NOPE" ] || exit 0\nkorro --staged\n`]) {
    const r = new HookRepo({ ...OLD, '.husky/pre-commit': script, '.husky/pre-merge-commit': `${COMMAND}\n` });
    r.sh(ACTIVATION.husky);
    assert.match((await hookStatus(r.site())).detail, 'another step of pre-commit can skip Korro');
    await installHooks(r.site());
    assert.equal([(await hookStatus(r.site())).installed, r.outcome()], [true, [true, 'old', KORRO]]);
  }
});

test('where lefthook has an rc of its own, Korro is a job until that file reads Korro’s', async () => {
  const r = new HookRepo({ 'lefthook.yml': 'rc: ./rc.sh\n', 'rc.sh': '' });
  const line = (await installHooks(r.site())).at(-1)!.message.split('with: ')[1];
  assert.equal([(await hookStatus(r.site())).installed, r.outcome()], [false, [true, KORRO]]);
  r.write({ 'rc.sh': line });
  assert.equal([(await hookStatus(r.site())).installed, r.outcome()], [true, [true, KORRO]]);
});

test('husky that is not active yet is named, and a clone needs only node_modules', async () => {
  const r = new HookRepo({ '.husky/pre-commit': 'true\n', 'package.json': '{ "devDependencies": { "husky": "9" } }' });
  assert.is((await installHooks(r.site())).at(-1)?.message, 'run "npx husky" to make git use the hook');
  assert.is((await hookStatus(r.site())).installed, false);
  r.sh('git add . && git commit -qm hooks && git clone -q . ../clone && cd ../clone && "$BIN/husky"');
  r.write({ '../clone/node_modules/.bin/korro': `#!/usr/bin/env node\n${RECORDER}` });
  assert.equal(r.outcome({}, '../clone'), [true, KORRO]);
});

test('under a manager, a Korro that has moved gets the same advice', async () => {
  const r = new HookRepo();
  r.sh(ACTIVATION.husky);
  await installHooks({ ...r.site(), cli: '/gone/korro.cjs' });
  assert.match(r.change({ PATH: barePath }).stderr, 'cannot find Korro at /gone/korro.cjs');
});

withFramework('the pre-commit framework and Korro both run, whichever is installed first', async () => {
  for (const frameworkFirst of [true, false]) {
    const r = new HookRepo({ ...OLD, '.pre-commit-config.yaml': FRAMEWORK('sh old.sh') });
    if (frameworkFirst) r.sh('pre-commit install');
    await installHooks(r.site());
    r.sh('pre-commit install');
    assert.equal([await installHooks(r.site()), (await hookStatus(r.site())).installed], [[], true]);
    assert.equal(r.outcome(), [true, KORRO, 'old']);
    assert.is(r.outcome({ STATUS: '1' })[0], false);
    assert.equal(r.merge(), [KORRO]);
    await uninstallHooks(r.site());
    assert.equal(r.outcome(), [true, 'old']);
  }
});

test.run();
