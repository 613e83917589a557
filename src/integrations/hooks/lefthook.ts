// Lefthook stages its formatters' fixes only after its last job, and a hook's `files`, `exclude` or `skip` can leave a
// job out. So Korro runs when lefthook has ended, from the `rc` file that lefthook's hook scripts read. It is a job too:
// that makes lefthook install those scripts, and serves where another `rc` takes the place of Korro's.
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { eolOf } from '../../shared/lines.ts';
import { type ConfigText, readJson, readYaml } from './config-text.ts';
import { exists, firstPresent, readText, rewrite } from './files.ts';
import { commandOf, OWN_COMMANDS, runsKorro } from './script.ts';
import { type FileEdit, type Hook, HOOKS, type HookSite, type Manager, shown } from './site.ts';

const CONFIGS = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((extension) =>
  ['lefthook', '.lefthook', '.config/lefthook'].map((name) => `${name}.${extension}`),
);

/** Lefthook runs commands in the order of their names, and Korro has to come after the formatters. */
const keysOf = (hook: Hook): string[] => [hook, 'commands', 'zz-korro', 'run'];

const RC = './.lefthook/korro.sh';
const COMMON_DIR = '$(git rev-parse --git-common-dir)';

const rcScript = (
  site: HookSite,
): string => `# Runs Korro when lefthook has ended, and so has staged what its formatters fixed. Written by \`korro install\`.
korro_after_lefthook() {
  [ "$1" = 0 ] || exit "$1"
  unset KORRO_DEFERRED
  common=.git
  [ -d .git ] || common=${COMMON_DIR}
  KORRO_AFTER_LEFTHOOK=1 ${commandOf(site).replace(COMMON_DIR, '$common')}
  exit $?
}

case \${0##*/} in pre-commit | pre-merge-commit)
  export KORRO_DEFERRED=1
  trap 'korro_after_lefthook $?' EXIT
  ;;
esac
`;

/** A part of the config that Korro adds. */
interface Entry {
  readonly present: boolean;
  readonly added: () => string;
  readonly removed: () => string;
}

const readConfig = async (site: HookSite, path: string, text: string, remedy: string): Promise<ConfigText> =>
  /\.jsonc?$/.test(path) ? readJson(text, shown(site, path)) : readYaml(text, shown(site, path), remedy);

async function rcEntryOf(site: HookSite, path: string, text: string): Promise<Entry> {
  if (path.endsWith('.toml')) {
    const line = `rc = '${RC}'${eolOf(text)}`;
    return { present: /^rc *=/m.test(text), added: () => line + text, removed: () => text.replace(line, '') };
  }
  const config = await readConfig(site, path, text, `by hand, set rc to: ${RC}`);
  return {
    present: config.get(['rc']) !== undefined,
    added: () => config.set(['rc'], RC),
    removed: () => (config.get(['rc']) === RC ? config.remove(['rc']) : text),
  };
}

async function entryOf(site: HookSite, path: string, text: string, hook: Hook): Promise<Entry> {
  const command = commandOf(site);
  const keys = keysOf(hook);
  if (path.endsWith('.toml')) {
    const table = ['', `[${keys.slice(0, -1).join('.')}]`, `run = '${command}'`, ''].join(eolOf(text));
    const present = text.split(/^(?=\[)/m).some((part) => part.replace(/^\[+/, '').startsWith(hook) && runsKorro(part));
    return { present, added: () => text + table, removed: () => text.replace(table, '') };
  }
  const config = await readConfig(site, path, text, `by hand, set ${keys.join('.')} to: ${command}`);
  return {
    present: runsKorro(JSON.stringify(config.get([hook]) ?? '', null, 1)),
    added: () => config.set(keys, command),
    removed: () => (OWN_COMMANDS.includes(config.get(keys) as string) ? config.remove(keys) : text),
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
  text = change(await rcEntryOf(site, path, text)) ?? text;
  return rewrite(path, text, message);
}

/** The `rc` that lefthook wrote into a hook's script, after it merged all its configs. */
const rcInUse = (site: HookSite, hook: Hook): string | undefined =>
  /^\[ -f (.+) \] && \. /m.exec(readText(join(site.hooksDir, hook)))?.[1];

export const lefthook: Manager = {
  name: 'lefthook',
  isUsed: (site) => firstPresent(site, CONFIGS) !== undefined,
  install: async (site) => [
    ...(await edit(site, (entry) => (entry.present ? undefined : entry.added()), 'runs Korro last')),
    ...rewrite(join(site.root, RC), rcScript(site), 'runs Korro when lefthook has ended; commit it'),
  ],
  async uninstall(site) {
    const path = join(site.root, RC);
    const script: FileEdit[] = exists(path) ? [{ path, message: 'removed', action: 'remove' }] : [];
    if (!/zz-korro|korro\.sh/.test(readText(firstPresent(site, CONFIGS) ?? ''))) return script;
    return [...(await edit(site, (entry) => entry.removed(), 'no longer runs Korro')), ...script];
  },
  async has(site, hook) {
    const path = firstPresent(site, CONFIGS)!;
    return (await entryOf(site, path, readText(path), hook)).present;
  },
  isLast: async (site) => exists(join(site.root, RC)),
  byHand(site) {
    const rc = rcInUse(site, 'pre-commit') ?? RC;
    const path = rc.replace(/^["']|["']$/g, '').replace(/^(?:~|\$\{?HOME\}?)(?=\/)/, homedir);
    if (rc === RC || readText(resolve(site.root, path)).includes(RC)) return undefined;
    return `end ${rc}, which is lefthook's rc here, with: [ ! -f ${RC} ] || . ${RC}`;
  },
  pending: (site) =>
    HOOKS.every((hook) => readText(join(site.hooksDir, hook)).includes('lefthook') && rcInUse(site, hook))
      ? undefined
      : 'lefthook install',
  async activate({ root, node }) {
    const { spawnSync } = await import('node:child_process');
    const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH, dirname(node)].join(delimiter);
    // On Windows npm's shim is a batch file, which takes a shell.
    spawnSync('lefthook install', { cwd: root, env: { ...process.env, PATH }, shell: true, stdio: 'ignore' });
  },
};
