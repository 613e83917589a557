import { join, resolve } from 'node:path';
import { requireRepository, type RunLocation } from '../engine/location.ts';
import { leaveStamp } from '../git/hook-stamp.ts';
import { git } from '../git/run.ts';
import { packageDir } from '../shared/package.ts';
import { installHooks, type HookChange, type HookSite } from './hooks/index.ts';

/** Where the hook goes in this repository, and what it will run. */
export async function hookSiteOf(location: RunLocation): Promise<HookSite> {
  const repository = requireRepository(location, 'the hook');
  const hooks = await git(repository, ['rev-parse', '--git-path', 'hooks']);
  return {
    root: repository.root,
    hooksDir: resolve(repository.root, hooks.replace(/\n$/, '')),
    commonDir: repository.commonDir,
    node: process.execPath,
    cli: join(packageDir(), 'dist', 'korro.cjs'),
    packageDir: packageDir(),
  };
}

/** Installs the hook, and notes that the commits so far are none of its business. */
export async function installHookAt(location: RunLocation): Promise<HookChange[]> {
  const changes = await installHooks(await hookSiteOf(location));
  await leaveStamp(requireRepository(location, 'the hook'), 'installed');
  return changes;
}
