import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeReference } from '../../src/engine/write-reference.ts';
import { check, update } from '../../src/index.ts';
import { random, seeds } from '../support/random.ts';
import { repo, statuses } from '../support/repo.ts';

const TYPES = ['One', 'Two', 'one'];
const NAMES = ['alpha', 'beta', 'Alpha'];

const comment = ({ pick, below }) =>
  pick([
    '',
    `/** Text ${below(3)}. */`,
    `/** See [${pick(TYPES)}], {@link ${pick(NAMES)}}. */`,
    `/** @sample use${below(2)} */`,
    `/** !{${pick(['data.txt', 'link.txt', 'use0'])}} */`,
    '/** @deprecated */',
  ]);

const kotlin = (dice) =>
  `package ${dice.pick(['p', 'p', 'q'])}\n${comment(dice)}\nopen class ${dice.pick(TYPES)} : ${dice.pick(TYPES)}() {\n${comment(dice)}\n${dice.pick(['open', 'override', 'private'])} fun ${dice.pick(NAMES)}() { f(0) }\n}\n${comment(dice)}\nfun ${dice.pick(TYPES)}.${dice.pick(NAMES)}() {}\n`;

const script = (dice) =>
  `${dice
    .some(['./b', '../lib/c', '@/c', 'inner'])
    .map((from) => `export * from '${from}';\n`)
    .join('')}${comment(dice)}\nexport function ${dice.pick(NAMES)}(): void { f(0); }\n`;

const samples = ({ some, below }) =>
  some([0, 1])
    .map((n) => `fun use${n}() {\n  g(${below(3)})\n}\n`)
    .join('');

const config = ({ pick }) => ({
  sourceLinks: pick([[], [{ dir: '.', url: 'https://example.com' }]]),
  ignoreMissing: true,
  samples: pick(['**', '**', 'test']),
  api: {
    out: 'api',
    format: pick(['markdown', 'markdown', 'html', 'json']),
    layout: pick(['tree', 'tree', 'folder', 'file']),
    sources: pick([undefined, 'src']),
    includes: 'notes/*.md',
    skipDeprecated: pick([true, false]),
  },
});

const FILES = {
  'src/A.kt': kotlin,
  'src/B.kt': kotlin,
  'src/C.java': (dice) => `package p;\n${comment(dice)}\npublic class ${dice.pick(TYPES)} {}\n`,
  'src/index.ts': script,
  'src/b.ts': script,
  'lib/c.ts': script,
  'inner/index.ts': script,
  'inner/package.json': ({ pick }) => ({ name: pick(['inner', 'other']), korro: pick([undefined, { api: {} }]) }),
  'test/Samples.kt': samples,
  'test/More.kt': samples,
  'data.txt': ({ below }) => `data ${below(3)}`,
  'notes/a.md': ({ pick, below }) => `# ${pick(['Module m', 'Package p'])}\nNote ${below(3)}. !{data.txt}\n`,
  'package.json': ({ pick }) => ({ name: pick([undefined, 'lib']), main: pick(['dist/index.js', 'dist/b.js']) }),
  'tsconfig.json': ({ pick }) => ({ compilerOptions: { paths: { '@/*': [pick(['lib/*', 'gone/*'])] } } }),
  'settings.gradle': ({ below, pick }) => `rootProject.name = 'n${below(2)}'\n${pick(['', "include 'part'"])}`,
  'part/src/D.kt': kotlin,
  'part/README.md': ({ below }) => `Part ${below(3)}.\n`,
  'README.md': ({ below }) => `Read ${below(3)}.\n\n<!---FUN use0-->\n<!---END-->\n`,
};

const DOC = ['p.One', 'Two', 'One.alpha', 'Two.beta', 'src/b.ts#beta', 'Alpha']
  .map((name) => `<!---API ${name}-->\n<!---END-->\n`)
  .join('');

const link = (r, { pick }) => r.run('ln', ['-sfn', pick(['data.txt', 'test/More.kt']), 'link.txt']);

function change(r, dice) {
  const path = dice.pick(Object.keys(FILES));
  const write = () => r.write({ [path]: FILES[path](dice) });
  const tweak = (from, to) => () =>
    r.has(path) && /\.(kt|ts|java)$/.test(path) ? r.write({ [path]: r.read(path).replace(from, to) }) : write();
  dice.pick([
    ...[write, write, write, write],
    tweak(/\(\d\)/g, `(${dice.below(9)})`),
    tweak(/^/, '\n'),
    () => r.write({ [path]: null }),
    dice.pick([() => r.write({ '.korrorc.json': config(dice) }), () => link(r, dice)]),
  ])();
}

test('after any change, an incremental run leaves pages and API blocks as a full build with no cache makes them', async () => {
  const tally = { restaged: 0, changed: 0, untouched: 0 };
  for (const seed of seeds(4)) {
    const dice = random(seed);
    const r = repo({ '.korrorc.json': config(dice) });
    for (const [path, text] of Object.entries(FILES)) r.write({ [path]: text(dice) });
    link(r, dice);
    r.write({ 'doc.md': DOC });
    const cwd = r.dir;
    await update({ cwd, cache: false });
    await writeReference({ cwd, cache: false });
    for (let step = 0; step < 10; step++) {
      r.save();
      change(r, dice);
      const staged = dice.below(2) === 0;
      if (staged) r.git('add', '-A');
      const { docs, diagnostics } = await update(staged ? { cwd, staged } : { cwd, since: 'HEAD' });
      const place = `seed ${seed}, step ${step}`;
      assert.equal(
        diagnostics.filter(({ severity }) => severity === 'error'),
        [],
        place,
      );
      if (staged) assert.is(r.git('diff', '--name-only'), '', place);
      const doc = await check({ cwd, paths: [r.path('doc.md')], cache: false });
      assert.equal(statuses(doc), ['doc.md current'], place);
      assert.equal([...(await writeReference({ cwd, cache: false })).changed], [], place);
      tally[docs.length === 0 ? 'untouched' : staged ? 'restaged' : 'changed']++;
    }
    rmSync(cwd, { recursive: true });
  }
  assert.ok(
    Object.values(tally).every((count) => count >= 5),
    JSON.stringify(tally),
  );
});

test.run();
