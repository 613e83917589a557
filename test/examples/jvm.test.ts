import fs from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repo, ROOT } from '../support/repo.ts';
import { needing, needingGradle } from '../support/runner.ts';

/** A copy of an example, with Korro linked in as `npm install` links it. */
function example(name) {
  const made = repo();
  const filter = (path) => !/^(node_modules|target|build|\.gradle)$/.test(basename(path));
  fs.cpSync(join(ROOT, 'examples', name), made.dir, { recursive: true, filter });
  fs.mkdirSync(made.path('node_modules'));
  fs.symlinkSync(ROOT, made.path('node_modules/korro'), 'junction');
  return made.save();
}

needing('mvn')("Maven's pre-site phase writes the reference to target/, and fails on a broken link", () => {
  const made = example('maven');
  const built = made.run('mvn', ['-B', '-q', 'pre-site']);
  assert.is(built.status, 0, built.output);
  assert.match(made.read('target/site/api/org.example.spans/Span/chunked.html'), /Cuts it into[^]*assertEquals/);
  assert.is(made.status(), '');

  made.edit('src/main/kotlin/org/example/spans/Span.kt', 'A [Region]', 'A [Regoin]');
  const broken = made.run('mvn', ['-B', '-q', '-o', 'pre-site']);
  assert.is(broken.status, 1);
  assert.match(broken.output, /Span\.kt:\d+ .*Regoin/);
});

needingGradle()("Gradle's tasks empty, check and update the docs, and build the reference", () => {
  const made = example('gradle');
  const gradle = (...tasks) =>
    made.run('gradle', ['--offline', '--configuration-cache', '--warning-mode=fail', ...tasks]);
  const stale = gradle('korroClean', 'korroCheck');
  assert.is(stale.status, 1);
  assert.match(stale.output, /guide\.md[^]*failed for task ':korroCheck'/);
  assert.not.match(made.read('guide.md'), 'Slugs.of');

  const mended = gradle('korroCheck', 'korro', 'korroApi');
  assert.is(mended.status, 0, mended.output);
  assert.match(mended.output, /Task :korro\n[^]*Task :korroCheck\n[^]*Configuration cache entry stored/);
  assert.is(made.status(), '');
  assert.match(made.read('build/korro/api/org.example/Slugs/of.html'), 'Joins the words');

  made.korro('clean');
  const again = gradle('korroCheck', 'korro', 'korroApi');
  assert.is(again.status, 0, again.output);
  assert.match(again.output, 'Configuration cache entry reused');
  assert.is(made.status(), '');
});

test.run();
