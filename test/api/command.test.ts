import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeReference } from '../../src/engine/write-reference.ts';
import { progressChannel } from '../../src/shared/channels.ts';
import { folder, places, repo } from '../support/repo.ts';

const library = (make = repo) => make({ 'src/A.kt': 'package p\n/** One. */\nfun a() {}\nobject B' });

test('korro api needs no config, and says what it wrote and how much is documented', () => {
  const r = library(folder);
  const { status, stdout } = r.korro('api', '--format', 'markdown');
  assert.equal(
    [status, stdout],
    [0, '2 declarations in 4 files under build/korro/api; 4 changed.\nCoverage: 50% (1 of 2 documented).\n'],
  );
  assert.match(r.korro('api', '--format', 'markdown').stdout, '0 changed');
});

test('a second build parses no source again, and still sees a change of one byte in a legacy code page', () => {
  const legacy = (letter) => Buffer.from(`package p\n/** Caf${letter}. */\nfun c() {}\n`, 'latin1');
  const r = library().write({ 'src/C.kt': legacy('\u00e9') });
  const build = (...flags) => [
    r.korro('api', '--format', 'json', '--debug', ...flags).stderr,
    r.read('build/korro/api/api.json'),
  ];
  const [, first] = build();
  r.write({ 'src/C.kt': legacy('\u00e8') });
  const [said, second] = build();
  assert.match(said, 'cache of api: 1 hits, 0 misses');
  assert.is.not(second, first);
  assert.is(second, build('--no-cache')[1]);
});

test('flags beat the config, and a mistyped one gets a suggestion', () => {
  const r = library().write({ '.korrorc.json': { api: { format: 'markdown', out: 'site' } } });
  r.korro('api', '--format', 'text', '--layout', 'file', '--signatures', 'java', '--out', 'other');
  assert.match(r.read('other/index.txt'), 'AKt.a()');
  assert.not(r.has('site'));
  const { status, stderr } = r.korro('api', '--format', 'markdwn');
  assert.equal([status, /did you mean markdown/.test(stderr)], [2, true]);
});

test("pages that are no longer needed go, and other people's files stay", () => {
  const r = library();
  const build = () => r.json('api', '--format', 'markdown', '--out', 'site');
  build();
  r.write({ 'site/CNAME': 'mine', 'site/p/c.md': 'Mine.' })
    .edit('src/A.kt', 'object B', 'fun A() {}')
    .edit('src/A.kt', 'fun a() {}', '');
  build();
  assert.equal(
    ['p/B', 'p/a.md', 'p/A.md', 'CNAME'].map((path) => r.run('find', ['site', '-path', `site/${path}`]).stdout !== ''),
    [false, false, true, true],
  );
  r.edit('src/A.kt', 'fun A', 'fun c');
  assert.equal([places(build()), r.read('site/p/c.md')], [['error output-refused site/p/c.md:0'], 'Mine.']);
});

test('a page that is larger than a doc may be is still replaced', async () => {
  const r = library();
  const build = () => writeReference({ cwd: r.dir, format: 'json', out: 'site' });
  await build();
  r.write({ 'site/api.json': ' '.repeat(17 * 2 ** 20) });
  assert.equal([...(await build()).changed], ['api.json']);
});

test('each stage of a build tells its progress', async () => {
  const last = new Map();
  progressChannel.subscribe(({ label, done, total }) => last.set(label, done === total));
  await writeReference({ cwd: library().dir, format: 'markdown' });
  for (const label of ['Reading sources', 'Reading comments', 'Rendering pages', 'Writing files'])
    assert.is(last.get(label), true, label);
});

test.run();
