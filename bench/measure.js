// Times whole processes in turn, each round beside `node -e 0`, so that a ratio holds however busy the machine is.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, devNull, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';

export const CLI = join(import.meta.dirname, '../dist/korro.cjs');
export const scratch = mkdtempSync(join(tmpdir(), 'korro-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// Extra certificates triple the start of Node, which would flatter every ratio.
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };

export function run(cwd, [program, ...args], { env, input } = {}) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    input,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0)
    throw error ?? new Error(`${program} ${args.join(' ')} failed in ${cwd}:\n${(stdout + stderr).slice(-2000)}`);
  return { ms: performance.now() - started, output: stdout + stderr };
}

export const git = (cwd, ...args) =>
  run(cwd, ['git', '-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0', ...args]).output;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const probe = join(scratch, 'peak.cjs');
writeFileSync(
  probe,
  "process.on('exit', () => require('fs').appendFileSync(process.env.PEAK_FILE, process.resourceUsage().maxRSS + '\\n'));",
);

/**
 * A job is `{ name, cwd, command, env?, goal? }`, with some untimed steps: `setUp` comes once, and `prepare` and `inspect`
 * around each run. `expect` is what its output must match, every time.
 */
function once(job, env) {
  job.prepare?.();
  const { ms, output } = run(job.cwd, job.command, { env: { ...job.env, ...env } });
  if (job.expect && !job.expect.test(output)) throw new Error(`${job.name} printed:\n${output.slice(-2000)}`);
  job.inspect?.();
  return ms;
}

function peakMiB(job) {
  const file = join(scratch, 'peak.txt');
  writeFileSync(file, '0\n');
  once(job, { NODE_OPTIONS: `--require ${JSON.stringify(probe)}`, PEAK_FILE: file });
  return Math.max(...readFileSync(file, 'utf8').trim().split('\n').map(Number)) / 1024;
}

export function printHeading(rounds) {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, ${git(scratch, '--version').trim()}`,
  );
  console.log(
    `Medians of ${rounds} rounds, as multiples of \`node -e 0\`.\n\n${'Work'.padEnd(66)}  ratio   goal      ms    MiB`,
  );
}

export function compare(jobs, rounds) {
  const bare = { cwd: scratch, command: [process.execPath, '-e', '0'] };
  for (const job of jobs) job.setUp?.();
  for (const job of jobs) for (let i = 0; i < 2; i++) once(job);
  const times = Array.from({ length: rounds }, () => [bare, ...jobs].map((job) => once(job)));
  const [base, ...medians] = times[0].map((_, i) => median(times.map((round) => round[i])));
  jobs.forEach((job, i) => {
    const cells = [
      (medians[i] / base).toFixed(1),
      job.goal?.toFixed(1) ?? '',
      medians[i].toFixed(0),
      job.isNode === false ? '' : peakMiB(job).toFixed(0),
    ];
    console.log(job.name.padEnd(66) + cells.map((cell) => cell.padStart(7)).join(''));
  });
}
