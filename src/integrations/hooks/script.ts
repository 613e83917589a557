import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { withLf } from '../../snapshot/text.ts';
import { readText } from './files.ts';
import { type HookSite, refuse } from './site.ts';

// Installed hooks outlive the release that wrote them. So these never change: `korro --staged`, dist/korro.cjs, the
// launcher's place, and the format line. Raise the format when an older release could not undo what a newer one wrote.
const FORMAT = 3;

/** The variables at the top of hooks/pre-commit. */
export type Settings = Partial<Record<'node' | 'cli' | 'earlier' | 'earlier_shell' | 'shared', string>>;

/** A copy of the script that knows this machine's paths, for hooks and configs that git tracks and so must not. */
export const launcherOf = ({ commonDir }: HookSite): string => join(commonDir, 'korro-hook', 'korro');

/** What a manager runs: the launcher or, in a clone that has none, the project's own Korro. */
export const COMMAND = 'PATH="$(git rev-parse --git-common-dir)/korro-hook:node_modules/.bin:$PATH" korro --staged';

/** Yarn Plug'n'Play has no node_modules/.bin, so there a clone without the launcher goes through Yarn. */
const YARN_COMMAND =
  'PATH="$(git rev-parse --git-common-dir)/korro-hook:$PATH" sh -c "command -v korro >/dev/null && exec korro --staged; exec yarn korro --staged"';

export const commandOf = ({ root }: HookSite): string => (existsSync(join(root, '.pnp.cjs')) ? YARN_COMMAND : COMMAND);

/** Every command that Korro writes, and so may remove. */
export const OWN_COMMANDS: readonly string[] = [COMMAND, YARN_COMMAND];

/** A step that can end a shell script with success. `exit 1` is harmless: it stops the commit. */
const MAY_END_EARLY = /(?:^|[;&|({)]|\b(?:then|else|do))\s*(?:(?:exit|return)\b(?! +[1-9])|exec +[^\s\d<>])/m;

/** Whether a shell script ends by running Korro, whatever its earlier steps do. */
export function endsWithKorro(script: string): boolean {
  const lines = script.split(/\r?\n/).filter((line) => !/^\s*(?:#|$)/.test(line));
  const last = lines.pop() ?? '';
  const isOwn = OWN_COMMANDS.some((command) => last.endsWith(command));
  if (!isOwn && !/^[^|]*\bkorro(?:\.cjs)?"? +--staged\b[^;&|]*(?:\|\| *exit\b.*)?$/.test(last)) return false;
  const earlier = [...lines, last.slice(0, last.search(/PATH=|\bkorro\b/))].join('\n');
  const isInSubshell = /^(?:.*\n)?\( [^]*[ \n]\)(?: # korro| && )\s*$/.test(earlier);
  return isInSubshell || !MAY_END_EARLY.test(earlier.replace(/\bexec +(?:\w+ +)*$/, ''));
}

/** Also true of a command that someone wrote by hand. */
export const runsKorro = (text: string): boolean => /^[^#\n]*\bkorro(?:\.cjs)?"? +--staged\b/m.test(text);

export const pathsOf = ({ node, cli }: HookSite): Settings => ({
  node: node.split(sep).join('/'),
  cli: cli.split(sep).join('/'),
});

export function scriptWith({ packageDir }: HookSite, settings: Settings): string {
  const path = join(packageDir, 'hooks', 'pre-commit');
  const template = withLf(readText(path)) || refuse(`${path} is missing`, 'install the korro package again');
  return template.replace(
    /^(\w+)=''$/gm,
    (_, name: keyof Settings) => `${name}='${(settings[name] ?? '').replaceAll("'", "'\\''")}'`,
  );
}

/** The settings of the script at `path`, if Korro wrote it. */
export function readScript(path: string): Settings | undefined {
  const text = withLf(readText(path));
  const format = /^# korro-hook format (\d+)$/m.exec(text)?.[1];
  if (format === undefined) return undefined;
  if (Number(format) > FORMAT) refuse(`a later version of Korro wrote ${path}`, 'upgrade Korro');
  const pairs = [...text.matchAll(/^(\w+)='((?:[^']|'\\'')*)'$/gm)];
  return Object.fromEntries(pairs.map(([, name, value]) => [name, value!.replaceAll("'\\''", "'")]));
}
