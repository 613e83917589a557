import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compileGlobs, matchesGlobs } from '../../src/config/globs.ts';
import { Listing } from '../../src/git/listing.ts';
import { BuildFiles } from '../../src/packages/files.ts';
import { readGradleSettings } from '../../src/packages/gradle/settings.ts';
import { Packages } from '../../src/packages/index.ts';
import { readJvmBuild } from '../../src/packages/jvm-modules.ts';
import { extensionOf } from '../../src/shared/paths.ts';
import { places, repo } from '../support/repo.ts';

/** Files in memory. `sources` are paths of empty files, separated by spaces. */
function filesOf(files, sources = '') {
  const all = {
    ...Object.fromEntries(
      sources
        .split(/\s+/)
        .filter(Boolean)
        .map((path) => [path, '']),
    ),
    ...files,
  };
  const listing = Listing.ofUntracked(Object.keys(all));
  return new BuildFiles({
    isFile: (path) => path in all,
    paths(folder, patterns, extensions) {
      const globs = compileGlobs(folder, patterns);
      return listing
        .paths()
        .filter((path) => matchesGlobs(globs, path) && extensions?.includes(extensionOf(path)) !== false);
    },
    text: async (path) => (typeof all[path] === 'string' ? all[path] : JSON.stringify(all[path])),
  });
}

async function entries(manifest, sources, files = {}) {
  const found = await new Packages(filesOf({ 'package.json': manifest, ...files }, sources)).at('');
  return Object.fromEntries(found.entries.map(({ subpath, source }) => [subpath, source]));
}

test('a wildcard gives an entry for each source that it matches, except tests and what a longer pattern blocks', async () => {
  const exports = {
    '.': './dist/index.js',
    './tools/*': { types: './dist/types/tools/*.d.ts', import: './dist/tools/*.js' },
    './tools/private/*': null,
    './tools/saw': './dist/saw.js',
    './parts/*': './dist/parts/*/index.js',
    './raw/*': './dist/raw/*',
  };
  const sources = `src/index.ts src/saw.ts src/tools/saw.ts src/tools/axe.ts src/tools/axe.test.ts src/tools/deep/awl.tsx
    src/tools/private/key.ts src/parts/bolt/index.ts src/parts/bolt/thread.ts src/raw/ore.ts`;
  assert.equal(await entries({ exports }, sources), {
    '': 'src/index.ts',
    'tools/saw': 'src/saw.ts',
    'tools/axe': 'src/tools/axe.ts',
    'tools/deep/awl': 'src/tools/deep/awl.tsx',
    'parts/bolt': 'src/parts/bolt/index.ts',
    'raw/ore.js': 'src/raw/ore.ts',
  });
});

test('an entry that has no source says so, and is not taken for another file', async () => {
  const exports = { './made': './dist/made/index.js', './icons/*': './dist/icons/*.js', './*': './*' };
  assert.equal(await entries({ exports }, 'src/index.ts src/a.ts vite.config.ts'), {
    made: undefined,
    'icons/*': undefined,
    '*': undefined,
  });
});

test("a wildcard for a whole output folder is not taken for every script in the package's own folder", async () => {
  assert.equal(await entries({ exports: { './*': './dist/*' } }, 'a/index.ts a/demo.ts tsdown.config.ts'), {
    '*': undefined,
  });
});

test("sources are found through an inherited outDir and rootDir, and through a bundler's config", async () => {
  const files = {
    'tsconfig.build.json': { extends: './configs/base' },
    'configs/base.json': { compilerOptions: { outDir: '${configDir}/o', rootDir: '../code' } },
    'tsup.config.ts': "export default { entry: { cli: 'tools/main.ts' } };",
  };
  const exports = { '.': './o/start.js', './cli': './dist/cli.mjs' };
  assert.equal(await entries({ exports }, 'code/start.ts src/start.ts tools/main.ts', files), {
    '': 'code/start.ts',
    cli: 'tools/main.ts',
  });
});

test('a package without exports has its main file, or else its index file', async () => {
  assert.equal(await entries({ main: 'lib' }, 'lib/index.js index.js'), { '': 'lib/index.js' });
  assert.equal(await entries({}, 'index.js lib/a.js'), { '': 'index.js' });
});

test("an import follows the nearest tsconfig with all that it extends, and the package's imports and name", async () => {
  const packages = new Packages(
    filesOf(
      {
        'config/package.json': { name: '@acme/config' },
        'config/base.json':
          '{ // shared\n "extends": "./base.json", "compilerOptions": { "paths": { "~/*": ["../shared/*"], "~/x/*": ["gone/*", "../x/*"] } } }',
        'a/tsconfig.json': { extends: ['@tsconfig/node20', '@acme/config/base.json'] },
        'a/package.json': { name: 'a', exports: { './b': './dist/b.js' }, imports: { '#in/*': './dist/inner/*.js' } },
      },
      'a/src/b.ts a/src/inner/c.ts shared/d.ts shared/x/e.ts x/e.ts',
    ),
  );
  const resolved = ['./inner/c.js', '#in/c', 'a/b', '~/d', '~/x/e', 'react'].map((specifier) =>
    packages.resolve('a/src/b.ts', specifier),
  );
  assert.equal(await Promise.all(resolved), [
    'a/src/inner/c.ts',
    'a/src/inner/c.ts',
    'a/src/b.ts',
    'shared/d.ts',
    'x/e.ts',
    undefined,
  ]);
});

test('with exports, main opens nothing, and publishConfig replaces the subpaths but not their sources', async () => {
  assert.equal(await entries({ main: 'old.js', exports: { './a': './a.js' } }, 'old.js a.js'), { a: 'a.js' });
  const manifest = {
    name: 'kit',
    exports: { '.': './code/start.ts', './inner': './code/inner.ts' },
    publishConfig: { exports: { '.': './dist/index.js', './plot': './dist/plot.js' } },
  };
  const sources = 'code/start.ts code/inner.ts src/plot.ts';
  assert.equal(await entries(manifest, sources), { '': 'code/start.ts', plot: 'src/plot.ts' });
  const packages = new Packages(filesOf({ 'package.json': manifest }, sources));
  assert.is(await packages.resolve('code/start.ts', 'kit/inner'), 'code/inner.ts');
});

test("an entry has the source of each condition, with Node's first", async () => {
  const exports = {
    '.': { browser: './dist/web.js', types: './dist/types/index.d.ts', default: './dist/index.js' },
    './both': { require: './both.cjs', import: './both.mjs' },
    './parts/*': { types: './typings/*.d.ts', default: './parts/*.js' },
  };
  const sources = 'src/web.ts src/index.ts src/types/index.ts both.cjs both.mjs typings/a.d.ts parts/a.js';
  const found = await new Packages(filesOf({ 'package.json': { exports } }, sources)).at('');
  assert.equal(
    found.entries.map((entry) => entry.sources.join(' ')),
    ['src/index.ts src/web.ts', 'both.cjs both.mjs', 'typings/a.d.ts parts/a.js'],
  );
});

const modules = async (files) =>
  (await readJvmBuild(filesOf(files), '')).modules.map((one) => `${one.name} ${one.folder} ${one.isPublished}`);

test("Gradle's modules have the names and folders of the settings, and the build shows which are published", async () => {
  const files = {
    'settings.gradle': `include ':a', 'libs:b'\n// include 'old'\ninclude("c")\nproject(':c').projectDir = file('./other')\nadd("d")`,
    'a/build.gradle': "plugins { id 'maven-publish' }",
    'libs/b/build.gradle.kts': 'plugins { id("acme-publish") apply false }\n// `maven-publish`',
    'other/api/c.api': '',
    'd/build.gradle.kts': 'plugins { alias(libs.plugins.mavenPublish) }',
    'apart/settings.gradle': '',
    'apart/build.gradle': '',
  };
  assert.equal(await modules(files), [
    'a a true',
    'b libs/b undefined',
    'c other true',
    'apart apart undefined',
    'd d true',
  ]);
});

test("Gradle's settings may name a project's folder in any of the usual ways", async () => {
  const files = {
    'settings.gradle': `def libs = 'libraries'
      include 'a', 'b',
        'c'
      project(':a').projectDir = "$rootDir/first" as File
      findProject(':b')?.projectDir = new File(settingsDir, libs + '/second')
      project(':c').name = 'third'
      println "include 'none'"`,
  };
  assert.equal(await modules(files), ['a first undefined', 'b libraries/second undefined', 'third c undefined']);
});

test("a POM is read as XML, so a plugin's own modules and a broken file list nothing", async () => {
  const files = {
    'pom.xml': `<?xml version="1.0"?><project xmlns="http://maven.apache.org/POM/4.0.0">
      <build><plugins><plugin><configuration><modules><module>java.sql</module></modules></configuration></plugin></plugins></build>
      <profiles><profile><modules><module><![CDATA[my app]]></module><module>b/pom.xml</module></modules></profile></profiles>
    </project>`,
    'my app/pom.xml': '<project><artifactId >app</artifactId></project>',
    'b/pom.xml': '<project><modules <module>',
  };
  assert.equal(await modules(files), ['app my app true', 'b b true']);
});

test("Maven's modules are those of the reactor, and are published unless they skip deployment", async () => {
  const pom = (name, rest = '') =>
    `<project><parent><artifactId>up</artifactId></parent><artifactId>${name}</artifactId>${rest}</project>`;
  const files = {
    'pom.xml': pom('root', '<modules><module>a</module><module>its</module><!-- <module>z</module> --></modules>'),
    'a/pom.xml': pom('acme-test', '<modules><module>..</module></modules>'),
    'its/pom.xml': pom(
      'its',
      '<properties><maven.deploy.skip>true</maven.deploy.skip></properties><modules><module>b</module></modules>',
    ),
    'its/b/pom.xml': pom('b'),
  };
  assert.equal(await modules(files), ['acme-test a true', 'its its false', 'b its/b false']);
});

test('a Maven module is published as it inherits: by a property, or by a plugin that deploys in its place', async () => {
  const plugin = (name, rest = '') => `<plugin><artifactId>${name}-plugin</artifactId>${rest}</plugin>`;
  const child = (rest) => `<project><parent></parent>${rest}</project>`;
  const deploy = plugin('maven-deploy', '<configuration><skip>${isInternal}</skip></configuration>');
  const files = {
    'pom.xml': `<project><properties><isInternal>true</isInternal></properties>
      <modules><module>a</module><module>b</module><module>c</module></modules>
      <build><pluginManagement>${deploy}</pluginManagement></build></project>`,
    'a/pom.xml': child(''),
    'b/pom.xml': child('<properties><isInternal>false</isInternal></properties>'),
    'c/pom.xml': child(`<build>${plugin('central-publishing-maven')}</build>`),
  };
  assert.equal(await modules(files), ['a a false', 'b b true', 'c c true']);
});

test('a manifest that nests too deep is refused by name', () => {
  const exports = `${'{"node":'.repeat(20_000)}"./index.ts"${'}'.repeat(20_000)}`;
  const r = repo({ 'package.json': `{"name":"calc",\n"exports":${exports}}`, 'index.ts': 'export const a = 1;\n' });
  assert.equal(places(r.json('api')), ['error limit-exceeded package.json:2']);
});

test('a block comment nests in Kotlin settings, and not in Groovy ones', () => {
  const text = '/* old /* note */\ninclude(":a")\n// */\ninclude(":b")';
  const included = (isGroovy) => [...readGradleSettings(text, isGroovy, '').projects.keys()];
  assert.equal(included(false), ['b']);
  assert.equal(included(true), ['a', 'b']);
});

test.run();
