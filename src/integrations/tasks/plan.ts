import { apiFolderOf, type Project } from '../../config/project.ts';
import { selectInFolder, type Selection } from '../../engine/select.ts';
import type { Checkout } from '../../engine/views.ts';
import { tryGit } from '../../git/run.ts';
import { CONFIG_NAMES } from '../../incremental/covers.ts';
import { scanDoc } from '../../markdown/scan.ts';
import { isDiagnostic, KorroError } from '../../shared/diagnostic.ts';
import {
  folderOf,
  foldersAbove,
  fromRoot,
  isUnder,
  joinPath,
  leavesRoot,
  outermostOf,
  pathFrom,
} from '../../shared/paths.ts';
import { verifyImports } from '../../verify/index.ts';
import { literalGlob, globMatcher, portableGlobs, type Rule } from './globs.ts';
import { inputsOf, type TaskInputs } from './inputs.ts';
import { TASK_KINDS, type TaskKind } from './table.ts';

/** A task in one of a runner's packages. Paths and globs are from the workspace's root. */
export interface Task extends Pick<TaskInputs, 'files' | 'recorded' | 'usesPackages'> {
  readonly kind: TaskKind;
  readonly folder: string;
  readonly command: string;
  readonly isCached: boolean;
  /** The configs first, and exclusions last. */
  readonly globs: readonly string[];
  readonly outputs: readonly string[];
}

const BUILT_DOCS = '!**/build/korro/docs/**';

/** The paths of the workspace's files, from its own root. */
export function pathsIn(checkout: Checkout, workspace: string): string[] {
  const prefix = fromRoot(checkout.root, workspace);
  return checkout.now.snapshot.listing.pathsUnder(prefix).map((path) => path.slice(prefix ? prefix.length + 1 : 0));
}

/** A new config takes over the docs below it, so each place counts, from the nearest config's folder down. */
function configGlobs(checkout: Checkout, folder: string, prefix: string): string[] {
  const top = checkout.now.projects.nearest(folder)?.folder ?? '';
  const inside = (at: string, rest: string): string => joinPath(literalGlob(pathFrom(prefix, at)), rest);
  const above = foldersAbove(folder).filter((at) => isUnder(at, top) && isUnder(at, prefix));
  const placesIn = (at: string): string[] => [inside(at, CONFIG_NAMES), inside(at, '.config/korrorc*')];
  return [inside(folder, `**/${CONFIG_NAMES}`), ...above.flatMap(placesIn)];
}

/** Whether a task may cache this output folder. A cache hit replaces it, so it must hold nothing that anyone edits. */
async function isDisposable({ now, repository }: Checkout, folder: string): Promise<boolean> {
  const { listing } = now.snapshot;
  if (leavesRoot(folder) || literalGlob(folder) !== folder) return false;
  if (listing.pathsUnder(folder).some((path) => listing.isTracked(path))) return false;
  if (/(^|\/)build\/korro\/[^/]+$/.test(folder)) return true;
  return Boolean(repository && (await tryGit(repository, ['check-ignore', '--', `./${folder}/index.html`])));
}

/** The folders and files from which the sets take files in. */
const basesOf = (sets: TaskInputs['sets']): string[] =>
  sets.flatMap(({ globs }) => globs.filter(({ excludes }) => !excludes).map(({ base }) => base));

/** Git's attributes say how a file is decoded, and may lie in any folder above it. */
function attributeGlobs(sets: TaskInputs['sets'], paths: readonly string[]): string[] {
  const outermost = outermostOf(basesOf(sets));
  const others = paths.filter((path) => !outermost.some((base) => isUnder(path, base)));
  const above = new Set([...outermost, ...others].flatMap(foldersAbove));
  return [
    ...outermost.map((base) => joinPath(literalGlob(base), '**/.gitattributes')),
    ...[...above].map((folder) => joinPath(literalGlob(folder), '.gitattributes')),
  ];
}

function globsOf(inputs: TaskInputs, configs: string[], generated: string[], prefix: string): string[] {
  // A runner's globs cannot leave its workspace.
  const local = (path: string): string[] => (isUnder(path, prefix) ? [pathFrom(prefix, path)] : []);
  const localRule = (rule: Rule): Rule[] => local(rule.base).map((base) => ({ ...rule, base }));
  const sets = inputs.sets.map((set) => ({ ...set, globs: set.globs.flatMap(localRule) }));
  const [named, files] = [inputs.named.flatMap(local), inputs.files.flatMap(local)];
  const recorded = inputs.recorded.flatMap(local);
  const needed = [...named, ...files, ...recorded.map((folder) => joinPath(folder, 'name'))];
  const own = [...generated.flatMap(local).map((path) => `!${literalGlob(path)}/**`), BUILT_DOCS];
  const all = [
    ...configs,
    ...attributeGlobs(sets, [...named, ...recorded]),
    ...portableGlobs(sets, needed),
    ...recorded.map((folder) => joinPath(literalGlob(folder), '**')),
    ...own.filter((glob) => !needed.some(globMatcher([glob.slice(1)]))),
  ];
  const isMatched = globMatcher(all);
  const rest = [...named, ...files].filter((path) => !isMatched(path)).map(literalGlob);
  return [...new Set([...all, ...rest])].sort((a, b) => Number(a.startsWith('!')) - Number(b.startsWith('!')));
}

/** The tasks for a folder whose config is wrong. They are never cached, so each run shows the error. */
export const uncachedTasks = (folder: string): Task[] =>
  TASK_KINDS.filter((kind) => kind.reads === 'all' || kind.reads === 'docs').map((kind) => ({
    kind,
    folder,
    command: kind.command(folder, []),
    isCached: false,
    globs: [],
    files: [],
    recorded: [],
    outputs: [],
    usesPackages: false,
  }));

async function tasksIn(
  checkout: Checkout,
  folder: string,
  prefix: string,
  apis: readonly Project[],
  kinds: readonly TaskKind[],
): Promise<Task[]> {
  const local = (path: string): string => pathFrom(prefix, path);
  let selection: Selection;
  try {
    selection = selectInFolder(checkout.now, folder);
  } catch (error) {
    if (error instanceof KorroError) return uncachedTasks(local(folder));
    throw error;
  }
  const generated = selection.projects.filter((project) => project.config.api).map(apiFolderOf);
  const configs = configGlobs(checkout, folder, prefix);
  const tasks = kinds.map(async (kind): Promise<Task> => {
    const inputs = await inputsOf(checkout.now, { reads: kind.reads, folder, selection, apis });
    const outputs = kind.outputs?.(folder, apis) ?? [];
    const touched = [...basesOf(inputs.sets), ...inputs.named, ...inputs.recorded, ...outputs];
    const isSeen = touched.every((path) => isUnder(path, prefix));
    const disposable = await Promise.all(outputs.map((path) => isDisposable(checkout, path)));
    return {
      kind,
      folder: local(folder),
      command: kind.command(folder, apis),
      isCached: kind.isCached && isSeen && disposable.every(Boolean),
      globs: globsOf(inputs, configs, generated, prefix),
      files: inputs.files.map(local),
      recorded: inputs.recorded.map(local),
      outputs: outputs.map(local).filter((path) => !leavesRoot(path)),
      usesPackages: inputs.usesPackages,
    };
  });
  return Promise.all(tasks);
}

/** Whether a doc has a directive. One that lacks its END counts too, since it must fail a check. */
async function hasDirectives({ now }: Checkout, doc: string): Promise<boolean> {
  const text = await now.facts.text(now.snapshot, doc);
  if (typeof text !== 'string') return isDiagnostic(text);
  const { blocks, diagnostics } = scanDoc(text, doc);
  return blocks.length + diagnostics.length > 0;
}

/**
 * The tasks of each package that holds a config, or a doc with a block. `packageOf` gives the runner's package for a
 * folder, and `projectFolder`, that of its nearest config; all three are from the workspace's root.
 */
export async function planTasks(
  checkout: Checkout,
  workspace: string,
  packageOf: (folder: string, projectFolder: string) => string,
): Promise<Task[]> {
  const { projects } = checkout.now;
  const prefix = fromRoot(checkout.root, workspace);
  const isInside = (path: string): boolean => isUnder(path, prefix);
  const homeOf = (folder: string): string => {
    const nearest = projects.nearest(folder)?.folder ?? '';
    return joinPath(prefix, packageOf(pathFrom(prefix, folder), isInside(nearest) ? pathFrom(prefix, nearest) : ''));
  };
  const inside = projects.all.filter(({ folder }) => isInside(folder));
  const apis = inside.filter((project) => project.config.api);
  // A config at the root often serves only the packages below, and a task there would do all their work again.
  const configured = inside.filter(({ folder, diagnostics }) => folder !== prefix || diagnostics.length > 0);
  const homes = new Set([...apis, ...configured].map(({ folder }) => homeOf(folder)));
  const docs = projects.specialFiles.markdown().filter((path) => isInside(path) && projects.ownerOf(path));
  for (const doc of docs) if (await hasDirectives(checkout, doc)) homes.add(homeOf(folderOf(doc)));
  // The inputs of `korro verify` are wide, so only a package whose docs import from the repository gets it.
  const verified = new Set<string>();
  for (const { path, fences } of await verifyImports(checkout.now, docs))
    if (fences.includes('checked') || fences.includes('unjudged')) verified.add(homeOf(folderOf(path)));
  const tasks = [...new Set([...homes, ...verified])].sort().map((home) => {
    const ownApis = apis.filter(({ folder }) => homeOf(folder) === home);
    const isWanted = ({ reads }: TaskKind): boolean =>
      reads === 'fences' ? verified.has(home) : reads === 'api' ? ownApis.length > 0 : homes.has(home);
    return tasksIn(checkout, home, prefix, ownApis, TASK_KINDS.filter(isWanted));
  });
  const planned = (await Promise.all(tasks)).flat();
  // Nx plans at each change of its graph, and then need not parse the same files again.
  checkout.now.facts.save();
  return planned;
}
