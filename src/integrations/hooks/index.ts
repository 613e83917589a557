import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { applyEdit, isExecutable, readText, rewrite } from './files.ts';
import { husky } from './husky.ts';
import { lefthook } from './lefthook.ts';
import { plain } from './plain.ts';
import { preCommit } from './pre-commit.ts';
import { addToPrepare, removeFromPrepare, runsPrepare } from './prepare.ts';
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
  // Until a manager is active, a hook that is not executable may be someone's that was switched off.
  const executable = (manager.pending?.(site) === undefined ? hookFiles(site) : [])
    .filter(readText)
    .flatMap((file) => rewrite(file, readText(file), 'made executable', true));
  changes.push(...apply(site, executable));

  const path = shown(site, site.hooksDir);
  if (manager.pending?.(site) !== undefined) {
    manager.activate?.(site);
    const command = manager.pending(site);
    const outcome = command === undefined ? `set up by ${manager.name}` : `run "${command}" to make git use the hook`;
    changes.push({ path, message: outcome });
  }
  const step = manager.byHand?.(site);
  return step === undefined ? changes : [...changes, { path, message: `for Korro to run last, ${step}` }];
}

/** Undoes `installHooks` under every manager, as the repository may have changed managers since. */
export async function uninstallHooks(site: HookSite): Promise<HookChange[]> {
  const edits = (await Promise.all(MANAGERS.map((manager) => manager.uninstall(site)))).flat();
  const changes = [...apply(site, edits), ...apply(site, removeFromPrepare(site))];
  // The launcher's folder also holds what the hook remembers between commits.
  rmSync(dirname(launcherOf(site)), { recursive: true, force: true });
  return changes;
}

/** Has each clone set the hook up by itself. `undefined` if that cannot be done, and each must run `korro install`. */
export function installForClones(site: HookSite): HookChange[] | undefined {
  const manager = managerOf(site);
  if (manager === plain) return runsPrepare(site) ? apply(site, addToPrepare(site)) : undefined;
  // The other managers have Korro's command in a config that git tracks.
  return manager === preCommit ? undefined : [];
}

/** The files that git runs for the hooks, as far as they are there. */
const hookFiles = ({ hooksDir }: HookSite): string[] => HOOKS.map((hook) => join(hooksDir, hook)).filter(existsSync);

/** An `exit` at the margin, with more of the script after it. */
const EARLY_EXIT = /^exit(?: +0)?[ \t;]*(?:#.*)?\r?\n(?=(?:\s*#.*\n)*\s*[^\s#])/m;

function whyGitSkips(site: HookSite): string | undefined {
  const unexecutable = hookFiles(site).find((path) => !isExecutable(path));
  if (unexecutable) return `git skips ${shown(site, unexecutable)}, which is not executable; run "korro install"`;
  const scripts = [...hookFiles(site).flatMap((path) => [path, `${path}.legacy`]), launcherOf(site)];
  const cutShort = scripts.find((path) => EARLY_EXIT.test(readText(path)));
  return cutShort && `${shown(site, cutShort)} exits before it runs Korro; take that exit out`;
}

export async function hookStatus(site: HookSite): Promise<HookStatus> {
  const manager = managerOf(site);
  const reason = await whyNotInstalled(site, manager);
  return { installed: !reason, manager: manager.name, detail: reason ?? `${HOOKS.join(' and ')} run Korro` };
}

async function whyNotInstalled(site: HookSite, manager: Manager): Promise<string | undefined> {
  for (const hook of HOOKS)
    if (!(await manager.has(site, hook))) return `${hook} does not run Korro; run "korro install"`;
  for (const hook of HOOKS)
    if ((await manager.isLast?.(site, hook)) === false)
      return `another step of ${hook} can skip Korro, or stage files after it; run "korro install"`;
  const command = manager.pending?.(site);
  if (command !== undefined) return `git does not run the hooks of ${manager.name} yet; run "${command}"`;
  const skipped = whyGitSkips(site);
  if (skipped) return skipped;
  const step = manager.byHand?.(site);
  if (step !== undefined) return `Korro does not run last; ${step}`;
  const launcher = readScript(launcherOf(site));
  if (!launcher && readScript(join(site.hooksDir, 'pre-commit'))?.shared)
    return 'the shared pre-commit hook is not switched on for this repository; run "korro install"';
  const { node, cli } = launcher ?? {};
  const moved = [node, cli].find((path) => path && !existsSync(path));
  return moved && `${moved} has moved; run "korro install"`;
}

function apply(site: HookSite, edits: readonly FileEdit[]): HookChange[] {
  edits.forEach(applyEdit);
  return edits.flatMap(({ path, message }) => (message ? { path: shown(site, path), message } : []));
}
