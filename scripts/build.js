// Bundles the CLI, the library and the Nx plugin into dist/. Development dependencies are bundled; the others are loaded on demand.
import { chmodSync, copyFileSync, cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { build } from 'esbuild';
import { declarationsOf } from './declarations.js';
import { noticeOf } from './notice.js';

process.chdir(`${import.meta.dirname}/..`);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const sources = readdirSync('src', { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => `${entry.parentPath}/${entry.name}`);
const checksum = [...sources.sort(), 'package.json'].reduce((sum, file) => crc32(readFileSync(file), sum), 0);

// `npm run coverage` needs source maps, to count what the tests run through the built CLI.
const sourcemap = process.argv.includes('--source-maps');

const CSHARP_GRAMMAR = 'node_modules/tree-sitter-c-sharp/tree-sitter-c_sharp.wasm';

const shared = {
  sourcemap,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies),
  loader: { '.css': 'text', '.txt': 'text' },
  logLevel: 'warning',
  metafile: true,
  define: { KORRO_BUILD: String(checksum) },
};

// Code that runs through `vm` has no `import()`; Node 20.19 can `require` an ES module instead.
const commonJs = {
  ...shared,
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { ...shared.define, 'import.meta.url': 'moduleUrl.href' },
  banner: {
    js: '"use strict";const moduleUrl = { get href() { return require("node:url").pathToFileURL(__filename).href; } };',
  },
};

const esModule = {
  ...shared,
  format: 'esm',
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
  },
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...commonJs,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    minifyWhitespace: !sourcemap,
    legalComments: 'none',
  }),
  // The hook script reads the second line of this file, to tell whether its gate is this build's.
  build({
    ...commonJs,
    entryPoints: [sourcemap ? 'scripts/launch-plainly.js' : 'src/cli/launch.ts'],
    outfile: 'dist/korro.cjs',
    banner: { js: `#!/usr/bin/env node\n// korro build ${checksum}${sourcemap ? `\n${commonJs.banner.js}` : ''}` },
  }),
  build({ ...commonJs, entryPoints: ['src/engine/worker.ts'], outfile: 'dist/worker.cjs' }),
  build({ ...esModule, entryPoints: ['src/index.ts'], outfile: 'dist/index.js' }),
  build({ ...commonJs, entryPoints: ['src/integrations/nx/plugin.ts'], outfile: 'dist/nx.cjs' }),
  build({ ...commonJs, entryPoints: ['src/integrations/nx/worker.ts'], outfile: 'dist/nx-worker.cjs' }),
]);
// What the HTML reference copies into every site. Its notice goes along, as a site is published on its own.
const site = await build({
  entryPoints: ['site.ts', 'site.css', 'icon.svg'].map((name) => `src/api/formats/html/browser/${name}`),
  outdir: 'dist/site',
  bundle: true,
  minify: true,
  target: ['chrome123', 'firefox120', 'safari17.5'],
  loader: { '.svg': 'copy' },
  banner: { js: '/*! Korro, Apache-2.0. For the packages bundled here, see NOTICE.txt. */' },
  logLevel: 'warning',
  metafile: true,
});
writeFileSync('dist/site/NOTICE.txt', noticeOf([site.metafile]));
// esbuild leaves such characters in regular expressions, and one of them makes the whole text twice as slow to load.
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.cjs', readFileSync('dist/cli.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escaped));
writeFileSync('dist/index.d.ts', declarationsOf('src/index.ts'));
writeFileSync('dist/nx.d.cts', declarationsOf('src/integrations/nx/plugin.ts'));
writeFileSync(
  'dist/NOTICE',
  noticeOf(
    [...bundles, site].map(({ metafile }) => metafile),
    [CSHARP_GRAMMAR],
  ),
);
copyFileSync(CSHARP_GRAMMAR, 'dist/tree-sitter-c_sharp.wasm');
copyFileSync('src/integrations/nx/init.schema.json', 'dist/nx-init.schema.json');
// These scripts run inside the user's test runner, so they are not bundled.
cpSync('src/runners/reporters', 'dist/reporters', { recursive: true });
chmodSync('dist/korro.cjs', 0o755);
