// Runs each test file as a process of its own, several at once, and adds up what uvu reports.
// Usage: test.js [part of a path…]. With NO_SKIPS=1, a skipped test is a failure.
// The slowest files take minutes, so they run only with THOROUGH=1, as in CI, or when a filter names them.
import { spawn } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';

process.chdir(`${import.meta.dirname}/..`);
const filters = process.argv.slice(2);
const filesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`));
const SLOWEST = /oracle|\/jvm\.test|\/sites\.test/;
const isWanted = (file) =>
  filters.length > 0 ? filters.some((filter) => file.includes(filter)) : process.env.THOROUGH || !SLOWEST.test(file);
// The longest files start first, so that none is left running alone at the end.
const weightOf = (file) =>
  statSync(file).size * (/package|oracle|jvm|caching|invariant|runners|sites/.test(file) ? 100 : 1);
const files = filesIn('test')
  .filter((file) => file.endsWith('.test.ts'))
  .filter(isWanted)
  .sort((a, b) => weightOf(b) - weightOf(a));

// The tests make repositories of their own, which the variables of a surrounding hook or CI job would misdirect.
const foreign = /^(GIT_|GITHEAD_|GITHUB_BASE_REF|CI_MERGE_|NX_BASE|TURBO_SCM_|KORRO$|FORCE_COLOR)/;
const env = { ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !foreign.test(key))), NO_COLOR: '1' };
const totals = { passed: 0, failed: 0, skipped: 0 };

async function run(file) {
  const started = Date.now();
  const child = spawn(process.execPath, ['--import', 'tsx', file], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const status = await new Promise((done) => child.on('close', done));
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map((word) =>
    Number(new RegExp(`^ +${word}: +(\\d+)`, 'm').exec(output)?.[1] ?? 0),
  );
  const failed = total - passed || (status !== 0 || total + skipped === 0 ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;
  const verdict = failed ? 'FAIL' : skipped ? 'skip' : 'ok  ';
  console.log(`${verdict} ${file}  ${passed}/${total + skipped}  ${((Date.now() - started) / 1000).toFixed(1)} s`);
  if (failed || skipped) console.log(output);
}

await pLimit(availableParallelism()).map(files, run);
if (process.env.NO_SKIPS) Object.assign(totals, { failed: totals.failed + totals.skipped, skipped: 0 });
console.log(`${totals.passed} passed, ${totals.failed} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
