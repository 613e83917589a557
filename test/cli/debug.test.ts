import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DOC, project, SOURCE, source } from '../support/hook.ts';

test('KORRO_DEBUG=1 explains a commit that restaged nothing', () => {
  const r = project({ '.korrorc.json': { docs: 'docs' }, 'notes.md': 'Notes.\n' });
  r.edit(SOURCE, '// SampleEnd', '// SampleEnd\n    check(true)').git('add', '-A');
  const { status, output } = r.run('git', ['commit', '-qm', 'change'], { env: { KORRO_DEBUG: '1' } });
  assert.is(status, 0, output);
  for (const said of [
    'config of . (.korrorc.json): {"docs":"docs"}',
    /git diff-index .* \(\d+ ms\)/,
    `changed files (1): ${SOURCE}`,
    `doc notes.md: skipped, as no config's "docs" take it in`,
    'doc docs/b.md: skipped, as nothing that it shows changed',
    `doc ${DOC}: taken, as a sample with one of its names changed`,
    `doc ${DOC}: dropped, as it renders the same before and after the change`,
    /cache of sources: \d+ hits, \d+ misses/,
  ])
    assert.match(output, said);
});

test('--debug writes to standard error only, so JSON stays whole', () => {
  const r = project().write({ [SOURCE]: source('f(1)') });
  const { stdout, stderr } = r.korro('check', '--debug', '--reporter', 'json');
  assert.equal(JSON.parse(stdout).docs[0], { path: DOC, status: 'stale' });
  assert.match(stderr, `korro debug: doc ${DOC}: stale at line 5`);
  assert.is(r.korro('check', '--reporter', 'json').stderr, '');
});

test.run();
