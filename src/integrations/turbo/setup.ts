import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_NAMES } from '../../incremental/covers.ts';
import { warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
import type { Checkout } from '../../engine/views.ts';
import { lineAt } from '../../shared/lines.ts';
import { fromRoot, isUnder, joinPath, nearestOf, pathFrom } from '../../shared/paths.ts';
import { readText } from '../hooks/files.ts';
import { addToList, lineBreakAt, checkedJson, endOf, nodeAt, setIfAbsent, setValue, splice } from '../json-editor.ts';
import { literalGlob, globMatcher } from '../tasks/globs.ts';
import { pathsIn, planTasks, type Task } from '../tasks/plan.ts';
import { installedFile, packagesAmong, textAt } from '../tasks/workspace.ts';

export const TURBO_FILES = ['turbo.json', 'turbo.jsonc'];
export const FOLLOWS_INPUTS = ['futureFlags', 'affectedUsingTaskInputs'];

export const turboConfigIn = (workspace: string, folder: string): string | undefined =>
  TURBO_FILES.map((name) => joinPath(folder, name)).find((path) => existsSync(join(workspace, path)));

/** Korro's own inputs run from the first of these to the last. Those before and after are the user's. */
const [FIRST, LAST] = [`**/${CONFIG_NAMES}`, '!$TURBO_ROOT$/**/node_modules/**'];

/** Turborepo hashes all that a glob matches, even where git ignores it. Built files would differ between machines. */
const BUILD_FOLDERS = ['build', 'dist', 'out', 'target', 'coverage', '.next', '.venv'];

/** Git may track a doc or a sample in a folder named build, ignored or not. So only a compiler's output is left out. */
const builtIn = (name: string): string => `**/${name}/**${name.startsWith('.') ? '' : '/*.{js,mjs,cjs,d.ts}'}`;

export interface TurboPlan {
  readonly tasks: readonly Task[];
  /** The new text of each file that changes, by its path from the workspace's root. */
  readonly texts: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A glob as turbo.json spells it: relative to the package if it lies in there, else from `$TURBO_ROOT$`. */
function spelled(folder: string, glob: string): string {
  const [sign, path] = glob.startsWith('!') ? ['!', glob.slice(1)] : ['', glob];
  return sign + (isUnder(path, literalGlob(folder)) ? pathFrom(literalGlob(folder), path) : `$TURBO_ROOT$/${path}`);
}

/** Korro passes over what git ignores, so each .gitignore that can hide a file that a glob matches is an input. */
function ignoreFilesFor(globs: readonly string[]): string[] {
  const all = globs.flatMap((glob) => {
    const folders = glob.split('/').slice(0, -1);
    const wild = folders.findIndex((name) => name.includes('*'));
    const above = folders.slice(0, wild < 0 ? undefined : wild);
    const chain = ['', ...above.map((_, i) => above.slice(0, i + 1).join('/'))];
    return [...chain, ...(wild < 0 ? [] : [joinPath(...above, '**')])].map((at) => joinPath(at, '.gitignore'));
  });
  const isCovered = (glob: string): boolean =>
    all.some((other) => other !== glob && other.includes('**') && glob.startsWith(other.split('**')[0]!));
  return [...new Set(all)].filter((glob) => !isCovered(glob));
}

function inputsOf({ folder, globs, files, recorded }: Task, ignored: readonly string[]): string[] {
  const named = globs.filter((glob) => !glob.startsWith('!'));
  const built = ignored
    .map(builtIn)
    .filter((glob) => ![...files, ...named, ...recorded.map((path) => `${path}/name.js`)].some(globMatcher([glob])));
  const excluded = [...globs.filter((glob) => glob.startsWith('!')), ...built.map((glob) => `!${glob}`)];
  return [...[...named, ...ignoreFilesFor(named), ...excluded].map((glob) => spelled(folder, glob)), LAST];
}

function withInputs(text: string, keys: readonly string[], inputs: readonly string[]): string {
  const entries = nodeAt(text, keys)?.children ?? [];
  const values = entries.map((entry) => entry.value as unknown);
  const [from, to] = [values.indexOf(FIRST), values.indexOf(LAST)];
  if (from < 0 || to < from) return addToList(text, keys, inputs);
  const theirs = values.filter((_, i) => i < from || i > to);
  const [own, wanted] = [entries.slice(from, to + 1), inputs.filter((glob) => !theirs.includes(glob))];
  if (own.length === wanted.length && own.every((entry, i) => entry.value === wanted[i])) return text;
  const lineBreak = lineBreakAt(text, own[0]!.offset);
  const comments = own
    .slice(1)
    .flatMap((entry, i) => text.slice(endOf(own[i]!), entry.offset).match(/\/\/.*|\/\*[^]*?\*\//g) ?? []);
  const lines = wanted.map((glob) => JSON.stringify(glob)).join(`,${lineBreak}`);
  const kept = comments.map((comment) => comment + lineBreak).join('');
  return splice(text, own[0]!.offset, endOf(own.at(-1)!), kept + lines);
}

function withTask(before: string, key: string, task: Task, inputs: readonly string[]): string {
  const at = (name: string): string[] => ['tasks', key, name];
  let text = (task.isCached ? setIfAbsent : setValue)(before, at('cache'), task.isCached);
  if (task.globs.length > 0) text = withInputs(text, at('inputs'), inputs);
  const outputs = task.outputs.map((path) => spelled(task.folder, `${path}/**`));
  return task.isCached ? addToList(text, at('outputs'), outputs) : text;
}

/** The scripts and tasks that the workspace should have. Nothing is written, so a broken file changes no other. */
export async function planTurbo(checkout: Checkout, workspace: string): Promise<TurboPlan> {
  const packages = new Set(await packagesAmong(workspace, pathsIn(checkout, workspace)));
  const planned = await planTasks(checkout, workspace, (folder) => nearestOf(packages, folder) ?? '');
  const gitignore = (textAt(join(workspace, '.gitignore')) ?? '').split('\n');
  const ignoredNames = gitignore.map((line) => line.replace(/^\*\*\/|\/?\s*$/g, ''));
  const ignored = BUILD_FOLDERS.filter((name) => ignoredNames.includes(name));
  const texts = new Map<string, string>();
  const shown = (path: string): string => fromRoot(checkout.root, join(workspace, path));
  const read = (path: string): string =>
    checkedJson(shown(path), texts.get(path) ?? (readText(join(workspace, path)) || '{}\n'));
  const edit = (path: string, change: (text: string) => string): void => void texts.set(path, change(read(path)));
  const configIn = (folder: string): string => turboConfigIn(workspace, folder) ?? joinPath(folder, 'turbo.json');

  const [tasks, diagnostics]: [Task[], Diagnostic[]] = [[], []];
  for (const task of planned) {
    const { folder, kind, command } = task;
    const [manifest, script] = [joinPath(folder, 'package.json'), ['scripts', kind.turbo]];
    edit(manifest, (text) => setIfAbsent(text, script, command));
    const { value, offset } = nodeAt(read(manifest), script)!;
    if (!/(^|[\s/])korro(\s|$)/.test(String(value)) || /\bturbo\b/.test(String(value))) {
      const cause = `the script "${kind.turbo}" does something else, so no task runs "${command}" for the docs here`;
      const remedy = 'rename that script, then run korro init --turbo';
      const line = lineAt(read(manifest), offset);
      diagnostics.push(warningAt(shown(manifest), { code: 'task-missing', line, cause, remedy }));
      continue;
    }
    tasks.push(task);
    const inputs = inputsOf(task, ignored);
    if (folder === '') {
      edit(configIn(''), (text) => withTask(text, `${packages.size > 0 ? '//#' : ''}${kind.turbo}`, task, inputs));
      continue;
    }
    // A package that has the script but not yet its inputs must not be cached.
    edit(configIn(''), (text) => setIfAbsent(text, ['tasks', kind.turbo], { cache: false }));
    const keys = ['tasks', kind.turbo, 'inputs'];
    const inherits = nodeAt(read(configIn('')), keys) ? ['$TURBO_EXTENDS$'] : [];
    edit(configIn(folder), (before) => {
      const text = setIfAbsent(before, ['extends'], ['//']);
      return withTask(nodeAt(text, keys) ? text : addToList(text, keys, inherits), kind.turbo, task, inputs);
    });
  }
  // A Turborepo that does not know a flag refuses the whole file.
  const schema = textAt(installedFile(workspace, 'turbo/schema.json') ?? '');
  if (tasks.length > 0 && (schema?.includes('affectedUsingTaskInputs') ?? !installedFile(workspace, 'turbo')))
    edit(configIn(''), (text) => setIfAbsent(text, FOLLOWS_INPUTS, true));
  const changed = [...texts].filter(([path, text]) => text !== readText(join(workspace, path)));
  return { tasks, texts: new Map(changed), diagnostics };
}
