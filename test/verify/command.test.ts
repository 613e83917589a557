import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hooked, places, repo, statuses } from '../support/repo.ts';
import { CALC, fence } from './verify.ts';

const importing = (name, from = 'calc') => fence('ts', `import { ${name} } from '${from}';`);
const DOCS = { 'a.md': importing('sum'), 'b.md': importing('old'), 'c.md': importing('mean', 'calc/stats') };

test('a fault exits 1 with its line, and the summary says what was not checked', () => {
  const made = repo({ ...CALC, ...DOCS, 'CHANGELOG.md': importing('old'), 'd.md': importing('x', 'other') });
  const { status, stdout, stderr } = made.korro('verify');
  assert.is(status, 1);
  assert.match(
    stderr,
    `b.md:2  error  calc does not export "old"  (missing-export)\n   2 | import { old } from 'calc';`,
  );
  assert.is(
    stdout,
    'Checked 3 fences in 4 docs: 1 fault.\nNot checked: 1 fence with no import from this repository; 1 doc in "verify.ignore".\n',
  );
  assert.match(made.korro('verify', '--reporter', 'github').stdout, '::error file=b.md,line=2,');
  assert.is(made.korro('verify', 'a.md').status, 0);
  assert.match(made.korro('verify', 'd.md').stdout, 'No fence could be checked');
  assert.match(made.korro('init', '--no-hook').stdout, 'Checked the imports of 3 hand-written fences: 1 fault.');
});

test('verify.ignore replaces the default, which leaves out docs about the past', () => {
  const past = [
    'CHANGELOG.md',
    '.changeset/a.md',
    'blog/a.md',
    'versioned_docs/a.md',
    'docs/v1.2/a.md',
    'docs/migrate-from-v1.md',
  ];
  const made = repo({
    ...CALC,
    ...Object.fromEntries([...past, 'docs/exchanges.md'].map((path) => [path, importing('old')])),
  });
  assert.equal(statuses(made.json('verify')), ['docs/exchanges.md failed']);
  made.write({ '.korrorc.json': { verify: { ignore: ['docs', '**/a.md'] } } });
  assert.equal(statuses(made.json('verify')), ['CHANGELOG.md failed']);
});

test('--changed takes the docs that a branch edits or breaks, and the cache follows the sources', () => {
  const made = repo({ ...CALC, ...DOCS }).save();
  assert.equal(statuses(made.json('verify', '--since', 'HEAD')), []);
  made.edit('src/math.ts', 'sum', 'total').edit('c.md', '```ts', 'Prose.\n\n```ts');
  assert.equal(statuses(made.json('verify', '--since', 'HEAD')), ['a.md failed', 'c.md current']);
  assert.match(made.korro('verify', '--debug').stderr, 'cache of verify-docs: 3 hits');
  assert.equal(made.save().json('verify'), made.json('verify', '--no-cache'));
});

test('the answer of --types is cached until a source changes', () => {
  const made = repo({ ...CALC, 'a.md': fence('ts', "import { sum } from 'calc';", 'sum([], { digits: 1 });') }).save();
  assert.equal(places(made.json('verify', '--types')), ['error missing-option a.md:3']);
  assert.match(made.korro('verify', '--types', '--debug').stderr, 'cache of verify-types: 1 hits');
  assert.equal(places(made.edit('src/math.ts', 'precision', 'digits').json('verify', '--types')), []);
});

test('with verify.hook, a commit is warned of only the imports that its staged changes break, and goes through', () => {
  const made = hooked({ ...CALC, ...DOCS, '.korrorc.json': { verify: { hook: true } } });
  made.edit('src/math.ts', 'sum', 'total').git('add', '.');
  const { status, output } = made.edit('src/stats.ts', 'mean', 'average').commit();
  assert.is(status, 0, output);
  assert.equal(output.match(/^\S+ {2}(warning|error)/gm), ['a.md:2  warning']);
  assert.is(made.write({ '.korrorc.json': {} }).commit('-a').output, '');
});

test.run();
