import { existsSync } from 'node:fs';
import { applyEdit, rewrite } from './files.ts';
import { husky } from './husky.ts';
import { lefthook } from './lefthook.ts';
import { plain } from './plain.ts';
import { preCommit } from './pre-commit.ts';
import { launcherOf, pathsOf, readScript, scriptWith } from './script.ts';
import { simpleGitHooks } from './simple-git-hooks.ts';
import { type FileEdit, type HookChange, HOOKS, type HookSite, type Manager, shown } from './site.ts';

export type { HookChange, HookSite } from './site.ts';

export interface HookStatus {
  readonly installed: boolean;
  readonly manager: string;
  readonly detail: string;
}

/** The first that the repository uses gets the hook. */
const MANAGERS: readonly Manager[] = [husky, lefthook, simpleGitHooks, preCommit, plain];

const managerOf = (site: HookSite): Manager => MANAGERS.find((manager) => manager.isUsed(site)) ?? plain;

/** Sets up pre-commit and pre-merge-commit. Gives no change if they are set up already. */
export async function installHooks(site: HookSite): Promise<HookChange[]> {
  const manager = managerOf(site);
  const launcher = launcherOf(site);
  const edits = await manager.install(site);
  const message = readScript(launcher) || edits.length === 0 ? 'holds the paths of Node and Korro' : '';
  const changes = apply(site, [...rewrite(launcher, scriptWith(site, pathsOf(site)), message, true), ...edits]);

  if (manager.pending?.(site) === undefined) return changes;
  await manager.activate?.(site);
  const command = manager.pending(site);
  const outcome = command === undefined ? `set up by ${manager.name}` : `run "${command}" to make git use the hook`;
  return [...changes, { path: shown(site, site.hooksDir), message: outcome }];
}

/** Undoes `installHooks` under every manager, as the repository may have changed managers since. */
export async function uninstallHooks(site: HookSite): Promise<HookChange[]> {
  const path = launcherOf(site);
  const edits = (await Promise.all(MANAGERS.map((manager) => manager.uninstall(site)))).flat();
  return apply(site, readScript(path) ? [...edits, { path, message: '', action: 'remove' }] : edits);
}

export async function hookStatus(site: HookSite): Promise<HookStatus> {
  const manager = managerOf(site);
  const reason = await whyNotInstalled(site, manager);
  return {
    installed: reason === undefined,
    manager: manager.name,
    detail: reason ?? `${HOOKS.join(' and ')} run Korro`,
  };
}

async function whyNotInstalled(site: HookSite, manager: Manager): Promise<string | undefined> {
  for (const hook of HOOKS)
    if (!(await manager.has(site, hook))) return `${hook} does not run Korro; run "korro install"`;
  const command = manager.pending?.(site);
  if (command !== undefined) return `git does not run the hooks of ${manager.name} yet; run "${command}"`;
  const { node, cli } = readScript(launcherOf(site)) ?? {};
  const moved = [node, cli].find((path) => path && !existsSync(path));
  return moved && `${moved} has moved; run "korro install"`;
}

function apply(site: HookSite, edits: readonly FileEdit[]): HookChange[] {
  edits.forEach(applyEdit);
  return edits
    .filter(({ message }) => message !== '')
    .map(({ path, message }) => ({ path: shown(site, path), message }));
}
