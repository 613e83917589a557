import { dirname, join, delimiter } from 'node:path';
import { eolOf } from '../../shared/lines.ts';
import { type ConfigText, readJson, readYaml } from './config-text.ts';
import { firstPresent, readText, rewrite } from './files.ts';
import { COMMAND, runsKorro } from './script.ts';
import { type FileEdit, type Hook, HOOKS, type HookSite, type Manager, shown } from './site.ts';

const CONFIGS = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((extension) =>
  ['lefthook', '.lefthook', '.config/lefthook'].map((name) => `${name}.${extension}`),
);

/** Lefthook runs commands in the order of their names, and Korro has to come after the formatters. */
const keysOf = (hook: Hook): string[] => [hook, 'commands', 'zz-korro', 'run'];

/** One hook's part of the config. */
interface Entry {
  readonly present: boolean;
  readonly added: () => string;
  readonly removed: () => string;
}

async function entryOf(site: HookSite, path: string, text: string, hook: Hook): Promise<Entry> {
  const keys = keysOf(hook);
  if (path.endsWith('.toml')) {
    const table = ['', `[${keys.slice(0, -1).join('.')}]`, `run = '${COMMAND}'`, ''].join(eolOf(text));
    const present = text.split(/^(?=\[)/m).some((part) => part.replace(/^\[+/, '').startsWith(hook) && runsKorro(part));
    return { present, added: () => text + table, removed: () => text.replace(table, '') };
  }
  const config: ConfigText = /\.jsonc?$/.test(path)
    ? await readJson(text, shown(site, path))
    : await readYaml(text, shown(site, path), `by hand, set ${keys.join('.')} to: ${COMMAND}`);
  return {
    present: runsKorro(JSON.stringify(config.get([hook]) ?? '', null, 1)),
    added: () => config.set(keys, COMMAND),
    removed: () => (config.get(keys) === COMMAND ? config.remove(keys) : text),
  };
}

async function edit(
  site: HookSite,
  change: (entry: Entry) => string | undefined,
  message: string,
): Promise<FileEdit[]> {
  const path = firstPresent(site, CONFIGS);
  if (path === undefined) return [];
  let text = readText(path);
  for (const hook of HOOKS) text = change(await entryOf(site, path, text, hook)) ?? text;
  return rewrite(path, text, message);
}

export const lefthook: Manager = {
  name: 'lefthook',
  isUsed: (site) => firstPresent(site, CONFIGS) !== undefined,
  install: (site) => edit(site, (entry) => (entry.present ? undefined : entry.added()), 'runs Korro last'),
  uninstall: async (site) =>
    readText(firstPresent(site, CONFIGS) ?? '').includes('zz-korro')
      ? edit(site, (entry) => entry.removed(), 'no longer runs Korro')
      : [],
  async has(site, hook) {
    const path = firstPresent(site, CONFIGS)!;
    return (await entryOf(site, path, readText(path), hook)).present;
  },
  pending: (site) =>
    HOOKS.every((hook) => readText(join(site.hooksDir, hook)).includes('lefthook')) ? undefined : 'lefthook install',
  async activate({ root, node }) {
    const { spawnSync } = await import('node:child_process');
    const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH, dirname(node)].join(delimiter);
    // On Windows npm's shim is a batch file, which takes a shell.
    spawnSync('lefthook install', { cwd: root, env: { ...process.env, PATH }, shell: true, stdio: 'ignore' });
  },
};
