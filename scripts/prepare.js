// npm's `prepare`: builds the package when it is packed, or installed from git or from a path.
import { existsSync } from 'node:fs';

// Only an install from a path comes here without the dependencies. Otherwise npm is in the middle of installing them.
if (!existsSync(`${import.meta.dirname}/../node_modules/esbuild`)) {
  // These would point the inner npm at the project that is installing Korro.
  for (const name of Object.keys(process.env))
    if (/^npm_config_(global|location|prefix|local_prefix|workspaces?)$/i.test(name)) delete process.env[name];
  await import('./setup.js');
}
await import('./build.js');
