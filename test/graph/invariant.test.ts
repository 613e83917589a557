import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stringify } from 'yaml';
import { check, update } from '../../src/index.ts';
import { random, seeds } from '../support/random.ts';
import { repo } from '../support/repo.ts';

const NAMES = ['alpha', 'beta', 'beta_v1', 'gamma_v1', 'gamma_v2'];
// Many docs with few directives each, so that a doc seldom has a second dependency to hide a lost one.
const DOCS = ['README.md', 'pkg/a.md', 'pkg/b.md', ...Array.from({ length: 20 }, (_, i) => `docs/${i}.md`)];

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
  const names = some(NAMES).concat(pick(NAMES));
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
      `API ${name()}`,
    ]);
  const imports = pick([[], [], some(['one', 'two', pick(SOURCES)])]).map((scope) => `<!---IMPORT ${scope}-->\n`);
  return (
    imports.join('') + Array.from({ length: 1 + below(2) }, () => `<!---${directive()}-->\n<!---END-->\n`).join('\n')
  );
}

const config = ({ pick }) => ({
  ignoreMissing: true,
  samples: pick(['**', '**', 'src', ['**', '!**/one.*'], '../src']),
  docs: pick(['**', '**', 'docs']),
  outputs: pick([[], 'out', 'out', 'out']),
  groupSamples: pick([
    undefined,
    { funSuffix: { _v1: {}, _v2: {} } },
    { beforeSample: 'N', funSuffix: { _v1: { N: 'One' }, _v2: { N: 'Two' } } },
  ]),
});

const NO_CONFIG = Object.fromEntries(
  ['.korrorc.json', '.korrorc.yaml', 'package.json', 'korro.config.cjs', 'base.json'].map((name) => [name, null]),
);

/** The files of one config, in each form that it can take. */
const CONFIG_FORMS = [
  (settings) => ({ '.korrorc.json': settings }),
  (settings) => ({ '.korrorc.yaml': stringify(settings) }),
  (settings) => ({ 'package.json': { korro: settings } }),
  (settings) => ({ 'korro.config.cjs': `module.exports = ${JSON.stringify(settings)};` }),
  (settings) => ({ '.korrorc.json': { $import: './base.json' }, 'base.json': settings }),
];

function link(r, { pick }) {
  r.run('ln', ['-sfn', pick(SOURCES), 'link.txt']);
}

/** Every kind of change. `form` is the one that the history's config starts in. */
function changes(r, dice, form) {
  const { pick, some, below } = dice;
  const source = pick(SOURCES);
  const tweak = (from, to) => () => r.has(source) && r.write({ [source]: r.read(source).replace(from, to) });
  const move = (from, to) => from !== to && r.has(from) && r.write({ [to]: r.read(from), [from]: null });
  const outputs = ['one', 'two'].flatMap((scope) => [...NAMES, 'gamma'].map((name) => `out/${scope}.${name}`));
  return [
    () => r.write({ [source]: sourceText(dice, source) }),
    tweak(/\(\d\)/g, () => `(${below(3)})`),
    () => r.write(Object.fromEntries(some(outputs).map((path) => [path, pick([null, `\nout ${below(9)}\n`])]))),
    tweak(/^/, '\n'),
    () => r.write(form(config(dice))),
    tweak(pick(NAMES), pick(NAMES)),
    () => r.write({ [pick(DOCS)]: docText(dice) }),
    () => link(r, dice),
    tweak(/\(\d\)/, `(${below(9)})`),
    () => r.write({ 'src/.korro-files.json': r.has('src/.korro-files.json') ? null : '{}' }),
    tweak(/Sample(End|Start)/, 'gone'),
    () => r.write({ 'src/.korro-files.json': null }),
    () => r.write({ [source]: null }),
    () => move(source, pick(SOURCES.filter((other) => other.endsWith(source.slice(-3))))),
    () => move(pick(DOCS), pick(DOCS)),
    () => r.write({ ...NO_CONFIG, ...pick(CONFIG_FORMS)(config(dice)) }),
    () => r.write({ 'pkg/.korrorc.json': pick([null, config(dice)]) }),
    tweak(/\b(alpha|beta)\(\)/g, `$1(${source.endsWith('.kt') ? 'n: Int' : ''})`),
  ];
}

const staleOf = ({ docs }) => docs.filter(({ status }) => status === 'stale').map(({ path }) => path);

test('after any change, an incremental run leaves nothing for a full run with no cache to do', async () => {
  const tally = { updated: 0, spared: 0, hooks: 0 };
  for (const seed of seeds(14)) {
    const dice = random(seed);
    SOURCES = sourcesFor(seed);
    const form = CONFIG_FORMS[seed % CONFIG_FORMS.length];
    const r = repo(form(config(dice)));
    for (const path of SOURCES) r.write({ [path]: sourceText(dice, path) });
    for (const path of DOCS) r.write({ [path]: docText(dice) });
    link(r, dice);
    const cwd = r.dir;
    await update({ cwd, cache: false });
    for (let step = 0; step < 9; step++) {
      r.save();
      // The kinds take turns, so that a short run has them all. Now and then a second change joins one.
      const kinds = changes(r, dice, form);
      kinds[(seed * 9 + step) % kinds.length]();
      if (dice.below(4) === 0) dice.pick(changes(r, dice, form))();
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
