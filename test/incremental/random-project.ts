// Generates a small project, and changes to it, that between them have every kind of dependency.
import { stringify } from 'yaml';
import { repo } from '../support/repo.ts';

const NAMES = ['alpha', 'beta', 'beta_v1', 'gamma_v1', 'gamma_v2'];
// Many docs with few directives each, so that a doc seldom has a second dependency to hide a lost one.
const DOCS = ['README.md', 'pkg/a.md', 'pkg/b.md', ...Array.from({ length: 20 }, (_, i) => `docs/${i}.md`)];

const IMPORTS = { ts: `import { f } from 'f';`, py: 'from a import f', kt: 'import a.f', rs: 'use a::f;' };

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

/** Most histories have no symlink, since a doc that shows one is never taken for current. */
let hasLink;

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
      `FILE ${pick(SOURCES)}${pick(['', '#top', '#L5-L6'])}`,
      `FUNS ${pick(['*_v?', 'beta*', 'one.*'])}`,
      ...(hasLink ? ['FILE link.txt'] : []),
      `API ${name()}`,
      `FUN ${name()} imports=true`,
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
export function changes(r, dice, form) {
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
    () => r.write({ 'notes.txt': `note ${below(1000)}\n` }),
    tweak(/^(package \w+\n)?/, `$&${IMPORTS[source.split('.')[1]] ?? ''}\n`),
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

/** Returns the repository, and the form of its config. */
export function randomProject(seed, dice) {
  [SOURCES, hasLink] = [sourcesFor(seed), seed % 3 === 1];
  const form = CONFIG_FORMS[seed % CONFIG_FORMS.length];
  const r = repo(form(config(dice)));
  for (const path of SOURCES) r.write({ [path]: sourceText(dice, path) });
  for (const path of DOCS) r.write({ [path]: docText(dice) });
  if (hasLink) link(r, dice);
  return { r, form };
}
