// Installs the dependencies unless they are there and current, so that a fresh clone needs no other step.
// Usage: setup.js [folder with a package.json of its own]
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

process.chdir(`${import.meta.dirname}/../${process.argv[2] ?? ''}`);
const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', { stdio: 'inherit' });
}
