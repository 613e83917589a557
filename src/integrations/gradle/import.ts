import type { Config, SourceLink } from '../../config/config.ts';
import { warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
import type { View } from '../../queries/view.ts';
import { folderOf, foldersAbove, isUnder, joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { importMaven } from './maven.ts';
import { importGradle, type ImportedBuild, type KorroBlock } from './settings.ts';
import type { FileTree } from '../../packages/gradle/values.ts';

/** Escapes a plain path so that a config reads it as a glob that matches only itself. */
export const escapeGlob = (path: string): string => path.replace(/[[\](){}]/g, '\\$&');

/** A script in buildSrc or the like belongs to the build around it. */
function gradleRootOf({ snapshot }: View, path: string): string {
  const start = /^(.*?)\/?\b(buildSrc|build-logic)\//.exec(path)?.[1] ?? folderOf(path);
  const has = (folder: string, name: string): boolean => snapshot.kindOf(joinPath(folder, name)) !== undefined;
  const hasSettings = (folder: string): boolean => has(folder, 'settings.gradle') || has(folder, 'settings.gradle.kts');
  return [start, ...foldersAbove(start)].find(hasSettings) ?? (has(start, 'gradlew') ? start : '');
}

/** What the Gradle and Maven files under a folder say. */
export async function importBuild(view: View, folder: string): Promise<ImportedBuild> {
  const paths = view.snapshot.listing
    .pathsUnder(folder)
    .filter((path) => /\.gradle(\.kts)?$|(^|\/)pom\.xml$/.test(path) && !view.projects.isOffLimits(path));
  const all: ImportedBuild[] = [];
  for (const path of paths) {
    const text = await view.facts.text(view.snapshot, path);
    if (typeof text !== 'string' || !/korro|sourceLink|linkMapping/i.test(text)) continue;
    const project = nameOf(path).startsWith('build.gradle') ? folderOf(path) : undefined;
    const folders = { root: gradleRootOf(view, path), project };
    all.push(path.endsWith('.xml') ? importMaven(path, text) : importGradle(path, text, folders));
  }
  return {
    blocks: all.flatMap((file) => file.blocks),
    sourceLinks: all.flatMap((file) => file.sourceLinks),
    diagnostics: all.flatMap((file) => file.diagnostics),
  };
}

function globsOf({ base, includes, excludes }: FileTree, folder: string): string[] {
  const glob = (pattern: string): string =>
    escapeGlob(pathFrom(folder, joinPath(base, pattern.replace(/\/$/, '/**')))) || '.';
  return [...(includes.length > 0 ? includes : ['']).map(glob), ...excludes.map((pattern) => `!${glob(pattern)}`)];
}

/** The plugin takes outputs as files, and Korro as the folders that hold them. */
const foldersOf = ({ base, includes }: FileTree): string[] =>
  (includes.length > 0 ? includes : ['']).map((pattern) => joinPath(base, folderOf(pattern.replace(/[*?].*/, 'x'))));

const listed = <T>(items: readonly T[]): T[] | undefined => (items.length > 0 ? [...new Set(items)] : undefined);

export const linksFrom = (folder: string, links: readonly SourceLink[]): SourceLink[] | undefined =>
  listed([...new Map(links.map((link) => [link.dir, { ...link, dir: pathFrom(folder, link.dir) || '.' }])).values()]);

/** One config for blocks that may share docs: a doc has one project, which must find the samples of them all. */
export function mergeBlocks(
  folder: string,
  blocks: readonly KorroBlock[],
): { config: Config; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const agreed = <T>(key: string, valueOf: (block: KorroBlock) => T | undefined): T | undefined => {
    const [first, ...rest] = blocks.filter((block) => valueOf(block) !== undefined);
    const value = first && valueOf(first);
    for (const { path, line } of rest.filter((block) => JSON.stringify(valueOf(block)) !== JSON.stringify(value))) {
      const cause = `this block's ${key} differs from that in ${first!.path}, which the config takes`;
      const remedy = 'give the docs of this block a config of their own';
      diagnostics.push(warningAt(path, { code: 'not-imported', line, cause, remedy }));
    }
    return value;
  };
  const globs = (key: 'docs' | 'samples'): string[] | undefined =>
    listed(blocks.flatMap((block) => block[key]).flatMap((tree) => globsOf(tree, folder)));
  const group: KorroBlock['group'] = {};
  for (const key of ['beforeGroup', 'afterGroup', 'beforeSample', 'afterSample'] as const)
    group[key] = agreed(key, (block) => block.group[key]) || undefined;
  for (const name of new Set(blocks.flatMap((block) => Object.keys(block.group.funSuffix ?? {})))) {
    const replacements = agreed(`funSuffix ${name}`, (block) => block.group.funSuffix?.[name])!;
    group.funSuffix = { ...group.funSuffix, [name]: replacements };
  }
  const outputs = blocks.flatMap((block) => block.outputs.flatMap(foldersOf));
  const config = {
    docs: globs('docs'),
    samples: globs('samples'),
    outputs: listed(outputs.map((at) => pathFrom(folder, at) || '.')),
    ignoreMissing: blocks.some((block) => block.behavior.ignoreMissing) || undefined,
    rewriteAsserts: agreed('rewriteAsserts', ({ behavior }) => behavior.rewriteAsserts ?? false) || undefined,
    groupSamples: Object.values(group).some(Boolean) ? group : undefined,
  };
  return { config, diagnostics };
}

/** Modules that each keep their docs to themselves get a config each, and so keep their own settings. */
export function blocksByFolder(folder: string, blocks: readonly KorroBlock[]): Map<string, readonly KorroBlock[]> {
  const keepsApart = (block: KorroBlock): boolean =>
    block.docs.length > 0 &&
    block.docs.flatMap(foldersOf).every((at) => isUnder(at, folderOf(block.path))) &&
    blocks.every((other) => other === block || !isUnder(other.path, folderOf(block.path)));
  return blocks.length > 1 && blocks.every(keepsApart)
    ? new Map(blocks.map((block) => [folderOf(block.path), [block]]))
    : new Map([[folder, blocks]]);
}
