import fs from 'node:fs';
import { join } from 'node:path';
import { CLI, Repo, repo, ROOT } from '../../support/repo.ts';
import { TOOLS } from '../../support/tools.ts';

Object.assign(process.env, {
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  NX_NO_CLOUD: 'true',
  NX_DAEMON: 'false',
  NX_TUI: 'false',
  npm_config_update_notifier: 'false',
});
// A machine's own cache settings must not send a test anywhere.
for (const key of Object.keys(process.env))
  if (/^(TURBO_(API|TOKEN|TEAM)|NX_(SELF_HOSTED|CLOUD|HEAD|BASE))/.test(key)) delete process.env[key];

export const GUIDE = 'packages/docs/guide.md';
export const SAMPLE = 'packages/math/test/mean.test.ts';
export const UNRELATED = 'packages/text/src/shout.ts';

/** What installing would leave, without a registry. */
export function install(made: Repo, runner) {
  fs.mkdirSync(made.path('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(ROOT, made.path('node_modules/korro'));
  fs.symlinkSync(CLI, made.path('node_modules/.bin/korro'));
  fs.symlinkSync(join(TOOLS, runner), made.path(`node_modules/${runner}`));
  return made;
}

export function lockFile(version) {
  const names = ['docs', 'math', 'text'];
  const packages = [
    ['', { workspaces: ['packages/*'], devDependencies: { korro: 'file:../..' } }],
    ['node_modules/korro', { version, dev: true }],
    ...names.map((name) => [`node_modules/${name}`, { resolved: `packages/${name}`, link: true }]),
    ...names.map((name) => [`packages/${name}`, { version: '1.0.0' }]),
  ];
  return { 'package-lock.json': { lockfileVersion: 3, packages: Object.fromEntries(packages) } };
}

/** A committed copy of the runner's example. */
export function example(runner, files = {}) {
  const made = repo();
  const filter = (path) => !/[/\\](node_modules|build|\.nx|\.turbo)$/.test(path);
  fs.cpSync(join(ROOT, 'examples', runner), made.dir, { recursive: true, filter });
  return install(made, runner)
    .write({ ...lockFile('0.1.0'), ...files })
    .save();
}

export function cloneOf(made: Repo, runner) {
  const clone = new Repo();
  clone.git('clone', '-q', made.dir, '.');
  return install(clone, runner);
}

function binOf(runner) {
  const folder = join(TOOLS, runner);
  return join(folder, JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8')).bin[runner]);
}

export function nx(made: Repo, args, env = {}) {
  const own = { NX_CACHE_DIRECTORY: made.path('.nx/cache'), NX_WORKSPACE_DATA_DIRECTORY: made.path('.nx/data') };
  return made.run(process.execPath, [binOf('nx'), ...args], { env: { ...own, ...env } });
}

export const turbo = (made: Repo, args, env = {}) => made.run(process.execPath, [binOf('turbo'), ...args], { env });

/** `hit`, `ran`, `stale`, or the output of a run that went wrong in another way. */
export function outcomeOf({ status, output }) {
  if (status !== 0) return /\.md:\d+ {2}stale/.test(output) ? 'stale' : output;
  if (/cache hit|\[(local|remote) cache\]|existing outputs match/.test(output)) return 'hit';
  return /\d+ docs?: |Coverage: /.test(output) ? 'ran' : output;
}
