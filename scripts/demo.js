// `npm start`: in a temporary copy of an example, installs the hook, edits a sample and commits.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const cwd = mkdtempSync(join(tmpdir(), 'korro-demo-'));
process.on('exit', () => rmSync(cwd, { recursive: true, force: true }));
cpSync(join(root, 'examples/kotlin'), cwd, { recursive: true });

// Your own git settings stay out of it: a global hooks folder, above all, must not get this hook.
const own = Object.entries(process.env).filter(([key]) => !/^(GIT_|KORRO$)/.test(key));
const env = { ...Object.fromEntries(own), GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
const colour = process.env.FORCE_COLOR || (process.stdout.isTTY && !process.env.NO_COLOR);

function run(command, ...args) {
  const [program, ...first] = command === 'korro' ? [process.execPath, join(root, 'dist/korro.cjs')] : [command];
  const { status, stdout, stderr } = spawnSync(program, [...first, ...args], { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stderr + stdout;
}

const say = (line) => console.log(colour ? `\x1b[1m${line}\x1b[0m` : line);

function show(...words) {
  say(`$ ${words.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  console.log(run(...words));
}

run('git', 'init', '-q', '-b', 'main');
const settings = { 'user.name': 'Demo', 'user.email': 'demo@example.com', 'color.ui': colour ? 'always' : 'never' };
for (const setting of Object.entries(settings)) run('git', 'config', ...setting);
run('git', 'add', '.');
run('git', 'commit', '-q', '-m', 'Start');

show('korro', 'install');
say('# Change the sample in GreetingSamples.kt, and nothing else.');
const sample = join(cwd, 'src/test/kotlin/GreetingSamples.kt');
writeFileSync(sample, readFileSync(sample, 'utf8').replace('"Grace")', '"Grace", "Alan")'));
show('git', 'commit', '-am', 'Greet one more');
show('git', 'show', '--format=', '-U2', '--', 'docs');

if (!run('git', 'show', 'HEAD:docs/greeting.md').includes('"Alan"'))
  throw new Error('The commit lacks the updated doc.');
console.log('The commit holds the updated doc.');
