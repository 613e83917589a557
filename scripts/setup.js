// Installs the dependencies unless they are there and current, so that a fresh clone needs no other step.
// Usage: setup.js [folder with a package.json of its own]
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const folder = process.argv[2] ?? '';
const build = resolve(import.meta.dirname, '../build');
const lock = resolve(build, `installing-${folder.replace(/\W/g, '-')}.lock`);
process.chdir(resolve(import.meta.dirname, '..', folder));

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isCurrent = () => changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');

function isHolderRunning() {
  try {
    return process.kill(Number(readFileSync(lock, 'utf8')) || process.pid, 0);
  } catch {
    return false;
  }
}

/** Test files run side by side, and two installs into one folder would ruin each other. */
async function takeLock() {
  mkdirSync(build, { recursive: true });
  for (;;) {
    try {
      return writeFileSync(lock, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
      if (isHolderRunning()) await pause(200);
      else rmSync(lock, { force: true });
    }
  }
}

if (!isCurrent()) {
  await takeLock();
  try {
    if (!isCurrent()) execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', { stdio: 'inherit' });
  } finally {
    rmSync(lock, { force: true });
  }
}
