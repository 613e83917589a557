import { basename, dirname, join } from 'node:path';
import { eolOf } from '../../shared/lines.ts';
import { exists, readText, removal, rewrite } from './files.ts';
import { commandOf, endsWithKorro, OWN_COMMANDS, runsKorro } from './script.ts';
import { type FileEdit, HOOKS, type HookSite, type Manager } from './site.ts';

const SHEBANG = '#!/bin/sh';
const OPEN = '( # korro runs after these lines';
const CLOSE = ') # korro';

/** Could leave early, leave the folder, or fail without stopping the script, itself or by a file that it reads in. */
const NEEDS_SUBSHELL = /\b(?:exit|return|exec|eval|source|trap|cd|pushd|set)\b|&&|(?:^|;)\s*(?:!|\. )/m;
/** Husky 8 runs the script again from its second line, so that must stay outside the subshell. */
const HEADER = /^(?:[^]*?\/_\/husky\.sh.*\r?\n|#!.*\r?\n)?/;

/** Git runs stubs in `_` under husky 9, and the scripts themselves under husky 8. */
function activeFolder({ hooksDir }: HookSite): string | undefined {
  if (basename(hooksDir) === '_' && (exists(join(hooksDir, 'h')) || basename(dirname(hooksDir)) === '.husky')) {
    return dirname(hooksDir);
  }
  return exists(join(hooksDir, '_', 'husky.sh')) ? hooksDir : undefined;
}

const folderOf = (site: HookSite): string => activeFolder(site) ?? join(site.root, '.husky');

function added(text: string, command: string): string {
  if (text === '') return `${SHEBANG}\n${command}\n`;
  const eol = eolOf(text);
  const header = HEADER.exec(text)![0];
  const body = text.slice(header.length);
  const wrap = NEEDS_SUBSHELL.test(body.replace(/^\s*#.*/gm, ''));
  const lines = wrap ? [CLOSE, command] : [command];
  const start = wrap ? header + OPEN + eol + body : text;
  return text.endsWith('\n') ? start + lines.join(eol) + eol : start + eol + lines.join(eol);
}

function withoutOwnLines(text: string): string {
  const lines = text.split(eolOf(text));
  return lines.filter((line) => ![OPEN, CLOSE, ...OWN_COMMANDS].includes(line)).join(eolOf(text));
}

function uninstallFrom(path: string): FileEdit[] {
  const text = readText(path);
  const rest = withoutOwnLines(text);
  if (rest === text) return [];
  return rest === SHEBANG + eolOf(text) ? removal(path) : rewrite(path, rest, 'no longer runs Korro');
}

export const husky: Manager = {
  name: 'husky',
  isUsed: (site) =>
    activeFolder(site) !== undefined ||
    (exists(folderOf(site)) && readText(join(site.root, 'package.json')).includes('"husky"')),
  install: async (site) =>
    HOOKS.flatMap((hook) => {
      const path = join(folderOf(site), hook);
      const text = readText(path);
      if (endsWithKorro(text)) return [];
      return rewrite(path, added(withoutOwnLines(text), commandOf(site)), 'runs Korro last', text === '');
    }),
  uninstall: async (site) => HOOKS.flatMap((hook) => uninstallFrom(join(folderOf(site), hook))),
  has: async (site, hook) => runsKorro(readText(join(folderOf(site), hook))),
  isLast: async (site, hook) => endsWithKorro(readText(join(folderOf(site), hook))),
  pending: (site) => (activeFolder(site) !== undefined && exists(site.hooksDir) ? undefined : 'npx husky'),
};
