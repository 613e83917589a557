// Whether users can import a subpath of a package, and whether its sources tell all that it exports.
import { joinPath, pathFrom } from '../shared/paths.ts';
import { isScriptTarget, type Package, type PackageEntry } from './entries.ts';
import { pathsOf, publishedExports, targetsOf } from './exports.ts';
import { asObject, stringsIn, type JsonObject } from './files.ts';
import { bestPattern, matchPattern } from './patterns.ts';
import { SCRIPT_ENDING } from './scripts.ts';
import { findSource, isGuess, javaScriptAt, sourcesBehind, type PackageLayout } from './source-finder.ts';

export interface SubpathSources {
  readonly sources: readonly string[];
  /** Absent if it is not known whether the subpath can be imported. */
  readonly isMissing?: boolean;
  /** Why the sources may not tell all that it exports, as a phrase that follows "because". */
  readonly doubt?: string;
  /** True for a file that is no script, such as a style sheet or a component. Only a bundler knows its exports. */
  readonly isAsset?: boolean;
}

const MISSING: SubpathSources = { sources: [], isMissing: true };
const BUILT_FILE = /^(dist|build|out)\/|\.min\.js$/;

function sourcesOfTargets(
  layout: PackageLayout,
  entry: PackageEntry | undefined,
  targets: readonly string[],
  forPlatforms: readonly string[] = [],
): SubpathSources {
  const inPackage = (target: string): string => joinPath(layout.folder, target);
  const isAsset = (target: string): boolean => !SCRIPT_ENDING.test(target) && layout.files.exists(inPackage(target));
  if (targets.length > 0 && targets.every(isAsset))
    return { sources: [], isMissing: false, isAsset: true, doubt: `${inPackage(targets[0]!)} is no script` };
  const isMain = entry?.subpath === '';
  // To call a name missing, not even an unlikely source may have it.
  const candidates = [
    ...(entry?.sources ?? []),
    ...(isMain ? [layout.bundlerEntries.get('') ?? ''].filter(layout.isSource) : []),
    ...sourcesBehind(layout, targets.filter(isScriptTarget), isMain, entry?.source),
  ];
  const sources = [...new Set(candidates)].filter((source) => !BUILT_FILE.test(pathFrom(layout.folder, source)));
  const isCertain = sources.some((source) => targets.some((target) => !isGuess(layout, target, source)));
  const isLost = (target: string): boolean => isScriptTarget(target) && !findSource(layout, [target], isMain);
  const lost = isCertain ? forPlatforms.find(isLost) : targets[0];
  return { sources, isMissing: false, doubt: lost && `no source of ${inPackage(lost)} was found` };
}

/** Without `exports`, any file of the published package can be imported, and a build may add files. */
function sourcesOfFile(manifest: JsonObject, layout: PackageLayout, subpath: string): SubpathSources {
  const path = joinPath(layout.folder, subpath);
  const answer = sourcesOfTargets(layout, undefined, [subpath]);
  if (answer.sources.length > 0) return answer;
  const isThere = layout.files
    .paths(layout.folder, ['.'])
    .some((other) => other.startsWith(path) && /^($|[./])/.test(other.slice(path.length)));
  const isBuilt =
    Object.keys(asObject(manifest.scripts)).some((name) => /build|compile|bundle|^pre(pa|pub)/.test(name)) ||
    manifest.publishConfig !== undefined ||
    !javaScriptAt(layout, joinPath(layout.folder, stringsIn(manifest.main)[0] ?? 'index'));
  return isThere ? answer : isBuilt ? { ...answer, isMissing: undefined } : MISSING;
}

export function subpathSources({ manifest, entries }: Package, layout: PackageLayout, subpath: string): SubpathSources {
  if (/[?#*<{]|\.\.\.|\/$/.test(subpath)) return { sources: [], doubt: `"${subpath}" is not a plain subpath` };
  const entry = entries.find((candidate) => candidate.subpath === subpath);
  const exported = publishedExports(manifest);
  if (!exported)
    return subpath === ''
      ? sourcesOfTargets(layout, entry, entry?.targets ?? ['index.js'])
      : sourcesOfFile(manifest, layout, subpath);
  const targets = targetsOf(exported, subpath);
  if (targets.length === 0) {
    // Older versions of Node take `./a/` for `./a/*`.
    const isInFolder = ([key, all]: [string, readonly { path: string }[]]): boolean =>
      key.endsWith('/') ? subpath.startsWith(key) : all.some(({ path }) => path === './');
    const isOpen = [...exported].some(isInFolder) || asObject(manifest.publishConfig).directory !== undefined;
    return isOpen ? { sources: [], doubt: `the published package may have more subpaths` } : MISSING;
  }
  const forPlatforms = targets.filter(({ platforms }) => platforms.length > 0);
  const answer = sourcesOfTargets(layout, entry, pathsOf(targets), pathsOf(forPlatforms));
  const pattern = bestPattern([...exported.keys()], subpath)!;
  if (!pattern.includes('*') || answer.sources.length > 0 || answer.isAsset) return answer;
  // A wildcard lacks a file only if its other files are known to come from sources.
  const written = pathsOf(exported.get(pattern)!);
  const isFromSources = entries.some(
    (other) => other.isWildcard && other.targets.includes(written[0]!) && !/(^|\/)index$/.test(other.subpath),
  );
  const stem = `/${matchPattern(pattern, subpath)}.`;
  const hasOtherFile = (): boolean => layout.files.paths(layout.folder, ['.']).some((path) => path.includes(stem));
  const areScripts = written.every((target) => SCRIPT_ENDING.test(target));
  return isFromSources && areScripts && !hasOtherFile() ? MISSING : { ...answer, isMissing: undefined };
}
