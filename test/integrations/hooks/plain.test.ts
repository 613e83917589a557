import * as fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hookStatus, installHooks, uninstallHooks } from '../../../src/integrations/hooks/index.ts';
import { barePath, HookRepo, RECORDER } from './repo.ts';

const KORRO = 'korro --staged';
const HOOK = '.git/hooks/pre-commit';
const refusal = (attempt: Promise<unknown>) =>
  attempt.then(
    () => 'no refusal',
    (error) => `${error.name}: ${error.message}`,
  );

test('commits and merges run Korro, with no package.json and no node on PATH', async () => {
  const r = new HookRepo();
  assert.equal(await hookStatus(r.site()), {
    installed: false,
    manager: 'git',
    detail: 'pre-commit does not run Korro; run "korro install"',
  });
  assert.equal(await installHooks(r.site()), [
    { path: HOOK, message: 'installed' },
    { path: '.git/hooks/pre-merge-commit', message: 'installed' },
  ]);
  assert.equal(await installHooks(r.site()), []);
  assert.is((await hookStatus(r.site())).installed, true);
  assert.equal(r.outcome({ PATH: barePath }), [true, KORRO]);
  assert.equal(r.merge(), [KORRO]);
  assert.equal(r.outcome({ KORRO: '0' }), [true]);
  assert.equal(r.outcome({ STATUS: '1' }), [false, KORRO]);
});

test('uninstalling leaves no trace', async () => {
  const r = new HookRepo();
  const before = r.sh('find . | sort');
  await installHooks(r.site());
  assert.is((await uninstallHooks(r.site())).length, 2);
  assert.is(r.sh('find . | sort'), before);
  assert.equal(await uninstallHooks(r.site()), []);
});

for (const [kind, text] of [
  ['a shell hook', '#!/bin/sh\necho pre-commit >> "$LOG"\nexit ${OLD:-0}\n'],
  [
    'a hook that goes by its name and folder',
    '#!/usr/bin/env sh\n[ -f "$(dirname "$0")/../HEAD" ] && basename "$0" >> "$LOG"\nexit ${OLD:-0}\n',
  ],
  [
    'a Node hook that goes by its name',
    `#!/usr/bin/env node\nrequire('fs').appendFileSync(process.env.LOG, require('path').basename(process.argv[1]) + '\\n');\nprocess.exit(+(process.env.OLD ?? 0));`,
  ],
]) {
  test(`${kind} runs first, can stop the commit, and is put back`, async () => {
    const r = new HookRepo();
    r.write({ [HOOK]: text });
    const before = r.sh('ls .git/hooks');
    await installHooks(r.site());
    assert.equal(await installHooks(r.site()), []);
    assert.equal(r.outcome(), [true, 'pre-commit', KORRO]);
    assert.equal(r.outcome({ KORRO: '0' }), [true, 'pre-commit']);
    assert.equal(r.outcome({ OLD: '1' }), [false, 'pre-commit']);
    await uninstallHooks(r.site());
    assert.equal([r.read(HOOK), r.sh('ls .git/hooks')], [text, before]);
  });
}

test('a hook that is a symlink keeps running, and its target is untouched', async () => {
  const r = new HookRepo({ 'tools/hook': '#!/bin/sh\necho old >> "$LOG"\n' });
  fs.symlinkSync('../../tools/hook', r.path(HOOK));
  await installHooks(r.site());
  assert.equal([r.outcome(), r.sh('git status --short')], [[true, 'old', KORRO], '']);
  await uninstallHooks(r.site());
  assert.is(fs.readlinkSync(r.path(HOOK)), '../../tools/hook');
});

test('a hook that was switched off stays off', async () => {
  const r = new HookRepo();
  r.write({ [HOOK]: 'exit 1\n' });
  await installHooks(r.site());
  assert.equal(r.outcome(), [true, KORRO]);
});

test('an earlier hook is never overwritten by another', async () => {
  const r = new HookRepo();
  r.write({ [HOOK]: '#!/bin/sh\n# one\n' });
  await installHooks(r.site());
  r.write({ [HOOK]: '#!/bin/sh\n# two\n' });
  assert.match(await refusal(installHooks(r.site())), `KorroError: another tool has replaced ${HOOK}`);
  assert.is(r.read(`${HOOK}.before-korro`), '#!/bin/sh\n# one\n');
});

test('a hook in a later format is left alone', async () => {
  const r = new HookRepo();
  r.write({ [HOOK]: '#!/bin/sh\n# korro-hook format 4\n' });
  assert.match(await refusal(installHooks(r.site())), /^KorroError: a later version of Korro wrote .*; upgrade Korro$/);
});

test('hooks that are switched off by core.hooksPath get a refusal', async () => {
  const r = new HookRepo();
  assert.match(
    await refusal(installHooks({ ...r.site(), hooksDir: r.path('file') })),
    /^KorroError: cannot change .*core\.hooksPath$/,
  );
});

test('when Node has moved, the one on PATH does; with none, the hook says how to mend that', async () => {
  const r = new HookRepo();
  await installHooks({ ...r.site(), node: '/gone/node' });
  assert.equal(r.outcome(), [true, KORRO]);
  assert.is((await hookStatus(r.site())).detail, '/gone/node has moved; run "korro install"');
  assert.match(
    r.change({ PATH: barePath }).stderr,
    'korro: cannot find Node at /gone/node or on PATH.\n  Run "npx korro install"',
  );
  await installHooks(r.site());
  assert.equal(r.outcome({ PATH: barePath }), [true, KORRO]);
});

test('when Korro has moved, the hook says so, unless the work tree has its own', async () => {
  const r = new HookRepo();
  await installHooks({ ...r.site(), cli: '/gone/korro.cjs' });
  assert.match(
    r.change({ PATH: barePath }).stderr,
    'korro: cannot find Korro at /gone/korro.cjs, in node_modules or on PATH.',
  );
  r.write({ 'node_modules/korro/dist/korro.cjs': RECORDER });
  assert.equal(r.outcome({ PATH: barePath }), [true, KORRO]);
});

for (const [how, setUp] of [
  ['core.hooksPath', 'git config core.hooksPath tracked'],
  ['a symlink', 'rm -r .git/hooks && ln -s ../tracked .git/hooks'],
]) {
  test(`a tracked folder, reached by ${how}, gets no machine’s path and works in a linked work tree`, async () => {
    const r = new HookRepo({ 'tracked/pre-commit': '#!/bin/sh\necho old >> "$LOG"\n' });
    r.sh(setUp);
    await installHooks(r.site());
    const tracked = r.sh('cat tracked/*');
    assert.equal(
      [r.home, process.execPath].filter((path) => tracked.includes(path)),
      [],
    );
    assert.equal(r.outcome({ PATH: barePath }), [true, 'old', KORRO]);
    r.sh('git add . && git commit -qm hooks && git worktree add -q ../linked');
    assert.equal(r.outcome({ PATH: barePath }, '../linked'), [true, 'old', KORRO]);
  });
}

test('installing from a linked work tree serves every work tree', async () => {
  const r = new HookRepo();
  const linked = '../linked';
  r.sh('git worktree add -q ../linked');
  await installHooks(r.site(linked));
  assert.equal(
    [r.outcome({}, linked), r.outcome()],
    [
      [true, KORRO],
      [true, KORRO],
    ],
  );
});

test('in a hooks folder that repositories share, only those that installed Korro run it', async () => {
  const [r, other] = [new HookRepo(), new HookRepo()];
  for (const each of [r, other]) each.sh(`git config core.hooksPath '${r.home}/hooks'`);
  await installHooks(r.site());
  assert.equal([r.outcome(), other.outcome()], [[true, KORRO], [true]]);
});

test.run();
