import fs from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, folder, kotlin, repo, ROOT } from './support/repo.ts';
import { TOOLS } from './support/tools.ts';

// Under `npm test` these describe this checkout, and would misdirect an install elsewhere.
for (const name of Object.keys(process.env))
  if (/^npm_(package_|lifecycle_|config_(local_prefix|loglevel|user_agent)$)/.test(name)) delete process.env[name];

const env = {
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

function run(place, command, ...args) {
  const own = join(TOOLS, '.bin', command);
  const { status, stdout, output } = place.run(fs.existsSync(own) ? own : command, args, { env });
  assert.is(status, 0, `${command} ${args.join(' ')}\n${output}`);
  return stdout;
}

/** Korro's sources as a fresh clone has them. Building in the checkout would pull dist/ from under the other tests. */
function clone() {
  const made = repo();
  const filter = (path) => !['.git', 'node_modules', 'dist', 'build'].includes(basename(path));
  for (const name of fs.readdirSync(ROOT)) fs.cpSync(join(ROOT, name), made.path(name), { recursive: true, filter });
  return made.save();
}

const packer = clone();
fs.symlinkSync(join(ROOT, 'node_modules'), packer.path('node_modules'));

const [packed] = JSON.parse(run(packer, 'npm', 'pack', '--json'));
const tarball = packer.path(packed.filename);
const source = clone();
const gitUrl = `git+${pathToFileURL(source.dir)}`;
// pnpm builds a package from git only if that very commit is allowed.
const pinned = `${gitUrl}#${source.git('rev-parse', 'HEAD').trim()}`;

test('the tarball holds what users need and no more', () => {
  assert.equal(packed.files.map(({ path }) => path).sort(), [
    'LICENSE',
    'NOTICE',
    'README.md',
    'dist/NOTICE',
    'dist/cli.cjs',
    'dist/index.d.ts',
    'dist/index.js',
    'dist/korro.cjs',
    'dist/nx-init.schema.json',
    'dist/nx-worker.cjs',
    'dist/nx.cjs',
    'dist/nx.d.cts',
    ...fs
      .readdirSync(join(ROOT, 'src/runners/reporters'))
      .map((name) => `dist/reporters/${name}`)
      .sort(),
    'dist/site/NOTICE.txt',
    'dist/site/icon.svg',
    'dist/site/site.css',
    'dist/site/site.js',
    'dist/tree-sitter-c_sharp.wasm',
    'dist/worker.cjs',
    'generators.json',
    'hooks/pre-commit',
    'korro.schema.json',
    'package.json',
  ]);
});

test('publint and are-the-types-wrong find nothing', () => {
  run(packer, 'publint', 'run', tarball, '--strict');
  run(packer, 'attw', tarball, '--profile', 'esm-only', '--no-definitely-typed');
});

test('the notice has the licence of each package in a bundle', () => {
  const notice = packer.read('dist/NOTICE');
  const named = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort();
  const bundled = named(packer.read('dist/index.js'), /^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
  const listed = named(notice, /^={80}\n(\S+)/gm);
  assert.ok(bundled.includes('micromatch'));
  assert.equal(
    bundled.filter((name) => !listed.includes(name)),
    [],
  );
  assert.ok(notice.includes(fs.readFileSync(join(ROOT, 'node_modules/micromatch/LICENSE'), 'utf8').trim()));
});

test('the types stand alone, and export only the public surface', () => {
  const user = folder({
    'node_modules/korro/package.json': packer.read('package.json'),
    'node_modules/korro/dist/index.d.ts': packer.read('dist/index.d.ts'),
    'node_modules/korro/dist/nx.d.cts': packer.read('dist/nx.d.cts'),
    'tsconfig.json': {
      compilerOptions: { strict: true, module: 'nodenext', lib: ['es2022'], types: [], noEmit: true },
    },
    'nx.cts': `import { createNodesV2 } from 'korro/nx';\nexport const glob: string = createNodesV2[0];`,
    'use.mts': [
      `import { check, defineConfig, type Report } from 'korro';`,
      `export const report: Report = await check({ changed: true });`,
      `defineConfig({ docs: 1 });`,
      `import type { CommonOptions } from 'korro';`,
    ].join('\n'),
  });
  const { stdout } = user.run(join(ROOT, 'node_modules/.bin/tsc'), []);
  assert.equal(stdout.match(/^\S+(?=,\d+\): error)/gm), ['use.mts(3', 'use.mts(4']);
});

// Each parser and config loader is a dependency of its own, so the project uses them all.
const PROJECT = {
  'package.json': { name: 'user', private: true, type: 'module' },
  '.gitignore': 'node_modules\n',
  'korro.config.ts': `import { defineConfig } from 'korro';\nexport default defineConfig({ samples: 'test/**' });\n`,
  'test/A.kt': kotlin({ a: 'a(1)' }),
  'test/b.test.ts': `test('b', () => {\n  b(1);\n});\n`,
  'test/c.py': 'def c():\n    c(1)\n',
  'doc.md': block('a') + block('b') + block('c'),
};

const INSTALLS = [
  ['npm', 'a tarball', ['install', '-D', tarball]],
  ['pnpm', 'a tarball', ['add', '-D', tarball]],
  ['npm', 'a path', ['install', '-D', source.dir]],
  // Each of these installs Korro's own dependencies and builds it again.
  ...(process.env.THOROUGH
    ? [
        ['npm', 'a git URL', ['install', '-D', gitUrl]],
        ['pnpm', 'a git URL', ['add', '-D', `--allow-build=korro@${pinned}`, pinned]],
      ]
    : []),
  ['pnpm', 'a path that is built', ['add', '-D', packer.dir]],
] as const;

for (const [manager, from, args] of INSTALLS) {
  test(`installed by ${manager} from ${from}, Korro updates docs, and its hook keeps them current`, () => {
    const user = repo(PROJECT);
    run(user, manager, ...args);
    const korro = user.path('node_modules/.bin/korro');
    assert.is(user.run(korro, ['--quiet']).output, '');
    assert.is(user.run(korro, ['install']).status, 0);
    user.save().edit('test/A.kt', 'a(1)', 'a(2)');
    assert.is(user.commit('-a').status, 0);
    assert.is(user.committed('doc.md'), block('a', 'a(2)') + block('b', 'b(1);', 'ts') + block('c', 'c(1)', 'python'));
    assert.is(user.run(korro, ['api']).status, 0);
    assert.ok(user.has('build/korro/api/korro-assets/site.js'));
    const script = `console.log(Object.keys(require('korro')).join(), require('korro/nx').name)`;
    assert.is(user.run(process.execPath, ['-e', script]).stdout, 'check,clean,defineConfig,update,verify korro/nx\n');
  });
}

test('installed by Yarn with Plug’n’Play, the hook, the parsers and the Nx plugin work', () => {
  const registry = run(packer, 'npm', 'config', 'get', 'registry').trim();
  const user = repo({
    ...PROJECT,
    '.gitignore': '.yarn\n.pnp.*\n',
    '.yarnrc.yml': { enableTelemetry: false, enableImmutableInstalls: false, npmRegistryServer: registry },
    'yarn.lock': '',
  });
  run(user, 'yarn', 'add', '-D', `korro@file:${tarball}`);
  run(user, 'yarn', 'korro');
  run(user, 'yarn', 'korro', 'install');
  user.save().edit('test/b.test.ts', 'b(1)', 'b(2)').edit('test/c.py', 'c(1)', 'c(2)');
  assert.is(user.commit('-a').output, 'korro: restaged doc.md\n');
  assert.is(user.committed('doc.md'), block('a', 'a(1)') + block('b', 'b(2);', 'ts') + block('c', 'c(2)', 'python'));
  // A config in code brings Yarn's loader for ES modules with it. The parsers must also load without that.
  user.write({ 'korro.config.ts': null }).save().edit('test/b.test.ts', 'b(2)', 'b(3)');
  assert.is(user.commit('-a').output, 'korro: restaged doc.md\n');
  const script = `require('korro/nx').createNodes[1](['doc.md'], {}, { workspaceRoot: process.cwd() })
    .then(([[, { projects }]]) => console.log(projects['.'].targets['korro-check'].cache))`;
  assert.match(run(user, 'yarn', 'node', '-e', script), 'true');
});

test.run();
