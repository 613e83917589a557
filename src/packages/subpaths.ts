// Whether users can import a subpath of a package, and every source that it may be built from. An API reference needs
// only the likeliest source of an entry, but to call a name missing, none of them may have it.
import { joinPath, pathFrom } from '../shared/paths.ts';
import { exportsBySubpath, isScriptTarget, type Entry } from './entries.ts';
import { asObject, stringsIn, type JsonObject } from './files.ts';
import { bestPattern, fillPattern, matchPattern } from './patterns.ts';
import { SCRIPT_ENDING, scriptAt } from './scripts.ts';
import { findSource, isGuess, type PackageLayout } from './source-finder.ts';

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

/** Conditions that choose a format. Any other, such as `browser`, may choose other code. */
const FORMAT_CONDITION = /^(import|require|default|module(-sync)?|types(@.*)?|development|production|\d+|.*source)$/;
const BUILT_FILE = /^(dist|build|out)\/|\.min\.js$/;

/** The targets that stand under a condition for a platform. */
const platformTargets = (value: unknown): string[] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) =>
        FORMAT_CONDITION.test(key) ? platformTargets(inner) : stringsIn(inner),
      )
    : [];

const isJavaScriptIn =
  (layout: PackageLayout) =>
  (path: string): boolean =>
    path.endsWith('js') && layout.isSource(path);

/** A declaration file that is written by hand may lag behind the JavaScript beside it. */
function withImplementation(layout: PackageLayout, source: string): string[] {
  if (!/\.d\.[cm]?ts$/.test(source)) return [source];
  return [source, scriptAt(source.replace(SCRIPT_ENDING, ''), isJavaScriptIn(layout)) ?? source];
}

function sourcesOfTargets(
  layout: PackageLayout,
  entry: Entry | undefined,
  targets: readonly string[],
  forPlatforms: readonly string[],
): SubpathSources {
  if (
    targets.length > 0 &&
    targets.every((target) => !SCRIPT_ENDING.test(target) && layout.paths.includes(joinPath(layout.folder, target)))
  )
    return {
      sources: [],
      isMissing: false,
      isAsset: true,
      doubt: `${joinPath(layout.folder, targets[0]!)} is no script`,
    };
  const isMain = entry?.subpath === '';
  const sourceOf = (target: string): string | undefined => findSource(layout, [target], isMain);
  const found = [
    entry?.source,
    isMain ? layout.bundlerEntries.get('') : undefined,
    ...targets.filter(isScriptTarget).map(sourceOf),
  ].flatMap((source) => (source !== undefined && layout.isSource(source) ? withImplementation(layout, source) : []));
  const sources = [...new Set(found)].filter((source) => !BUILT_FILE.test(pathFrom(layout.folder, source)));
  const isCertain = sources.some((source) => targets.some((target) => !isGuess(layout, target, source)));
  const lost = !isCertain ? targets[0] : forPlatforms.find((one) => isScriptTarget(one) && !sourceOf(one));
  const doubt = lost && `no source of ${joinPath(layout.folder, lost)} was found`;
  return { sources, isMissing: false, doubt };
}

/** Without `exports`, any file of the published package can be imported, and a build may add files. */
function sourcesOfFile(manifest: JsonObject, layout: PackageLayout, subpath: string): SubpathSources {
  const path = joinPath(layout.folder, subpath);
  const found = sourcesOfTargets(layout, undefined, [subpath], []);
  if (found.sources.length > 0) return found;
  const isThere = layout.paths.some((one) => one.startsWith(path) && /^($|[./])/.test(one.slice(path.length)));
  const isBuilt =
    Object.keys(asObject(manifest.scripts)).some((name) => /build|compile|bundle|^pre(pa|pub)/.test(name)) ||
    manifest.publishConfig !== undefined ||
    !scriptAt(joinPath(layout.folder, stringsIn(manifest.main)[0] ?? 'index'), isJavaScriptIn(layout));
  return isThere ? found : isBuilt ? { ...found, isMissing: undefined } : MISSING;
}

export function subpathSources(
  manifest: JsonObject,
  entries: readonly Entry[],
  layout: PackageLayout,
  subpath: string,
): SubpathSources {
  const entry = entries.find((one) => one.subpath === subpath);
  const { exports: published, directory } = asObject(manifest.publishConfig);
  if (/[?#*<{]|\.\.\.|\/$/.test(subpath)) return { sources: [], doubt: `"${subpath}" is not a plain subpath` };
  if (manifest.exports === undefined) {
    if (subpath !== '') return sourcesOfFile(manifest, layout, subpath);
    const browser = typeof manifest.browser === 'string' ? [manifest.browser] : [];
    return sourcesOfTargets(layout, entry, [...(entry?.targets ?? ['index.js']), ...browser], []);
  }
  const exported = new Map([...exportsBySubpath(published ?? {}), ...exportsBySubpath(manifest.exports)]);
  const pattern = bestPattern([...exported.keys()], subpath);
  const value = pattern === undefined ? undefined : exported.get(pattern);
  const fill = (target: string): string => fillPattern(target, matchPattern(pattern!, subpath)!);
  const targets = stringsIn(value).map(fill);
  if (targets.length === 0) {
    // Older bundlers ignore `exports` and take `main`, and older versions of Node take `./a/` for `./a/*`.
    if (entry) return sourcesOfTargets(layout, entry, entry.targets, []);
    const isInFolder = [...exported.keys()].some((key) => key.endsWith('/') && subpath.startsWith(key));
    const isOpen = isInFolder || directory !== undefined || stringsIn(manifest.exports).includes('./');
    return isOpen ? { sources: [], doubt: `the published package may have more subpaths` } : MISSING;
  }
  const found = sourcesOfTargets(layout, entry, targets, platformTargets(value).map(fill));
  if (!pattern!.includes('*') || found.sources.length > 0 || found.isAsset) return found;
  // A wildcard lacks a file only if its other files are known to come from sources.
  const isFromSources = entries.some(
    (one) => one.isWildcard && one.targets[0] === stringsIn(value)[0] && !/(^|\/)index$/.test(one.subpath),
  );
  const stem = `/${matchPattern(pattern!, subpath)}.`;
  const hasOtherFile = layout.paths.some((path) => path.startsWith(layout.folder) && path.includes(stem));
  const areScripts = stringsIn(value).every((target) => SCRIPT_ENDING.test(target));
  return isFromSources && areScripts && !hasOtherFile ? MISSING : { ...found, isMissing: undefined };
}
