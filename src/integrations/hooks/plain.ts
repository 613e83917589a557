import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { exists, isExecutable, readText, removal, rewrite } from './files.ts';
import { pathsOf, readScript, scriptWith, type Settings } from './script.ts';
import { type FileEdit, HOOKS, type HookSite, isInside, type Manager, refuse, shown } from './site.ts';

const KEPT = 'before-korro';
const READS_OWN_NAME = /basename\W+(?:0\b|PROGRAM_NAME|__FILE__|__filename|sys\.argv|process\.argv)|\$\{0##\*\/\}/i;
const SHELL = /^#! *(\S*\/(?:env +)?(?:ba|da|k|z)?sh(?: +-\w+)?)\s*\n/;

const keptPath = (hook: string): string => `${hook}.${KEPT}`;
const aliasPath = (hook: string): string => join(dirname(hook), KEPT, basename(hook));

/** The script as git's own hook, in front of any that was there. */
export const plain: Manager = {
  name: 'git',
  isUsed: () => true,
  install: async (site) => HOOKS.flatMap((hook) => installScript(site, join(site.hooksDir, hook))),
  uninstall: async (site) => HOOKS.flatMap((hook) => uninstallScript(join(site.hooksDir, hook))),
  has: async (site, hook) => hasScript(join(site.hooksDir, hook)),
};

export const hasScript = (path: string): boolean => readScript(path) !== undefined && isExecutable(path);

export function installScript(site: HookSite, path: string): FileEdit[] {
  const own = readScript(path);
  if (own || !exists(path)) {
    const earlier = own ?? (exists(keptPath(path)) ? { earlier: basename(keptPath(path)) } : {});
    const text = scriptWith(site, { ...earlier, ...placeOf(site) });
    return rewrite(path, text, own ? 'updated' : 'installed', true);
  }

  const kept = keptPath(path);
  const same = existsSync(kept) && existsSync(path) && readFileSync(kept).equals(readFileSync(path));
  if (exists(kept) && !same) {
    refuse(
      `another tool has replaced ${shown(site, path)}, and ${shown(site, kept)} holds an earlier hook still`,
      'merge the two into the first and delete the second, then run korro install again',
    );
  }
  const edits: FileEdit[] = [
    { path: kept, message: 'holds the hook that was there, which runs first', action: { moveFrom: path } },
  ];
  const settings = { earlier: basename(kept), ...placeOf(site) };

  // Some hooks pick their work by the name that they are called by, so they have to keep it.
  const text = readText(path);
  if (READS_OWN_NAME.test(text)) {
    const shell = text.includes('BASH_SOURCE') ? undefined : SHELL.exec(text)?.[1];
    if (shell) {
      settings.earlier_shell = shell;
    } else {
      settings.earlier = `${KEPT}/${basename(path)}`;
      if (!exists(aliasPath(path)))
        edits.push({ path: aliasPath(path), message: '', action: { linkTo: `../${basename(kept)}` } });
    }
  }
  return [...edits, { path, message: 'installed', action: { text: scriptWith(site, settings), executable: true } }];
}

export function uninstallScript(path: string): FileEdit[] {
  const own = readScript(path);
  if (!own) return [];
  // The pre-commit framework may have renamed the script since it was written.
  const first = own.earlier ? join(dirname(path), basename(own.earlier, `.${KEPT}`)) : path;
  const restoration: FileEdit = { path, message: 'put back as it was', action: { moveFrom: keptPath(first) } };
  return [...removal(aliasPath(first), ''), ...(exists(keptPath(first)) ? [restoration] : removal(path))];
}

/** This machine's paths go only into a hook that git cannot track. */
function placeOf(site: HookSite): Settings {
  // The hooks folder may be a symlink to a tracked one.
  const isIn = (folder: string): boolean =>
    existsSync(site.hooksDir)
      ? isInside(realpathSync(site.hooksDir), realpathSync(folder))
      : isInside(site.hooksDir, folder);
  if (isIn(site.commonDir)) return { ...pathsOf(site), shared: '' };
  return { node: '', cli: '', shared: isIn(site.root) ? '' : 'yes' };
}
