// Generates a repository with an npm package and a Gradle build, set up as `korro init` leaves it and with API pages in
// git, and changes to its manifests, build files and re-exports.
import { repo } from '../support/repo.ts';

const FUNCTIONS = ['add', 'sub', 'mul'];
const PARTS = ['js/src/a.ts', 'js/src/b.ts', 'js/src/deep/index.ts'];
const MODULES = ['core', 'extra', 'samples'];

const partText = ({ some, below }) =>
  ['add', ...some(FUNCTIONS.slice(1))]
    .map((name) => `/** Version ${below(2)}. */\nexport function ${name}(): number {\n  return ${below(3)};\n}\n`)
    .join('');

const indexText = ({ pick, some }) =>
  [
    pick(["export * from './a.ts';", "export { add } from './a';", "export { add as plus } from './a.js';"]),
    ...some(["export { add as sum } from './b.ts';", "export * as deep from './deep';", "export * from './more';"]),
  ].join('\n');

const manifest = ({ pick }) => ({
  name: pick(['calc', 'calc', '@acme/calc']),
  type: 'module',
  ...pick([
    { exports: './src/index.ts' },
    { exports: { '.': './dist/index.js', './b': './dist/b.js' } },
    { exports: { '.': './dist/index.js', './*': './dist/*.js' } },
    { main: './dist/index.js' },
    {
      exports: './src/index.ts',
      publishConfig: { exports: { '.': './dist/index.js', './deep': './dist/deep/index.js' } },
    },
  ]),
});

const aliases = ({ pick }, up = '.') => ({
  compilerOptions: { paths: { '@math': [`${up}/${pick(PARTS).slice('js/'.length)}`] } },
});

const tsConfig = (dice) =>
  dice.pick([{ extends: './paths.jsonc' }, { extends: './.tsconfig' }, { extends: 'shared/base.json' }, aliases(dice)]);

const testText = ({ pick, below }, name) =>
  `import { add } from '${pick(['@math', '@math', '../src/a.ts', '../src/b', '../src/deep', '../src'])}';\n\n` +
  `test('${name}', () => {\n  expect(add()).toBe(${below(3)});\n});\n`;

const kotlinText = ({ pick, below }, module) =>
  `package ${module}\n\n/** Version ${below(2)}.${pick(['', ' !{note.txt}', '\n * @sample shown\n'])} */\n` +
  `open class ${module.toUpperCase()}${module === 'extra' ? pick(['', ' : core.CORE()']) : ''} {\n  fun run() { go(${below(3)}) }\n}\n`;

const settings = ({ some }) =>
  `include(${['core', ...some(MODULES.slice(1))].map((name) => `"${name}"`).join(', ')})\n`;

const docText = ({ pick }) =>
  pick([
    ...['FUN first', 'FUN second', 'FUN shown', 'API CORE', 'API EXTRA', 'FILE note.txt'].map(
      (directive) => `<!---${directive}-->\n<!---END-->\n`,
    ),
    `\`\`\`ts\nimport { ${pick([...FUNCTIONS, 'plus', 'sum'])} } from '${pick(['calc', 'calc/b'])}';\n\`\`\`\n`,
    `\`\`\`kotlin\nimport ${pick(['core.CORE', 'extra.EXTRA'])}\n\`\`\`\n`,
  ]);

const DOCS = ['README.md', ...Array.from({ length: 9 }, (_, i) => `docs/${i}.md`)];
const sourceOf = (module) => `${module}/src/main/kotlin/${module.toUpperCase()}.kt`;

/** For each file, what makes a new version of it. A file that may be absent has `null` among its versions. */
const versionsOf = (dice) => ({
  'js/package.json': () => manifest(dice),
  'js/src/index.ts': () => indexText(dice),
  'js/tsconfig.json': () => tsConfig(dice),
  'settings.gradle.kts': () => settings(dice),
  'js/paths.jsonc': () => JSON.stringify(aliases(dice)),
  'js/.tsconfig': () => JSON.stringify(aliases(dice)),
  'shared/base.json': () => aliases(dice, '../js'),
  'samples/api/samples.api': () => dice.pick([null, 'public final class samples/SAMPLES\n']),
  'js/test/tsconfig.json': () => dice.pick([null, aliases(dice, '..')]),
  'js/src/more.ts': () => dice.pick([null, "export { add as more } from './b.ts';\n"]),
  'samples/build.gradle.kts': () => dice.pick([null, '', 'plugins { `maven-publish` }\n']),
  'js/test/first.test.ts': () => testText(dice, 'first'),
  'js/test/second.test.ts': () => testText(dice, 'second'),
  'core/src/test/kotlin/Shown.kt': () => `package core\n\nfun shown() {\n  go(${dice.below(3)})\n}\n`,
  'note.txt': () => `note ${dice.below(3)}\n`,
  'pom.xml': () =>
    dice.pick([null, null, '<project><artifactId>all</artifactId><modules><module>core</module></modules></project>']),
  ...Object.fromEntries(PARTS.map((path) => [path, () => partText(dice)])),
  ...Object.fromEntries(MODULES.map((module) => [sourceOf(module), () => kotlinText(dice, module)])),
});

export function packageChanges(r, dice) {
  return [
    ...Object.entries(versionsOf(dice)).map(
      ([path, version]) =>
        () =>
          r.write({ [path]: version() }),
    ),
    () => r.write({ [dice.pick(DOCS)]: docText(dice) }),
    () => r.write({ 'extra/README.md': dice.pick([null, docText(dice)]) }),
    () => r.write({ [dice.pick([...PARTS, sourceOf('extra')])]: null }),
  ];
}

export function randomPackage(dice) {
  const r = repo({ 'shared/package.json': { name: 'shared', private: true }, 'README.md': '# Calc\n' });
  for (const [path, version] of Object.entries(versionsOf(dice))) r.write({ [path]: version() });
  r.korro('init', '--no-hook');
  r.write({
    '.korrorc.json': {
      ...JSON.parse(r.read('.korrorc.json')),
      ignoreMissing: true,
      verify: { hook: dice.below(2) === 0 },
      api: {
        out: 'docs/api',
        format: 'markdown',
        sources: dice.pick([undefined, undefined, ['js/src', '*/src/main']]),
      },
    },
  });
  return r.write(Object.fromEntries(DOCS.map((path) => [path, docText(dice)])));
}
