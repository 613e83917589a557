// Finds the files that an API reference reads, without building it. The hook and the task runners both rely on this.
import { isConfigUnchanged, type Project } from '../../config/project.ts';
import { inBatches } from '../../queries/batches.ts';
import { addWords, dependenciesOf, type Dependencies } from '../../queries/dependencies.ts';
import type { DirectiveSummary } from '../../queries/facts.ts';
import { searchSources } from '../../queries/search.ts';
import { sourcesAmong, type EarlierView, type View } from '../../queries/view.ts';
import { WordFilter } from '../../queries/word-filter.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { follow } from '../../snapshot/follow.ts';
import { includedNames } from '../comments/tags.ts';
import { codeFactsOf } from './code-files.ts';
import { isScript } from './layout.ts';
import { loadModules } from './modules.ts';
import { readmePathIn } from './readmes.ts';
import { apiSourcesOf, filesMatching, projectsOfReference } from './sources.ts';

export interface ModuleInputs {
  readonly project: Project;
  /** The files whose declarations it may show. */
  readonly code: readonly string[];
  /** The other files that it reads or looks for: module docs, manifests, and what comments include by path. */
  readonly named: readonly string[];
  /** The READMEs that its pages open on, if they exist. */
  readonly readmes: readonly string[];
  /** The samples and files that its comments include. */
  readonly dependencies: readonly Dependencies[];
}

/** The names that a comment includes, in the form of directives. A name in `!{…}` may also be that of a file. */
export function includedDirectives(text: string): DirectiveSummary[] {
  const kinds = text.includes('!{') ? (['FUN', 'FILE'] as const) : (['FUN'] as const);
  return includedNames(text).flatMap((name) => kinds.map((kind): DirectiveSummary => [kind, name, 0, 0, 0]));
}

async function includesIn(view: View, project: Project, paths: readonly string[]): Promise<Dependencies[]> {
  const byFile = await inBatches('Reading sources', view.snapshot, paths, async (path) => {
    const includes = await view.facts.fact('api-asks', view.snapshot, path, includedDirectives);
    return !includes || isDiagnostic(includes) || includes.length === 0
      ? []
      : dependenciesOf(path, { imports: [], directives: includes }, project);
  });
  return byFile.flat();
}

export async function filesIncludedByComments(view: View, project: Project): Promise<string[]> {
  const all = projectsOfReference(view, project).map(async (one) => {
    const docs = filesMatching(view, one, one.config.api?.includes);
    const samples = sourcesAmong(view.snapshot.paths(), view.projects, one);
    const found = await includesIn(view, one, [...new Set([...apiSourcesOf(view, one), ...samples, ...docs])]);
    return [...docs, ...found.flatMap(({ files, scopes }) => [...files, ...scopes])];
  });
  return (await Promise.all(all)).flat();
}

export async function inputsOfModules(view: View, projects: readonly Project[]): Promise<ModuleInputs[]> {
  const modules = await loadModules(view, projects, true);
  const inputs = modules.map(async ({ project, sources, files, buildModules, manifests, diagnostics }) => {
    // A script that cannot be read appears only in the diagnostics, but is an input all the same.
    const scripts = [...files, ...diagnostics].map(({ path }) => path).filter(isScript);
    const code = [...new Set([...sources.filter((path) => !isScript(path)), ...scripts])];
    const docs = filesMatching(view, project, project.config.api?.includes);
    const dependencies = await includesIn(view, project, [...code, ...docs]);
    const included = dependencies.flatMap(({ files, scopes }) => [...files, ...scopes]);
    const readmes = [project, ...buildModules].map(({ folder }) => readmePathIn(view, folder));
    return { project, code, readmes, named: [...new Set([...docs, ...manifests, ...included])], dependencies };
  });
  return Promise.all(inputs);
}

/** The project in another view, if it has a reference there. */
export const apiProjectIn = ({ projects }: View, { folder }: Project): Project | undefined =>
  projects.all.find((project) => project.folder === folder && project.config.api && project.diagnostics.length === 0);

export function hasSameApiConfig(now: View, earlier: EarlierView, project: Project): boolean {
  const was = apiProjectIn(earlier, project);
  if (!was || !now.projects.hasSameGeneratedFolders(earlier.projects)) return false;
  const [own, theirs] = [projectsOfReference(now, project), projectsOfReference(earlier, was)];
  return own.length === theirs.length && own.every((one, i) => isConfigUnchanged(one, theirs[i]!, earlier.changed));
}

async function readsChangedFile(view: View, inputs: ModuleInputs, changed: ReadonlySet<string>): Promise<boolean> {
  const { project, code, dependencies } = inputs;
  const named = [...inputs.named, ...inputs.readmes];
  const ends = await Promise.all(named.map((path) => follow(view.snapshot, path)));
  if ([...named, ...ends].some((path) => !isDiagnostic(path) && changed.has(path))) return true;
  const filter = new WordFilter();
  for (const one of dependencies) addWords(filter, one);
  // A sample may be in the same file as the comment, even if `samples` leaves that file out.
  const samples = [
    ...sourcesAmong([...changed].sort(), view.projects, project),
    ...code.filter((path) => changed.has(path)),
  ];
  return (await searchSources(view, samples, filter)).paths.length > 0;
}

/**
 * Whether a change may alter a reference. It may say yes needlessly, but never says no wrongly, and it renders nothing.
 * `updatedDocs` are the docs that this run changes too.
 */
export async function affectsReference(
  now: View,
  earlier: EarlierView,
  project: Project,
  updatedDocs: readonly string[] = [],
): Promise<boolean> {
  const changed = new Set([...earlier.changed, ...updatedDocs]);
  if (!hasSameApiConfig(now, earlier, project)) return true;
  if (changed.size === 0) return false;
  const isLink = (path: string): boolean => [now, earlier].some(({ snapshot }) => snapshot.kindOf(path) === 'symlink');
  if ([...changed].some(isLink)) return true;
  const own = await inputsOfModules(now, projectsOfReference(now, project));
  const theirs = await inputsOfModules(earlier, projectsOfReference(earlier, apiProjectIn(earlier, project)!));
  for (const [i, inputs] of own.entries()) {
    if (inputs.code.join('\0') !== theirs[i]!.code.join('\0')) return true;
    if ((await readsChangedFile(now, inputs, changed)) || (await readsChangedFile(earlier, theirs[i]!, changed)))
      return true;
    for (const path of inputs.code.filter((path) => changed.has(path))) {
      const [a, b] = await Promise.all([now, earlier].map((view) => codeFactsOf(view, path)));
      if (JSON.stringify(a) !== JSON.stringify(b)) return true;
    }
  }
  return false;
}
