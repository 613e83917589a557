// Lefthook stages its formatters' fixes only after its last job, and a hook's `files`, `exclude` or `skip` can leave a
// job out. So Korro runs when lefthook has ended, from the `rc` file that lefthook's hook scripts read. It is a job too:
// that makes lefthook install those scripts, and serves where another `rc` takes the place of Korro's.
import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { eolOf } from '../../shared/lines.ts';
import { readJson, readYaml } from './config-text.ts';
import { exists, firstPresent, readText, removal, rewrite } from './files.ts';
import { commandOf, OWN_COMMANDS, runsKorro } from './script.ts';
import { type FileEdit, type Hook, HOOKS, type HookSite, type Manager, shown } from './site.ts';

const CONFIGS = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((extension) =>
  ['lefthook', '.lefthook', '.config/lefthook'].map((name) => `${name}.${extension}`),
);

/** Lefthook runs commands in the order of their names, and Korro has to come after the formatters. */
const keysOf = (hook: Hook): string[] => [hook, 'commands', 'zz-korro', 'run'];

const RC = './.lefthook/korro.sh';
const COMMON_DIR = '$(git rev-parse --git-common-dir)';

const rcScript = (site: HookSite): string => `\
# Runs Korro when lefthook has ended, and so has staged what its formatters fixed. Written by \`korro install\`.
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

/** A part of the config that Korro adds: the job of a hook, or `rc`. Each edit gives a new text. */
interface Entry {
  readonly present: boolean;
  readonly added: () => string;
  readonly removed: () => string;
}

function tomlEntryOf(site: HookSite, text: string, key: Hook | 'rc'): Entry {
  if (key === 'rc') {
    const line = `rc = '${RC}'${eolOf(text)}`;
    return { present: /^rc *=/m.test(text), added: () => line + text, removed: () => text.replace(line, '') };
  }
  const table = ['', `[${keysOf(key).slice(0, -1).join('.')}]`, `run = '${commandOf(site)}'`, ''].join(eolOf(text));
  const present = text.split(/^(?=\[)/m).some((part) => part.replace(/^\[+/, '').startsWith(key) && runsKorro(part));
  return { present, added: () => text + table, removed: () => text.replace(table, '') };
}

async function entryOf(site: HookSite, path: string, text: string, key: Hook | 'rc'): Promise<Entry> {
  if (path.endsWith('.toml')) return tomlEntryOf(site, text, key);
  const [keys, value] = key === 'rc' ? [[key], RC] : [keysOf(key), commandOf(site)];
  const read = /\.jsonc?$/.test(path) ? readJson : readYaml;
  const config = await read(text, shown(site, path), `by hand, set ${keys.join('.')} to: ${value}`);
  const written = config.get([key]);
  return {
    present: key === 'rc' ? written !== undefined : runsKorro(JSON.stringify(written ?? '', null, 1)),
    added: () => config.set(keys, value),
    removed: () => ([RC, ...OWN_COMMANDS].includes(config.get(keys) as string) ? config.remove(keys) : text),
  };
}

async function edit(site: HookSite, isWanted: boolean): Promise<FileEdit[]> {
  const path = firstPresent(site, CONFIGS)!;
  let text = readText(path);
  for (const key of [...HOOKS, 'rc'] as const) {
    const entry = await entryOf(site, path, text, key);
    if (!isWanted) text = entry.removed();
    else if (!entry.present) text = entry.added();
  }
  return rewrite(path, text, isWanted ? 'runs Korro last' : 'no longer runs Korro');
}

/** The `rc` that lefthook wrote into a hook's script, after it merged all its configs. */
const rcInUse = (site: HookSite, hook: Hook): string | undefined =>
  /^\[ -f (.+) \] && \. /m.exec(readText(join(site.hooksDir, hook)))?.[1];

export const lefthook: Manager = {
  name: 'lefthook',
  isUsed: (site) => firstPresent(site, CONFIGS) !== undefined,
  install: async (site) => [
    ...(await edit(site, true)),
    ...rewrite(join(site.root, RC), rcScript(site), 'runs Korro when lefthook has ended; commit it'),
  ],
  async uninstall(site) {
    const isInConfig = /zz-korro|korro\.sh/.test(readText(firstPresent(site, CONFIGS) ?? ''));
    return [...(isInConfig ? await edit(site, false) : []), ...removal(join(site.root, RC))];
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
  activate({ root, node }) {
    const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH, dirname(node)].join(delimiter);
    // On Windows npm's shim is a batch file, which takes a shell.
    spawnSync('lefthook install', { cwd: root, env: { ...process.env, PATH }, shell: true, stdio: 'ignore' });
  },
};
