// Edits inside a block that were committed where no hook runs, as in a browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit, DOC, doc, project, SOURCE, source } from '../support/hook.ts';
import { folder, places } from '../support/repo.ts';

const edited = () =>
  project()
    .write({ [DOC]: doc('f(0) // once') })
    .save();
const WARNING = [`warning block-edited ${DOC}:5`];

test('check and update name the commit of the edit, and the test that it belongs in', () => {
  const r = edited();
  const id = r.git('rev-parse', 'HEAD').slice(0, 12);
  r.write({ [DOC]: doc('f(0) // twice', 'Other prose.') }).save();
  for (const command of ['check', 'update']) {
    const report = r.json(command);
    assert.equal(places(report), WARNING);
    assert.match(report.diagnostics[0].message, new RegExp(`commit ${id}.*"a" \\(${SOURCE}:3\\)`));
  }
  assert.is(r.read(DOC), doc('f(0)', 'Other prose.'));
});

test('the hook says so when a later change of the sample overwrites the edit', () => {
  assert.match(commit(edited(), { [SOURCE]: source('f(1)') }), '(block-edited)');
});

test('a block that is stale because its sample changed was not edited, even if the sample went back', () => {
  const r = project();
  commit(r, { [SOURCE]: source('f(1)') });
  for (const code of ['f(2)', 'f(0)'])
    assert.equal(
      places(
        r
          .write({ [SOURCE]: source(code) })
          .save()
          .json('check'),
      ),
      [],
    );
});

test('a partial clone that cannot reach its remote still updates a stale block', () => {
  const origin = edited();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const r = folder();
  r.git('clone', '-q', '--filter=blob:none', `file://${origin.dir}`, '.');
  r.git('remote', 'set-url', 'origin', r.path('gone'));
  assert.equal(places(r.json('update')), []);
  assert.is(r.read(DOC), doc('f(0)'));
});

test.run();
