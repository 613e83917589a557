import { join, sep } from 'node:path';
import { withLf } from '../../snapshot/text.ts';
import { readText } from './files.ts';
import { type HookSite, refuse } from './site.ts';

// Installed hooks outlive the release that wrote them. So these never change: `korro --staged`, dist/korro.cjs, the
// launcher's place, and the format line. Raise the format when an older release could not undo what a newer one wrote.
const FORMAT = 1;

/** The variables at the top of hooks/pre-commit. */
export type Settings = Partial<Record<'node' | 'cli' | 'earlier' | 'earlier_shell' | 'shared', string>>;

/** A copy of the script that knows this machine's paths, for hooks and configs that git tracks and so must not. */
export const launcherOf = ({ commonDir }: HookSite): string => join(commonDir, 'korro-hook', 'korro');

/** What a manager runs: the launcher or, in a clone that has none, the project's own Korro. */
export const COMMAND = 'PATH="$(git rev-parse --git-common-dir)/korro-hook:node_modules/.bin:$PATH" korro --staged';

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
