import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, repo, ROOT } from './repo.ts';

/** `test`, or `test.skip` with a word on why, where a program is not installed. */
export function needing(program) {
  if (!spawnSync(program, ['--version'], { stdio: 'ignore' }).error) return test;
  console.log(`${program} is not installed, so its tests are skipped`);
  return test.skip;
}

export const addToPath = (folder) => (process.env.PATH = folder + delimiter + process.env.PATH);

/** The same for Gradle 8 or later, which .ci/toolchains puts in build/gradle. Its daemon ends soon after the tests. */
export function needingGradle() {
  addToPath(join(ROOT, 'build/gradle/bin'));
  process.env.GRADLE_OPTS = '-Dorg.gradle.daemon.idletimeout=15000';
  const { stdout } = spawnSync('gradle', ['--version'], { encoding: 'utf8' });
  if (Number(/^Gradle (\d+)/m.exec(stdout ?? '')?.[1]) >= 8) return test;
  console.log('Gradle 8 or later is not installed, so its tests are skipped');
  return test.skip;
}

/**
 * Checks what every runner must do. `files` has the tests `names`: one that prints "hello <&>" and passes, one that fails
 * with "boom", and one that is skipped. A failing test that no doc shows would make the file `ran`.
 */
export function checkRunner({ files, names, breakage, env = {}, setUp = () => {} }) {
  const r = repo({
    ...files,
    '.gitignore': 'node_modules\ntarget\nbuild\n',
    'doc.md': names.map((name) => block(name)).join(''),
  });
  r.write({ '.korrorc.json': { outputs: 'out', ...files['.korrorc.json'] } });
  setUp(r);
  Object.assign(process.env, { KORRO_TEST_RAN: r.path('ran'), ...env });
  const report = r.json('test', '--record');
  const said = JSON.stringify(report.diagnostics, null, 1);
  assert.equal(
    report.tests.map(({ path, line, status }) => `${path}:${line} ${status}`),
    ['doc.md:1 passed', 'doc.md:3 failed', 'doc.md:5 skipped'],
    said,
  );
  assert.equal([report.status, report.diagnostics.map(({ code }) => code)], [1, ['test-failed', 'test-skipped']]);
  assert.match(report.diagnostics[0].message, 'boom');
  assert.not(r.has('ran'), 'a test that no doc shows was run');
  assert.match(r.read('doc.md'), '```\n\n```text\nhello <&>\n\n  again\n```\n\n<!---END-->');
  assert.is(r.read('doc.md').split('```text').length, 2);

  const [file, from, to] = breakage;
  const { status, stderr } = r.edit(file, from, to).korro('test');
  assert.is(status, 2, stderr);
  assert.match(stderr, /runner-failed[^]*missingThing/);
  return r.edit(file, to, from);
}
