import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const packageDir = fileURLToPath(new URL('../../..', import.meta.url));

const base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'korro-hooks-')));
process.on('exit', () => fs.rmSync(base, { recursive: true, force: true }));

const lefthookDir = join(
  packageDir,
  `node_modules/lefthook-${process.platform.replace('win32', 'windows')}-${process.arch}/bin`,
);
for (const name of Object.keys(process.env))
  if (/^(GIT_|HUSKY|LEFTHOOK|KORRO|CI$)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  PATH: [lefthookDir, process.env.PATH].join(delimiter),
  GIT_CONFIG_GLOBAL: join(base, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  XDG_CONFIG_HOME: base,
});
fs.writeFileSync(
  join(base, 'gitconfig'),
  '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n',
);

/** A PATH with git and a shell, as a graphical client has. */
export const barePath = join(base, 'bin');
fs.mkdirSync(barePath);
for (const tool of ['git', 'sh', 'basename', 'dirname']) {
  fs.symlinkSync(
    spawnSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).stdout.trim(),
    join(barePath, tool),
  );
}

export const RECORDER = `require('fs').appendFileSync(process.env.LOG, 'korro ' + process.argv.slice(2) + '\\n');
process.exitCode = Number(process.env.STATUS ?? 0);`;

/** A repository with one commit. Its hooks, and the script that stands for the CLI, write to `$LOG`. */
export function repo(files: Record<string, string> = {}, script = RECORDER) {
  const home = fs.mkdtempSync(join(base, 'case-'));
  const root = join(home, 'my repo');
  const cli = join(home, "it's $here.cjs");
  const LOG = join(home, 'log');
  const write = (path: string, text: string) => {
    fs.mkdirSync(dirname(resolve(root, path)), { recursive: true });
    fs.writeFileSync(resolve(root, path), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  };
  const run = (command: string, env = {}, cwd = root) => {
    fs.writeFileSync(LOG, '');
    const { status, stdout, stderr } = spawnSync('/bin/sh', ['-c', command], {
      cwd,
      env: { ...process.env, LOG, BIN: join(packageDir, 'node_modules/.bin'), ...env },
      encoding: 'utf8',
    });
    return { ok: status === 0, stdout, stderr, log: fs.readFileSync(LOG, 'utf8').split('\n').filter(Boolean) };
  };
  const sh = (command: string, cwd = root) => {
    const { ok, stdout, stderr } = run(command, {}, cwd);
    if (!ok) throw new Error(`${command}: ${stdout}${stderr}`);
    return stdout;
  };
  const commit = (env = {}, cwd = root) => run('echo x >> file && git add file && git commit -qm change', env, cwd);

  write(cli, script);
  for (const [path, text] of Object.entries({ file: '', ...files })) write(path, text);
  sh('git init -q && git add . && git commit -qm first --no-verify');
  return {
    home,
    root,
    cli,
    write,
    run,
    sh,
    commit,
    read: (path: string) => fs.readFileSync(resolve(root, path), 'utf8'),
    /** Whether a commit is made, and what ran. */
    outcome(env = {}, cwd = root) {
      const { ok, log } = commit(env, cwd);
      return [ok, ...log];
    },
    merge: () =>
      run(
        'git checkout -qb side && echo > side && git add side && git commit -qnm side && git checkout -q main && git merge --no-ff -m merge side',
      ).log,
    site(top = root) {
      const [hooksDir, commonDir] = sh('git rev-parse --git-path hooks --git-common-dir', top)
        .split('\n')
        .map((path) => resolve(top, path));
      return { root: top, hooksDir, commonDir, node: process.execPath, cli, packageDir };
    },
  };
}
