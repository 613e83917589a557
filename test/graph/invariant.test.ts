import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { random, seeds } from '../support/random.ts';
import { repo } from '../support/repo.ts';

const NAMES = ['alpha', 'beta', 'beta_v1', 'gamma_v1', 'gamma_v2'];
const DOCS = ['README.md', 'docs/a.md', 'docs/b.md', 'pkg/c.md'];

/** For each language, a file of functions in a package. */
const LANGUAGES = {
  ts: (scope, bodies) =>
    `describe('${scope}', () => {\n${bodies.map(([name, body]) => `it('${name}', () => {\n${body}\n});\n`).join('')}});\n`,
  py: (_, bodies) => bodies.map(([name, body]) => `def ${name}():\n${body}\n`).join(''),
  go: (scope, bodies) => `package ${scope}\n${bodies.map(([name, body]) => `func ${name}() {\n${body}\n}\n`).join('')}`,
  rs: (_, bodies) => bodies.map(([name, body]) => `fn ${name}() {\n${body}\n}\n`).join(''),
  java: (scope, bodies) =>
    `class ${scope} {\n${bodies.map(([name, body]) => `void ${name}() {\n${body}\n}\n`).join('')}}\n`,
  cs: (scope, bodies) =>
    `class ${scope} {\n${bodies.map(([name, body]) => `void ${name}() {\n${body}\n}\n`).join('')}}\n`,
  kt: (scope, bodies) => `package ${scope}\n${bodies.map(([name, body]) => `fun ${name}() {\n${body}\n}\n`).join('')}`,
};

/** Few enough that a name is often unique. Each history takes one more language in turn. */
let SOURCES;
const sourcesFor = (seed) => {
  const extensions = Object.keys(LANGUAGES);
  return ['src/one.kt', ...['src/two', 'pkg/one'].map((stem) => `${stem}.${extensions[seed % extensions.length]}`)];
};

function sourceText({ pick, some, below }, path) {
  const extension = path.split('.')[1];
  const comment = extension === 'py' ? '#' : '//';
  const body = () =>
    pick([
      `  f(${below(3)});`,
      `  ${comment} SampleStart\n  g(${below(3)});\n  ${comment} SampleEnd\n  h(${below(3)});`,
    ]);
  const names = some(some(NAMES).concat(pick(NAMES)));
  return `${comment} #region top\n${comment} ${below(2)}\n${comment} #endregion\n${LANGUAGES[extension](
    pick(['one', 'two']),
    names.map((name) => [name, body()]),
  )}`;
}

function docText({ pick, some, below }) {
  const name = () => pick([...NAMES, 'gamma']);
  const directive = () =>
    pick([
      `FUN ${name()}`,
      `FUN ${name()}`,
      `FUN ${name()} link=true`,
      `FUN ${pick(['one', 'two'])}.${name()}`,
      `FUN ${pick(SOURCES)}#${name()}`,
      `DECL ${name()}`,
      `FUNS ${pick(['*_v?', 'beta*', 'one.*'])}`,
      `FILE ${pick(SOURCES)}${pick(['', '#top', '#L5-L6'])}`,
      'FILE link.txt',
    ]);
  const imports = some(['one', 'two', pick(SOURCES)]).map((scope) => `<!---IMPORT ${scope}-->\n`);
  return (
    imports.join('') + Array.from({ length: 2 + below(4) }, () => `<!---${directive()}-->\n<!---END-->\n`).join('\n')
  );
}

const config = ({ pick }) => ({
  ignoreMissing: true,
  samples: pick(['**', '**', 'src', ['**', '!**/one.*'], '../src']),
  docs: pick(['**', '**', 'docs']),
  outputs: pick([[], 'out']),
  groupSamples: pick([
    undefined,
    { funSuffix: { _v1: {}, _v2: {} } },
    { beforeSample: 'N', funSuffix: { _v1: { N: 'One' }, _v2: { N: 'Two' } } },
  ]),
});

function link(r, { pick }) {
  r.run('ln', ['-sfn', pick(SOURCES), 'link.txt']);
}

function change(r, dice) {
  const { pick, below } = dice;
  const source = pick(SOURCES);
  const tweak = (from, to) => () => r.has(source) && r.write({ [source]: r.read(source).replace(from, to) });
  const move = (from, to) => from !== to && r.has(from) && r.write({ [to]: r.read(from), [from]: null });
  pick([
    () => r.write({ [source]: sourceText(dice, source) }),
    () => r.write({ [source]: sourceText(dice, source) }),
    tweak(/\(\d\)/g, () => `(${below(3)})`),
    tweak(/\(\d\)/, `(${below(9)})`),
    tweak(/^/, '\n'),
    tweak(pick(NAMES), pick(NAMES)),
    tweak(/Sample(End|Start)/, 'gone'),
    () => r.write({ [source]: null }),
    () => move(source, pick(SOURCES.filter((other) => other.endsWith(source.slice(-3))))),
    () => move(pick(DOCS), pick(DOCS)),
    () => r.write({ [pick(DOCS)]: docText(dice) }),
    () =>
      r.write({ [`out/${pick(['one', 'two'])}.${pick([...NAMES, 'gamma'])}`]: pick([null, `\nout ${below(3)}\n`]) }),
    () => r.write({ '.korrorc.json': config(dice) }),
    () => r.write({ 'pkg/.korrorc.json': pick([null, config(dice)]) }),
    () => r.write({ 'src/.korro-files.json': pick([null, null, '{}']) }),
    () => link(r, dice),
  ])();
}

const staleOf = ({ docs }) => docs.filter(({ status }) => status === 'stale').map(({ path }) => path);

test('after any change, an incremental run leaves nothing for a full run with no cache to do', async () => {
  const tally = { updated: 0, spared: 0, hooks: 0 };
  for (const seed of seeds(14)) {
    const dice = random(seed);
    SOURCES = sourcesFor(seed);
    const r = repo({ '.korrorc.json': config(dice) });
    for (const path of SOURCES) r.write({ [path]: sourceText(dice, path) });
    for (const path of DOCS) r.write({ [path]: docText(dice) });
    link(r, dice);
    const cwd = r.dir;
    await update({ cwd, cache: false });
    for (let step = 0; step < 6; step++) {
      r.save();
      for (let i = dice.below(2); i >= 0; i--) change(r, dice);
      const full = await check({ cwd, cache: false });
      const staged = dice.below(2) === 0;
      if (staged) r.git('add', '-A');
      const report = await update(staged ? { cwd, staged } : { cwd, since: 'HEAD' });
      const place = `seed ${seed}, step ${step}`;
      if (staged && report.diagnostics.some(({ severity }) => severity === 'error')) {
        assert.equal(await check({ cwd, cache: false }), full, `${place}: a stopped commit changes nothing`);
        await update({ cwd, since: 'HEAD' });
      } else if (staged) tally.hooks++;
      assert.equal(staleOf(await check({ cwd, cache: false })), [], place);
      tally.updated += staleOf(full).length;
      tally.spared += Math.max(0, full.docs.length - report.docs.length);
    }
    rmSync(cwd, { recursive: true });
  }
  console.log(tally);
  assert.ok(Object.values(tally).every((count) => count > 20));
});

test.run();
