// Git copies no hook to a clone. Where no hook manager sees to that, npm's `prepare` script does.
import { join } from 'node:path';
import { readJson } from './config-text.ts';
import { exists, readText, rewrite } from './files.ts';
import { shown, type FileEdit, type HookSite } from './site.ts';

/** A production install has no Korro, and a build may run outside git. This succeeds there too, in sh and in cmd.exe. */
const STEP = 'korro install --quiet || exit 0';
const AFTER_OTHERS = ` && (${STEP})`;
const KEYS = ['scripts', 'prepare'];

const manifestOf = ({ root }: HookSite): string => join(root, 'package.json');

/** Yarn, from version 2, does not run the script on an install. */
export const runsPrepare = (site: HookSite): boolean =>
  exists(manifestOf(site)) &&
  !exists(join(site.root, '.yarnrc.yml')) &&
  !/"packageManager"\s*:\s*"yarn@(?!1\.)/.test(readText(manifestOf(site)));

export function addToPrepare(site: HookSite): FileEdit[] {
  const path = manifestOf(site);
  const manifest = readJson(readText(path), shown(site, path));
  const script = String(manifest.get(KEYS) ?? '').trim();
  if (/\bkorro install\b/.test(script)) return [];
  const text = manifest.set(KEYS, script === '' ? STEP : script + AFTER_OTHERS);
  const hasKorro = ['devDependencies', 'dependencies'].some((key) => manifest.get([key, 'korro']) !== undefined);
  const condition = hasKorro ? '' : ', once you add korro to its devDependencies';
  return rewrite(path, text, `its prepare script sets up the hook in each clone${condition}`);
}

export function removeFromPrepare(site: HookSite): FileEdit[] {
  const path = manifestOf(site);
  if (!readText(path).includes(STEP)) return [];
  const manifest = readJson(readText(path), shown(site, path));
  const script = String(manifest.get(KEYS) ?? '');
  const text = script === STEP ? manifest.remove(KEYS, 0) : manifest.set(KEYS, script.replace(AFTER_OTHERS, ''));
  return rewrite(path, text, 'its prepare script no longer sets up the hook');
}
