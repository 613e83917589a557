// Decides what a project's reference covers, from its config and its build files, before any source is parsed.
import type { Project } from '../../config/project.ts';
import { buildFilesOf } from '../../queries/packages.ts';
import type { View } from '../../queries/view.ts';
import { isScriptEntry, type Package } from '../../packages/entries.ts';
import type { Packages } from '../../packages/index.ts';
import { moduleContaining, readJvmBuild, type JvmModule } from '../../packages/jvm-modules.ts';
import { holdsMainSources, isMainSource } from '../../packages/main-sources.ts';
import { SCRIPT_ENDING } from '../../packages/scripts.ts';
import { groupBy } from '../../shared/groups.ts';
import { joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { CODE_EXTENSIONS, dialectOf } from '../code/index.ts';
import type { ModuleInput } from '../model/node.ts';
import { namedEntryPoints } from '../sources.ts';
import { apiSourcesOf, filesMatching } from './sources.ts';

/** A module, package or entry that the reference leaves out, with the reason as a phrase that follows "because". */
export interface PassedOver {
  readonly name: string;
  readonly reason: string;
}

export interface ModuleLayout extends Omit<ModuleInput, 'config' | 'files'> {
  readonly project: Project;
  readonly sources: readonly string[];
  /** The source of each entry point, by the specifier that other packages import it with. */
  readonly specifiers: ReadonlyMap<string, string>;
  /** The Gradle or Maven modules that have sources here. */
  readonly buildModules: readonly JvmModule[];
  readonly passedOver: readonly PassedOver[];
}

/** Source files by name. */
type Sources = ReadonlyMap<string, string>;
type JvmLayout = Pick<ModuleLayout, 'sources' | 'passedOver'>;
type ScriptLayout = Pick<ModuleLayout, 'entryPoints' | 'specifiers' | 'passedOver'>;

export const isScript = (path: string): boolean => dialectOf(path) === 'typescript';

const NAMED_AS_TESTS = 'it is named like tests or samples, and nothing in its build shows that it is published';

/** Why a Gradle or Maven module is left out, if it is. */
function reasonToSkip({ folder, isPublished, isOutside }: JvmModule, project: Project): string | undefined {
  if (isPublished !== undefined) return isPublished ? undefined : 'Maven skips its deployment';
  if (isOutside) return "Gradle's settings do not include it, and nothing in its build shows that it is published";
  return holdsMainSources(pathFrom(project.folder, folder)) ? undefined : NAMED_AS_TESTS;
}

/** The Kotlin and Java sources of the library, out of all that are in the project's folder. */
function selectJvmSources(paths: readonly string[], modules: readonly JvmModule[], project: Project): JvmLayout {
  const passedOver: PassedOver[] = [];
  const sources = [...groupBy(paths, (path) => moduleContaining(modules, path))].flatMap(([module, own]) => {
    const folder = module?.folder ?? project.folder;
    const main = own.filter((path) => isMainSource(folder ? path.slice(folder.length + 1) : path));
    const reason = module && reasonToSkip(module, project);
    if (!reason) return main;
    // The modules inside a folder of samples or fixtures are too many to list, and nobody looks for them.
    if (!module.isOutside || isMainSource(pathFrom(project.folder, folder)))
      passedOver.push({ name: `module ${module.isOutside ? pathFrom(project.folder, folder) : module.name}`, reason });
    return [];
  });
  return { sources, passedOver };
}

/** `a`, `a.js` and `a/index` are spellings of one subpath. */
const withoutEnding = (subpath: string): string => subpath.replace(SCRIPT_ENDING, '').replace(/(^|\/)index$/, '');

/** The entries of a package that have a source among those allowed, each source once. */
function usableEntries({ name, entries }: Package, allowed: ReadonlySet<string>, passedOver: PassedOver[]): Sources {
  const subpaths = new Map<string, string>();
  for (const entry of entries) {
    const { subpath, source, targets } = entry;
    const skip = (reason: string): void =>
      void passedOver.push({ name: `entry ${joinPath(name ?? '.', subpath) || '.'}`, reason });
    if (source === undefined) {
      if (targets.includes('./*'))
        skip('it opens every file of the package; list the public ones in "api.entryPoints"');
      else if (isScriptEntry(entry)) skip(`no source of ${targets[0]} was found; name it in "api.entryPoints"`);
    } else if (!allowed.has(source)) skip(`${source} is not among this project's sources`);
    else if (!subpaths.has(source)) subpaths.set(source, subpath);
    else if (withoutEnding(subpath) !== withoutEnding(subpaths.get(source)!))
      skip(`it is the same as ${joinPath(name ?? '.', subpaths.get(source)!) || '.'}`);
  }
  return new Map([...subpaths].map(([source, subpath]) => [subpath, source]));
}

/** Turns the subpaths of a package's entries into the specifiers that they are imported with. */
const bySpecifier = (name: string | undefined, bySubpath: Sources): Sources =>
  new Map(name ? [...bySubpath].map(([subpath, source]) => [joinPath(name, subpath), source]) : []);

const allSpecifiers = ({ name, entries }: Package): Sources =>
  bySpecifier(name, new Map(entries.flatMap(({ subpath, source }) => (source ? [[subpath, source]] : []))));

/** Why a package of a workspace is left out, if it is. `relative` is its folder from the workspace's root. */
function reasonToSkipPackage({ manifest, name }: Package, relative: string): string | undefined {
  if (manifest.private) return 'it is private';
  if (name === undefined) return 'it has no name';
  const showsPublishing =
    manifest.exports || manifest.files || manifest.publishConfig || (relative.includes('/') && manifest.version);
  return holdsMainSources(relative) || showsPublishing ? undefined : NAMED_AS_TESTS;
}

/** The root of a workspace exports nothing itself, so its reference is that of the packages that it publishes. */
async function findWorkspaceEntries(packages: Packages, root: string, allowed: Set<string>): Promise<ScriptLayout> {
  const [entryPoints, specifiers] = [new Map<string, string>(), new Map<string, string>()];
  const passedOver: PassedOver[] = [];
  for (const folder of packages.foldersUnder(root)) {
    const relative = pathFrom(root, folder);
    // Packages inside a folder of fixtures or examples are too many to list, and nobody looks for them.
    if (folder === root || !isMainSource(relative)) continue;
    const member = await packages.at(folder);
    const reason = reasonToSkipPackage(member, relative);
    if (reason) passedOver.push({ name: `package ${member.name ?? folder}`, reason });
    else {
      for (const [key, source] of bySpecifier(member.name, usableEntries(member, allowed, passedOver)))
        entryPoints.set(key, source);
      for (const [key, source] of allSpecifiers(member)) specifiers.set(key, source);
    }
  }
  return { entryPoints, specifiers, passedOver };
}

async function findScriptEntries(
  view: View,
  project: Project,
  packages: Packages,
  candidates: readonly string[],
  hasJvmSources: boolean,
): Promise<ScriptLayout> {
  const { folder, config } = project;
  const own = await packages.at(folder);
  if (config.api?.entryPoints !== undefined) {
    const listed = filesMatching(view, project, config.api.entryPoints, CODE_EXTENSIONS);
    const entryPoints = namedEntryPoints(listed.filter(isScript));
    return { entryPoints, specifiers: bySpecifier(own.name, entryPoints), passedOver: [] };
  }
  const allowed = new Set(candidates);
  const passedOver: PassedOver[] = [];
  const entryPoints = usableEntries(own, allowed, passedOver);
  // Beside Kotlin or Java sources, a stray script is not part of the library unless the config says so.
  if (entryPoints.size > 0 || (hasJvmSources && config.api?.sources === undefined))
    return { entryPoints, specifiers: allSpecifiers(own), passedOver };
  const workspace = await findWorkspaceEntries(packages, folder, allowed);
  if (workspace.entryPoints.size > 0) return workspace;
  const everyScript =
    config.api?.sources === undefined ? candidates.filter((path) => isMainSource(pathFrom(folder, path))) : candidates;
  return { entryPoints: namedEntryPoints(everyScript), specifiers: new Map(), passedOver };
}

const NO_SCRIPTS: ScriptLayout = { entryPoints: new Map(), specifiers: new Map(), passedOver: [] };

export async function findLayout(view: View, project: Project, packages: Packages): Promise<ModuleLayout> {
  const { folder, config } = project;
  const buildFiles = buildFilesOf(view);
  const candidates = apiSourcesOf(view, project);
  const [scripts, jvmFiles] = [candidates.filter(isScript), candidates.filter((path) => !isScript(path))];
  const build = jvmFiles.length > 0 ? await readJvmBuild(buildFiles, folder) : undefined;
  const modules = build?.modules ?? [];
  const jvm =
    config.api?.sources === undefined
      ? selectJvmSources(jvmFiles, modules, project)
      : { sources: jvmFiles, passedOver: [] };
  const hasScripts = scripts.length > 0 || config.api?.entryPoints !== undefined;
  const script = hasScripts
    ? await findScriptEntries(view, project, packages, scripts, jvm.sources.length > 0)
    : NO_SCRIPTS;
  const name =
    config.api?.module ??
    (script.entryPoints.size > 0 ? (await packages.at(folder)).name : undefined) ??
    (build ?? (await readJvmBuild(buildFiles, folder))).name ??
    // The name of the repository's own folder is not used, because it differs from clone to clone.
    (nameOf(folder) || 'API reference');
  const owners =
    config.api?.entryPoints === undefined
      ? await Promise.all([...script.entryPoints.values()].map((path) => packages.containing(path)))
      : [];
  const entries = [...new Set(owners)].flatMap((owner) => owner.entries);
  const spelledOut = new Set(entries.filter(({ isWildcard }) => !isWildcard).map(({ source }) => source));
  const used = new Set(jvm.sources.map((path) => moduleContaining(modules, path)));
  return {
    ...script,
    wildcardEntryPoints: new Set(entries.flatMap(({ source }) => (source && !spelledOut.has(source) ? source : []))),
    project,
    name,
    sources: [...jvm.sources, ...scripts].sort(),
    buildModules: modules.filter((module) => used.has(module)),
    passedOver: [...jvm.passedOver, ...script.passedOver],
  };
}
