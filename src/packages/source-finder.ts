// A manifest names built files, which are seldom in the repository. This finds the sources that they are built from.
import { isUnder, joinPath, pathFrom } from '../shared/paths.ts';
import { pathsUnder } from '../snapshot/snapshot.ts';
import { matchPattern } from './patterns.ts';
import { SCRIPT_ENDING, scriptAt } from './scripts.ts';
import type { TsConfig } from './tsconfig.ts';

export interface PackageLayout {
  readonly folder: string;
  readonly tsConfigs: readonly TsConfig[];
  /** The sources that a bundler's config names, by the name of their output without folder or extension. */
  readonly bundlerEntries: ReadonlyMap<string, string>;
  /** Every path in the repository, sorted. */
  readonly paths: readonly string[];
  isSource(path: string): boolean;
}

const SOURCE_FOLDERS = ['src', 'source', 'lib', ''];
const OUTPUT_FOLDER =
  /^[._]?(dist|build|lib|out|output|pkg|src|source|types?|typings|dts|es|esm|es\d+|esnext|cjs|mjs|commonjs|module|umd|modern|legacy)([-_.].*)?$/;

/** The `name: 'src/file.ts'` pairs in the text of a bundler's config. The config is never run. */
export function bundlerEntriesIn(text: string, folder: string): [name: string, source: string][] {
  const pairs = text.matchAll(
    /([\w./-]{1,200})['"]?\s*:\s*(?:[\w.]+\((?:[\w.]+,\s*)?)?['"]([^'"\n*]+\.[cm]?[jt]sx?)['"]/g,
  );
  return [...pairs]
    .filter(([, name]) => !/^(entry|input|file)$/.test(name!))
    .map(([, name, source]) => [name!, joinPath(folder, source!)]);
}

/** The ends of a built path that may also be the end of its source's path, longest first. */
function tailsOf(built: string, mayBeIndex: boolean): string[] {
  const parts = joinPath(built).split('/');
  const tails = parts.map((_, i) => parts.slice(i).join('/'));
  // Without its folder, `dist/tools/index.js` would be taken for the main index, and `dist/tools/*.js` for every file.
  const needsFolder = /^(index\.|\*)/.test(parts.at(-1)!) && parts.length > 2 && !OUTPUT_FOLDER.test(parts.at(-2)!);
  return needsFolder && !mayBeIndex ? tails.slice(0, -1) : tails;
}

/** Where the source of a built file or pattern may be, likeliest first, and still with the built file's extension. */
function candidatesFor(layout: PackageLayout, built: string, isMain: boolean): string[] {
  const { folder, tsConfigs, bundlerEntries } = layout;
  const path = joinPath(folder, built);
  const compiled = tsConfigs.flatMap(({ outDir, declarationDir, rootDir }) =>
    [declarationDir, outDir].flatMap((out) =>
      out !== undefined && rootDir !== undefined && isUnder(path, out) ? joinPath(rootDir, pathFrom(out, path)) : [],
    ),
  );
  const tails = tailsOf(built, isMain);
  const roots = new Set([
    ...SOURCE_FOLDERS.map((one) => joinPath(folder, one)),
    ...tsConfigs.flatMap((one) => one.rootDir ?? []),
  ]);
  const byName = tails.flatMap((tail) => [
    ...[bundlerEntries.get(tail.replace(SCRIPT_ENDING, '')) ?? []].flat(),
    ...[...roots].map((root) => joinPath(root, tail)),
  ]);
  // A file that the manifest names directly is its own source, even if `src` has another of the same name.
  return [...(/(?<!\.d)\.[cm]?tsx?$/.test(path) ? [path] : []), ...compiled, ...byName];
}

/** TypeScript source says most about an API, then a declaration file, then JavaScript. */
const rankOf = (path: string): number => (/\.d\.[cm]?ts$/.test(path) ? 1 : /\.[cm]?tsx?$/.test(path) ? 0 : 2);

/** The source of one entry, given the built files that its conditions name. `isMain` is true for the package itself. */
export function findSource(layout: PackageLayout, built: readonly string[], isMain: boolean): string | undefined {
  return built
    .flatMap((one) => candidatesFor(layout, one, isMain))
    .flatMap((path) => scriptAt(path, layout.isSource) ?? [])
    .sort((a, b) => rankOf(a) - rankOf(b))[0];
}

/** The sources of a pattern such as `dist/tools/*.js`, by what the `*` stands for. */
export function findSources(layout: PackageLayout, built: readonly string[]): Map<string, string> {
  const sources = pathsUnder(layout.paths, layout.folder)
    .filter((path) => SCRIPT_ENDING.test(path) && layout.isSource(path))
    .sort((a, b) => rankOf(a) - rankOf(b));
  for (const target of built) {
    for (const pattern of candidatesFor(layout, target, false).filter((one) => one.includes('*'))) {
      const found = new Map<string, string>();
      for (const source of sources) {
        const stem = matchPattern(pattern.replace(SCRIPT_ENDING, ''), source.replace(SCRIPT_ENDING, ''));
        if (stem === undefined) continue;
        // A target that ends in `*` leaves the extension to the importer.
        const isBuilt = pattern !== joinPath(layout.folder, target);
        const ending = !target.endsWith('*') ? '' : isBuilt ? '.js' : SCRIPT_ENDING.exec(source)![0];
        if (!found.has(stem + ending)) found.set(stem + ending, source);
      }
      if (found.size > 0) return found;
    }
  }
  return new Map();
}
