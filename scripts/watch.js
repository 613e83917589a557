// Builds and tests now, and again whenever a source or a test is saved. Usage: watch.js [part of a test's path…]
import { spawnSync } from 'node:child_process';
import { watch } from 'chokidar';

process.chdir(`${import.meta.dirname}/..`);
const passes = (...args) => spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;

function buildAndTest() {
  if (passes('scripts/build.js')) passes('scripts/test.js', ...process.argv.slice(2));
  console.log('Watching src/ and test/; Ctrl+C stops.');
}

// An editor saves in several steps, so a round waits until the saves have settled.
let timer;
const schedule = () => {
  clearTimeout(timer);
  timer = setTimeout(buildAndTest, 100);
};
watch(['src', 'test', 'hooks'], { ignored: /node_modules/, ignoreInitial: true })
  .on('ready', schedule)
  .on('all', schedule);
