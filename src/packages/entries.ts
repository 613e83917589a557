import { asObject, stringsIn, type JsonObject } from './files.ts';
import { bestPattern, fillPattern } from './patterns.ts';
import { findSource, findSources, type PackageLayout } from './source-finder.ts';

/** Something that users can import from a package. */
export interface Entry {
  /** What follows the package's name and a slash in an import. It is empty for the package itself. */
  readonly subpath: string;
  /** The source file, or `undefined` if none was found. Only then may `subpath` still hold a `*`. */
  readonly source: string | undefined;
  /** The files that the manifest names for it. */
  readonly targets: readonly string[];
  /** True if it comes from a subpath with a `*`. */
  readonly isWildcard?: boolean;
}

const NOT_SCRIPT = /\.(json|s?css|less|wasm|node|svg|png|md|html|txt|map|ya?ml)$/;

export const isScriptTarget = (target: string): boolean => !NOT_SCRIPT.test(target);

/** The subpaths of `exports`, without their `./`. A value that names no subpath is that of the package itself. */
export function exportsBySubpath(exports: unknown): Map<string, unknown> {
  const subpaths = Object.entries(asObject(exports)).filter(([key]) => key.startsWith('.'));
  return new Map(subpaths.length > 0 ? subpaths.map(([key, value]) => [key.slice(2), value]) : [['', exports]]);
}

function wildcardEntries(
  layout: PackageLayout,
  pattern: string,
  targets: readonly string[],
  allPatterns: readonly string[],
): Entry[] {
  // `./*` to `./*` opens every file of the package to importers, its tools' configs too, and names no API.
  const specific = targets.filter((target) => target.includes('*') && target !== './*' && !NOT_SCRIPT.test(target));
  const sources = findSources(layout, specific);
  if (sources.size === 0) return [{ subpath: pattern, source: undefined, targets }];
  return [...sources]
    .map(([value, source]) => ({ subpath: fillPattern(pattern, value), source, targets, isWildcard: true }))
    .filter(({ subpath }) => bestPattern(allPatterns, subpath) === pattern)
    .sort((a, b) => (a.subpath < b.subpath ? -1 : 1));
}

/** The source of a main file whose name says nothing of it: the index, or else the bundler's only entry. */
const guessMainSource = (layout: PackageLayout): string | undefined =>
  findSource(layout, ['index.js'], true) ?? [layout.bundlerEntries.get('') ?? ''].find(layout.isSource);

/** The entries of a package.json: the package itself, then the subpaths that it spells out, then wildcard ones. */
export function entriesOf(manifest: JsonObject, layout: PackageLayout): Entry[] {
  const exported = exportsBySubpath(manifest.exports);
  const { source, types, typings, module, main } = manifest;
  const mainTargets = stringsIn([source, exported.get(''), types, typings, module, main]);
  const mainScripts = mainTargets.filter(isScriptTarget);
  const mainSource =
    findSource(layout, mainScripts, true) ??
    (exported.has('') || mainScripts.length > 0 ? guessMainSource(layout) : undefined);

  const [named, wildcard]: [Entry[], Entry[]] = [[], []];
  if (mainSource !== undefined || mainScripts.length > 0)
    named.push({ subpath: '', source: mainSource, targets: mainTargets });
  for (const [subpath, value] of exported) {
    const targets = stringsIn(value);
    if (subpath === '' || targets.length === 0) continue;
    const scripts = targets.filter(isScriptTarget);
    if (subpath.includes('*')) wildcard.push(...wildcardEntries(layout, subpath, targets, [...exported.keys()]));
    else {
      const source = findSource(layout, scripts, false) ?? (scripts[0] && findSource(layout, [subpath], false));
      named.push({ subpath, source, targets });
    }
  }
  return [...named, ...wildcard];
}

/** Whether an entry is code, and not a style sheet, a JSON file or the like. */
export const isScriptEntry = ({ targets }: Entry): boolean => targets.some(isScriptTarget);
