import fs from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { folder, Repo, ROOT } from '../../support/repo.ts';
import { TOOLS } from '../../support/tools.ts';

const tools = folder();
const lefthookDir = `lefthook-${process.platform.replace('win32', 'windows')}-${process.arch}/bin`;
for (const name of Object.keys(process.env)) if (/^(HUSKY|LEFTHOOK|KORRO|CI$)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  PATH: [join(TOOLS, lefthookDir), process.env.PATH].join(delimiter),
  BIN: join(TOOLS, '.bin'),
  XDG_CONFIG_HOME: tools.dir,
  PREK_HOME: tools.path('prek'),
  PRE_COMMIT_HOME: tools.path('pre-commit'),
});

/** A PATH with git and a shell, as a graphical client has. */
export const barePath = tools.path('bin');
fs.mkdirSync(barePath);
for (const tool of ['git', 'sh', 'basename', 'dirname'])
  fs.symlinkSync(tools.run('sh', ['-c', `command -v ${tool}`]).stdout.trim(), join(barePath, tool));

/** What makes a manager set up git's hooks. */
export const ACTIVATION = {
  husky: '"$BIN/husky"',
  lefthook: 'lefthook install',
  'simple-git-hooks': '"$BIN/simple-git-hooks"',
  'pre-commit': 'pre-commit install -t pre-commit -t pre-merge-commit',
  prek: 'prek install -t pre-commit -t pre-merge-commit',
};

export const hasFramework = ['pre-commit', 'prek'].every((name) => tools.run(name, ['--version']).status === 0);
if (!hasFramework) console.log('pre-commit or prek is not installed, so their tests are skipped');

/** Stands for the CLI where a test is about which hooks run, and in what order. */
export const RECORDER = `require('fs').appendFileSync(process.env.LOG, 'korro ' + process.argv.slice(2) + '\\n');
process.exitCode = Number(process.env.STATUS ?? 0);`;

/** A repository with one commit, under names that need quoting. Its hooks write to `$LOG`. */
export class HookRepo extends Repo {
  readonly home = resolve(this.dir, '..');
  readonly cli = join(this.home, "it's $here.cjs");

  constructor(files = {}) {
    super(folder().path('my repo'));
    this.write({ "../it's $here.cjs": RECORDER, file: '', ...files }).git('init', '-q');
    this.save();
  }

  /** Scripts are made executable. */
  override write(files) {
    super.write(files);
    for (const file in files) if (String(files[file]).startsWith('#!')) fs.chmodSync(this.path(file), 0o755);
    return this;
  }

  attempt(command, env = {}, cwd = '.') {
    this.write({ '../log': '' });
    const result = this.run('/bin/sh', ['-c', command], { cwd, env: { LOG: this.path('../log'), ...env } });
    return { ...result, log: this.read('../log').split('\n').filter(Boolean) };
  }

  /** Throws if the command fails. */
  sh(command, cwd = '.') {
    const { status, stdout, output } = this.attempt(command, {}, cwd);
    if (status !== 0) throw new Error(`${command}: ${output}`);
    return stdout;
  }

  change(env = {}, cwd = '.') {
    return this.attempt('echo x >> file && git add file && git commit -qm change', env, cwd);
  }

  /** Whether a commit is made, and what ran. */
  outcome(env = {}, cwd = '.') {
    const { status, log } = this.change(env, cwd);
    return [status === 0, ...log];
  }

  /** What a clean merge runs. */
  merge() {
    this.sh('git checkout -qb side && echo > side && git add side && git commit -qnm side && git checkout -q main');
    return this.attempt('git merge --no-ff -m merge side').log;
  }

  site(cwd = '.') {
    const [hooksDir, commonDir] = this.sh('git rev-parse --git-path hooks --git-common-dir', cwd)
      .split('\n')
      .map((path) => resolve(this.path(cwd), path));
    return { root: this.path(cwd), hooksDir, commonDir, node: process.execPath, cli: this.cli, packageDir: ROOT };
  }
}
