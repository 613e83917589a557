import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url)).replace(/[/\\]$/, '');

/** The built CLI: `npm test` builds it first. */
export const CLI = join(ROOT, 'dist', 'korro.cjs');

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'korro-test-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

// Neither the machine's git settings nor its certificates, which slow every start of Node, have a part in a test.
const gitConfig = join(scratch, 'gitconfig');
fs.writeFileSync(
  gitConfig,
  '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[gc]\nauto = 0\n[maintenance]\nauto = false\n',
);
Object.assign(process.env, { GIT_CONFIG_GLOBAL: gitConfig, GIT_CONFIG_NOSYSTEM: '1', NO_COLOR: '1' });
const NO_CERTIFICATES = { NODE_EXTRA_CA_CERTS: undefined };

/** A temporary folder, which may be a git repository. */
export class Repo {
  constructor(readonly dir = fs.mkdtempSync(join(scratch, 'r'))) {}

  path(file) {
    return join(this.dir, file);
  }

  /** Objects are written as JSON, and `null` deletes. */
  write(files) {
    for (const [file, content] of Object.entries<string | Buffer | object | null>(files)) {
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      if (content === null) fs.rmSync(this.path(file), { force: true });
      else
        fs.writeFileSync(
          this.path(file),
          typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
        );
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  bytes(file) {
    return fs.readFileSync(this.path(file));
  }

  has(file) {
    return fs.existsSync(this.path(file));
  }

  edit(file, from, to) {
    if (!this.read(file).includes(from)) throw new Error(`${file} does not hold ${from}`);
    return this.write({ [file]: this.read(file).replace(from, () => to) });
  }

  run(command, args, { cwd = '.', env = {}, ...rest } = {}) {
    const { status, stdout, stderr, signal } = spawnSync(command, args, {
      cwd: this.path(cwd),
      env: { ...process.env, ...NO_CERTIFICATES, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...rest,
    });
    return { status, signal, stdout, stderr, output: stdout + stderr };
  }

  /** Throws if git fails. */
  git(...args) {
    const { status, stdout, output } = this.run('git', args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${output}`);
    return stdout;
  }

  korro(...args) {
    return this.run(process.execPath, [CLI, ...args]);
  }

  json(...args) {
    const { status, stdout } = this.korro(...args, '--reporter', 'json');
    return { status, ...JSON.parse(stdout) };
  }

  /** A commit with the hook, which may be stopped. */
  commit(...args) {
    return this.run('git', ['commit', '-q', '-m', 'change', ...args]);
  }

  /** Commits everything, past the hook. */
  save() {
    this.git('add', '-A');
    this.git('commit', '-q', '--no-verify', '--allow-empty', '-m', 'state');
    return this;
  }

  committed(file) {
    return this.git('show', `HEAD:${file}`);
  }

  staged(file) {
    return this.git('show', `:${file}`);
  }

  status() {
    return this.git('status', '--porcelain');
  }
}

/** A folder outside git. */
export const folder = (files = {}) => new Repo().write(files);

/** A repository with these files, none of them committed. */
export function repo(files = {}, ...initArgs) {
  const made = folder(files);
  made.git('init', '-q', '--template=', ...initArgs);
  return made;
}

/** A repository with these files committed and the hook installed. */
export function hooked(files, ...initArgs) {
  const made = repo(files, ...initArgs).save();
  const { status, output } = made.korro('install');
  if (status !== 0) throw new Error(output);
  return made;
}

/** A Kotlin file with one marked sample for each name. */
export const kotlin = (samples, header = 'package samples') =>
  `${header}\n${Object.entries(samples)
    .map(([name, code]) => `\nfun ${name}() {\n    // SampleStart\n    ${code}\n    // SampleEnd\n}\n`)
    .join('')}`;

/** A `FUN` directive with its block, which is empty if no code is given. */
export const block = (name, code?, lang = 'kotlin') =>
  `<!---FUN ${name}-->\n${code === undefined ? '' : `\n\`\`\`${lang}\n${code}\n\`\`\`\n\n`}<!---END-->\n`;

/** `code path:line` of each diagnostic. */
export const places = ({ diagnostics }) =>
  diagnostics.map(({ severity, code, path, line }) => `${severity} ${code} ${path}:${line}`);

/** `path status` of each doc. */
export const statuses = ({ docs }) => docs.map(({ path, status }) => `${path} ${status}`);
