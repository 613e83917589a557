import { isForNode, pathsOf, publishedExports, readExportsField, targetsOf, type SubpathMap } from './exports.ts';
import { asObject, stringsIn, type JsonObject } from './files.ts';
import { bestPattern, fillPattern } from './patterns.ts';
import { findSource, findSources, sourcesBehind, withImplementation, type PackageLayout } from './source-finder.ts';

/** Something that users can import from a package. */
export interface PackageEntry {
  /** What follows the package's name and a slash in an import. It is empty for the package itself. */
  readonly subpath: string;
  /** The source that says most of what Node imports. Only if there is none may `subpath` still hold a `*`. */
  readonly source: string | undefined;
  /** That source, then those of the other conditions, and the JavaScript behind a declaration file. */
  readonly sources: readonly string[];
  /** The files that the manifest names for it. */
  readonly targets: readonly string[];
  /** True if it comes from a subpath with a `*`. */
  readonly isWildcard?: boolean;
}

export interface Package {
  readonly folder: string;
  readonly name: string | undefined;
  readonly manifest: JsonObject;
  /** The main entry comes first. Without `exports` in the manifest, users can import any other file too. */
  readonly entries: readonly PackageEntry[];
}

const NOT_SCRIPT = /\.(json|s?css|less|wasm|node|svg|png|md|html|txt|map|ya?ml)$/;

export const isScriptTarget = (target: string): boolean => !NOT_SCRIPT.test(target);

/** Whether an entry is code, and not a style sheet, a JSON file or the like. */
export const isScriptEntry = ({ targets }: PackageEntry): boolean => targets.some(isScriptTarget);

function wildcardEntries(
  layout: PackageLayout,
  pattern: string,
  exported: SubpathMap,
  own: SubpathMap,
): PackageEntry[] {
  const all = [...(own.get(pattern) ?? []), ...exported.get(pattern)!];
  const targets = [...new Set(pathsOf([...all.filter(isForNode), ...all]))];
  // `./*` to `./*` opens every file of the package to importers, its tools' configs too, and names no API.
  const specific = targets.filter((target) => target.includes('*') && target !== './*' && isScriptTarget(target));
  const [likeliest, ...others] = specific.map((target) => findSources(layout, target)).filter(({ size }) => size > 0);
  if (!likeliest) return [{ subpath: pattern, source: undefined, sources: [], targets }];
  const patterns = [...exported.keys()];
  return [...likeliest]
    .map(([value, source]) => {
      const paths = [source, ...others.flatMap((sources) => sources.get(value) ?? [])];
      const sources = [...new Set(paths.flatMap((path) => withImplementation(layout, path)))];
      return { subpath: fillPattern(pattern, value), source, sources, targets, isWildcard: true };
    })
    .filter(({ subpath }) => bestPattern(patterns, subpath) === pattern)
    .sort((a, b) => (a.subpath < b.subpath ? -1 : 1));
}

/** The source of a main file whose name says nothing of it: the index, or else the bundler's only entry. */
const guessMainSource = (layout: PackageLayout): string | undefined =>
  findSource(layout, ['index.js'], true) ?? [layout.bundlerEntries.get('') ?? ''].find(layout.isSource);

/** The files that the older fields name for the package itself. With `exports`, they only help to find its source. */
const mainFieldsOf = ({ types, typings, module, main }: JsonObject): string[] =>
  stringsIn([types, typings, module, main]);

/** The entries of a package.json: the package itself, then the subpaths that it spells out, then wildcard ones. */
export function entriesOf(manifest: JsonObject, layout: PackageLayout): PackageEntry[] {
  const exported = publishedExports(manifest);
  // Where `publishConfig` names built files, the manifest's own `exports` often name their sources.
  const own = readExportsField(asObject(manifest.publishConfig).exports ? manifest.exports : undefined);

  function entryAt(subpath: string): PackageEntry {
    const isMain = subpath === '';
    const listed = [...targetsOf(own, subpath), ...(exported?.get(subpath) ?? [])];
    const [sourceField, mainFields] = isMain ? [stringsIn(manifest.source), mainFieldsOf(manifest)] : [[], []];
    const targets = [...sourceField, ...pathsOf(listed), ...mainFields];
    const sourceAmong = (paths: readonly string[]): string | undefined =>
      findSource(layout, paths.filter(isScriptTarget), isMain);
    const guess = (): string | undefined => (isMain ? guessMainSource(layout) : sourceAmong([subpath]));
    const source =
      sourceAmong([...sourceField, ...pathsOf(listed.filter(isForNode)), ...mainFields]) ??
      sourceAmong(targets) ??
      (targets.length === 0 || targets.some(isScriptTarget) ? guess() : undefined);
    const browser = typeof manifest.browser === 'string' ? [manifest.browser] : [];
    const imported = exported ? pathsOf(listed) : [...targets, ...browser];
    const sources = sourcesBehind(layout, imported.filter(isScriptTarget), isMain, source);
    return { subpath, source, sources, targets };
  }

  if (!exported) return [entryAt('')].filter((entry) => entry.source !== undefined || isScriptEntry(entry));
  const subpaths = [...exported.keys()].filter((subpath) => exported.get(subpath)!.length > 0);
  const spelledOut = subpaths.filter((subpath) => !subpath.includes('*'));
  return [
    ...spelledOut.sort((a, b) => Number(b === '') - Number(a === '')).map(entryAt),
    ...subpaths.flatMap((subpath) => (subpath.includes('*') ? wildcardEntries(layout, subpath, exported, own) : [])),
  ];
}
