import { createRequire } from 'node:module';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, places, repo, ROOT } from '../../support/repo.ts';
import { example, GUIDE, nx, SAMPLE } from '../tasks/monorepo.ts';

const require = createRequire(import.meta.url);
const plugin = require(`${ROOT}/dist/nx.cjs`);

/** Asks the plugin as the daemon does: again and again in one process. */
async function infer(made) {
  const files = made.git('ls-files', '-co', '--exclude-standard').trim().split('\n');
  const nodes = await plugin.createNodesV2[1](files, undefined, { workspaceRoot: made.dir });
  return Object.assign({}, ...nodes.map(([, { projects }]) => projects));
}

const cached = ({ targets }) => Object.keys(targets).filter((name) => targets[name].cache);

test('the generator registers the plugin once, and keeps the comments in nx.json', () => {
  const text = '{\n  // Ours.\n  "analytics": false // No.\n}\n';
  const made = example('nx', { 'nx.json': text });
  assert.equal(places(made.json('doctor', '--no-hook')), ['error task-missing nx.json:0']);
  for (const round of [1, 2]) {
    assert.is(nx(made, ['g', 'korro:init']).status, 0, `round ${round}`);
    assert.is(made.read('nx.json'), text.replace(' // No.', ', // No.\n  "plugins": ["korro/nx"]'));
  }
});

test("doctor passes the example, and names what a user's targetDefaults leave out or cache", () => {
  const made = example('nx');
  const sound = made.json('doctor', '--no-hook');
  assert.equal([sound.status, sound.runners], [0, { Nx: ['docs:korro-check', 'docs:korro', 'docs:korro-build'] }]);
  const targetDefaults = { 'korro-check': { inputs: ['{projectRoot}/**/*'] }, korro: { cache: true } };
  made.write({ 'nx.json': { ...JSON.parse(made.read('nx.json')), targetDefaults } });
  const { status, stderr } = made.korro('doctor', '--no-hook');
  assert.is(status, 1);
  assert.match(stderr, `(inputs-missing)\n   ${SAMPLE}\n   remove "inputs" from targetDefaults`);
  assert.match(stderr, 'docs:korro is cached');
});

test('a broken config or doc leaves the graph standing, and fails the check', () => {
  const made = example('nx', { 'packages/docs/.korrorc.json': '{ "samples": ', 'packages/text/a.md': '<!---FUN a-->' });
  const { status, output } = nx(made, ['run-many', '-t', 'korro-check', '--output-style=static']);
  assert.is(status, 1);
  assert.match(output, 'packages/docs/.korrorc.json:1  error');
  assert.match(output, 'packages/text/a.md:1  error');
});

test('a config that ends the process gives targets that always run', async () => {
  const projects = await infer(example('nx', { 'packages/text/korro.config.cjs': 'process.exit(3);' }));
  assert.equal(Object.keys(projects['packages/docs'].targets), ['korro-check', 'korro', 'korro-build']);
  assert.equal(cached(projects['packages/docs']), []);
});

test('an edit to a module that the config imports is seen by a process that lives on', async () => {
  const made = example('nx', {
    'packages/docs/.korrorc.json': null,
    'packages/docs/korro.config.cjs': "module.exports = { samples: require('../../where.cjs') };",
    'where.cjs': "module.exports = '../math/test/*.ts';",
  });
  const outside = async () =>
    (await infer(made))['packages/docs'].targets['korro-check'].inputs.filter(
      (input) => !/docs\/|gitattributes/.test(input),
    );
  assert.equal(await outside(), ['{workspaceRoot}/packages/math/test/*.ts', '{workspaceRoot}/where.cjs']);
  made.edit('where.cjs', 'math/test', 'text/src');
  assert.equal(await outside(), ['{workspaceRoot}/packages/text/src/*.ts', '{workspaceRoot}/where.cjs']);
});

test("Korro's version is among the options, which Nx hashes", async () => {
  const { options } = (await infer(example('nx')))['packages/docs'].targets['korro-check'];
  assert.is(options.env.KORRO_VERSION.split('+')[0], require(`${ROOT}/package.json`).version);
});

test('a doc that Nx does not list is hashed from the disk', async () => {
  const made = example('nx', { '.nxignore': 'guide.md\n' });
  const { inputs } = (await infer(made))['packages/docs'].targets['korro-check'];
  assert.equal(
    inputs.filter((input) => input.includeIgnored),
    [{ fileset: `{workspaceRoot}/${GUIDE}`, includeIgnored: true }],
  );
});

test('under an Nx that cannot hash ignored outputs, nothing that reads them is cached', async () => {
  const made = repo({ '.gitignore': 'build', 'site/.korrorc.json': { outputs: 'build/out' }, 'site/a.md': block('a') });
  const { site } = await infer(made);
  assert.equal([site.name, cached(site)], ['site-docs', []]);
  made.write({ 'site/.korrorc.json': { outputs: 'out' }, 'site/out/a': 'Kept in git.' });
  assert.equal(cached((await infer(made)).site), ['korro-check', 'korro-build']);
});

test('doctor says so when the graph fails to build', () => {
  const made = example('nx', {
    'broken.cjs': `exports.createNodes = exports.createNodesV2 = ['nx.json', () => { throw new Error('no nodes'); }];`,
  });
  made.edit('nx.json', '"korro/nx"', '"korro/nx", "./broken.cjs"');
  const { status, diagnostics } = made.json('doctor', '--no-hook');
  assert.equal([status, diagnostics.map(({ code }) => code)], [1, ['runner-failed']]);
  assert.match(JSON.stringify(diagnostics), 'no nodes');
});

test.run();
