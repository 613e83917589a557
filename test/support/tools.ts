// Importing this file installs Nx, Turborepo and the other programs of test/tools, unless they are there already.
// They take several hundred megabytes, so only the tests that run one import it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './repo.ts';

execFileSync(process.execPath, [join(ROOT, 'scripts/setup.js'), 'test/tools'], {
  stdio: ['ignore', 'ignore', 'inherit'],
});

/** The node_modules folder that holds the programs. */
export const TOOLS = join(ROOT, 'test/tools/node_modules');
