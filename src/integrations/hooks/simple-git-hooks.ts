import { join } from 'node:path';
import { readJson } from './config-text.ts';
import { exists, firstPresent, readText, removal, rewrite } from './files.ts';
import { commandOf, endsWithKorro, OWN_COMMANDS, runsKorro } from './script.ts';
import { type FileEdit, type Hook, HOOKS, type HookSite, type Manager, refuse, shown } from './site.ts';

const NAME = 'simple-git-hooks';
const CONFIGS = [
  ...['.', ''].flatMap((dot) => ['cjs', 'js', 'mjs'].map((end) => `${dot}${NAME}.${end}`)),
  `.${NAME}.json`,
  `${NAME}.json`,
];
const STUB =
  '#!/bin/sh\n[ "$SKIP_SIMPLE_GIT_HOOKS" = 1 ] && exit 0\n[ -f "$SIMPLE_GIT_HOOKS_RC" ] && . "$SIMPLE_GIT_HOOKS_RC"\n';

/** The config, and the keys in it that lead to the hooks. */
function configOf(site: HookSite): { path: string; keys: string[] } | undefined {
  const own = firstPresent(site, CONFIGS);
  if (own !== undefined) return { path: own, keys: [] };
  const path = join(site.root, 'package.json');
  return /"simple-git-hooks"\s*:\s*\{/.test(readText(path)) ? { path, keys: [NAME] } : undefined;
}

/** Anything but a plain command goes in a subshell, so that it cannot exit or change folder for Korro. */
function added(before: string, korro: string): string {
  if (endsWithKorro(before)) return before;
  const command = OWN_COMMANDS.reduce((rest, own) => rest.replace(` && ${own}`, ''), before);
  if (command.trim() === '') return korro;
  if (/^(?!(?:cd|exec|exit|return|eval|source|\.) )[\w @./=:-]+$/.test(command)) return `${command} && ${korro}`;
  return `( ${command}${/[#\n]/.test(command) ? '\n' : ' '}) && ${korro}`;
}

function removed(command: string): string {
  if (OWN_COMMANDS.includes(command)) return '';
  const suffix = OWN_COMMANDS.map((own) => ` && ${own}`).find((own) => command.endsWith(own));
  return suffix ? command.slice(0, -suffix.length).replace(/^\( (.*)[ \n]\)$/s, '$1') : command;
}

/** The manager copies each command into a hook only when it is run, so the copy gets the same change. */
function copyEdits(site: HookSite, hook: Hook, before: string, after: string): FileEdit[] {
  const path = join(site.hooksDir, hook);
  const text = readText(path);
  if (!exists(path)) return runsKorro(after) ? rewrite(path, STUB + after, 'installed', true) : [];
  if (!text.includes('SKIP_SIMPLE_GIT_HOOKS') || !text.endsWith(`\n${before}`) || before === after) return [];
  if (after === '') return removal(path);
  return rewrite(path, text.slice(0, text.length - before.length) + after, 'updated');
}

async function edit(site: HookSite, change: (command: string) => string, message: string): Promise<FileEdit[]> {
  const { path, keys } = configOf(site)!;
  let text = readText(path);
  const copies: FileEdit[] = [];
  for (const hook of HOOKS) {
    const config = readJson(text, shown(site, path));
    const before = String(config.get([...keys, hook]) ?? '');
    const after = change(before);
    if (after !== before)
      text = after === '' ? config.remove([...keys, hook], keys.length) : config.set([...keys, hook], after);
    if (after !== before || change !== removed) copies.push(...copyEdits(site, hook, before, after));
  }
  return [...rewrite(path, text, message), ...copies];
}

const isJson = (site: HookSite): boolean => configOf(site)?.path.endsWith('.json') ?? false;

/** The command that a JSON config has for a hook. */
function commandFor(site: HookSite, hook: Hook): string {
  const { path, keys } = configOf(site)!;
  return String(readJson(readText(path), shown(site, path)).get([...keys, hook]) ?? '');
}

export const simpleGitHooks: Manager = {
  name: NAME,
  isUsed: (site) => configOf(site) !== undefined,
  async install(site) {
    if (isJson(site)) return edit(site, (command) => added(command, commandOf(site)), 'runs Korro last');
    const { path } = configOf(site)!;
    if (runsKorro(readText(path))) return [];
    return refuse(
      `Korro cannot edit ${shown(site, path)}, which is code`,
      `end its ${HOOKS.join(' and ')} commands with this one, then run npx ${NAME} and korro install: ${commandOf(site)}`,
    );
  },
  uninstall: async (site) => (isJson(site) ? edit(site, removed, 'no longer runs Korro') : []),
  async has(site, hook) {
    const text = readText(configOf(site)!.path);
    return isJson(site) ? runsKorro(commandFor(site, hook)) : text.includes(hook) && runsKorro(text);
  },
  isLast: async (site, hook) => !isJson(site) || endsWithKorro(commandFor(site, hook)),
  pending: (site) =>
    HOOKS.every((hook) => runsKorro(readText(join(site.hooksDir, hook)))) ? undefined : `npx ${NAME}`,
};
