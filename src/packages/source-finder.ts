// A manifest names built files, which are seldom in the repository. This finds the sources that they are built from.
import { isUnder, joinPath, nameOf, pathFrom } from '../shared/paths.ts';
import type { BuildFiles } from './files.ts';
import { matchPattern } from './patterns.ts';
import { isDeclarationFile, SCRIPT_ENDING, SCRIPT_EXTENSIONS, scriptAt } from './scripts.ts';
import type { TsConfig } from './tsconfig.ts';

export interface PackageLayout {
  readonly folder: string;
  readonly tsConfigs: readonly TsConfig[];
  /** The sources that a bundler's config names, by the name of their output without folder or extension. */
  readonly bundlerEntries: ReadonlyMap<string, string>;
  readonly files: BuildFiles;
  isSource(path: string): boolean;
}

const scriptsIn = ({ files, folder }: PackageLayout): readonly string[] =>
  files.paths(folder, ['.'], SCRIPT_EXTENSIONS);

const SOURCE_FOLDERS = ['src', 'source', 'lib', ''];
const OUTPUT_FOLDER =
  /^[._]?(dist|build|lib|out|output|pkg|src|source|types?|typings|dts|es|esm|es\d+|esnext|cjs|mjs|commonjs|module|umd|modern|legacy)([-_.].*)?$/;

/**
 * The sources that the text of a bundler's config names, by the built file's name: `name: 'src/a.ts'`, or an `input`
 * and the `file` after it. A sole `entry` or `input` has the name '' too. The config is never run.
 */
export function bundlerEntriesIn(text: string, folder: string): [name: string, source: string][] {
  const pairs = text.matchAll(
    /([\w./-]{1,200})['"]?\s*:\s*(?:[\w.]+\((?:[\w.]+,\s*)?)?['"]([^'"\n*]+\.[cm]?[jt]sx?)['"]/g,
  );
  const entries: [string, string][] = [];
  const inputs: string[] = [];
  for (const [, key, path] of pairs) {
    if (key === 'entry' || key === 'input') inputs.push(joinPath(folder, path!));
    else if (key !== 'file' && key !== 'outfile') entries.push([key!, joinPath(folder, path!)]);
    else if (inputs.length > 0) entries.push([joinPath(path!).replace(SCRIPT_ENDING, ''), inputs.at(-1)!]);
  }
  return new Set(inputs).size === 1 ? [...entries, ['', inputs[0]!]] : entries;
}

/** The ends of a built path that may also be the end of its source's path, longest first. */
function tailsOf(built: string, mayBeIndex: boolean): string[] {
  const parts = joinPath(built).split('/');
  const tails = parts.map((_, i) => parts.slice(i).join('/'));
  // A folder for the format may also come after one of the source's own, as in `dist/tools/esm/a.js`.
  const own = parts.filter((part, i) => i === parts.length - 1 || !OUTPUT_FOLDER.test(part));
  if (own.length > 1 && !tails.includes(own.join('/'))) tails.splice(parts.indexOf(own[0]!) + 1, 0, own.join('/'));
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
    ...SOURCE_FOLDERS.map((name) => joinPath(folder, name)),
    ...tsConfigs.flatMap(({ rootDir }) => rootDir ?? []),
  ]);
  const byName = tails.flatMap((tail) => [
    ...[bundlerEntries.get(tail.replace(SCRIPT_ENDING, '')) ?? []].flat(),
    ...[...roots].map((root) => joinPath(root, tail)),
  ]);
  // A file that the manifest names directly is its own source, even if `src` has another of the same name.
  return [...(/(?<!\.d)\.[cm]?tsx?$/.test(path) ? [path] : []), ...compiled, ...byName];
}

/** TypeScript source says most about an API, then a declaration file, then JavaScript. */
const rankOf = (path: string): number => (isDeclarationFile(path) ? 1 : /\.[cm]?tsx?$/.test(path) ? 0 : 2);

/** The source of one entry, given the built files that its conditions name. `isMain` is true for the package itself. */
export function findSource(layout: PackageLayout, built: readonly string[], isMain: boolean): string | undefined {
  const choices = built.map((target) =>
    candidatesFor(layout, target, isMain).flatMap((path) => scriptAt(path, layout.isSource) ?? []),
  );
  // `dist/types/index.d.ts` fits `src/types/index.ts` too, but `dist/index.js` beside it does not.
  const votes = (source: string): number => choices.filter((sources) => sources.includes(source)).length;
  const [best] = choices.flat().sort((a, b) => rankOf(a) - rankOf(b));
  const rivals = choices
    .find((sources) => sources.includes(best!))
    ?.filter((source) => rankOf(source) === rankOf(best!));
  return rivals?.sort((a, b) => votes(b) - votes(a))[0];
}

export const javaScriptAt = (layout: PackageLayout, path: string): string | undefined =>
  scriptAt(path, (candidate) => candidate.endsWith('js') && layout.isSource(candidate));

/** A declaration file that is written by hand may lag behind the JavaScript beside it. */
export const withImplementation = (layout: PackageLayout, source: string): string[] =>
  isDeclarationFile(source) ? [source, javaScriptAt(layout, source) ?? source] : [source];

/** The source of each built file, after the one that is `known` to be the likeliest of all. */
export function sourcesBehind(
  layout: PackageLayout,
  built: readonly string[],
  isMain: boolean,
  known?: string,
): string[] {
  const sources = built.flatMap((target) => {
    const source = findSource(layout, [target], isMain);
    // Generated types have the source of the code beside them, which their own path tells less surely.
    return !source || (known && isDeclarationFile(target) && !isDeclarationFile(source)) ? [] : source;
  });
  return [...new Set([known ?? [], sources].flat().flatMap((source) => withImplementation(layout, source)))];
}

/** Whether a source was taken for a built file by its name alone, while another of the package has that name too. */
export function isGuess(layout: PackageLayout, built: string, source: string): boolean {
  const folders = joinPath(built).split('/').slice(0, -1);
  const isPlaced = folders.every((part) => OUTPUT_FOLDER.test(part) || `/${source}`.includes(`/${part}`));
  if (isPlaced || [...layout.bundlerEntries.values()].includes(source)) return false;
  const bareNameOf = (path: string): string => nameOf(path).replace(SCRIPT_ENDING, '');
  return scriptsIn(layout).some(
    (path) => path !== source && bareNameOf(path) === bareNameOf(source) && layout.isSource(path),
  );
}

/** The sources of a pattern such as `dist/tools/*.js`, by what the `*` stands for. */
export function findSources(layout: PackageLayout, target: string): Map<string, string> {
  const sources = scriptsIn(layout)
    .filter((path) => SCRIPT_ENDING.test(path) && layout.isSource(path))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const byStem = new Map<string, string>();
  // Taken for the source of `dist/*`, the package's own folder would make an entry of each demo and tool's config.
  const isPattern = (path: string): boolean => path.includes('*') && path !== joinPath(layout.folder, '*');
  for (const pattern of candidatesFor(layout, target, false).filter(isPattern)) {
    for (const source of sources) {
      const stem = matchPattern(pattern.replace(SCRIPT_ENDING, ''), source.replace(SCRIPT_ENDING, ''));
      if (stem === undefined) continue;
      // A target that ends in `*` leaves the extension to the importer.
      const isBuilt = pattern !== joinPath(layout.folder, target);
      const ending = !target.endsWith('*') ? '' : isBuilt ? '.js' : SCRIPT_ENDING.exec(source)![0];
      if (!byStem.has(stem + ending)) byStem.set(stem + ending, source);
    }
    if (byStem.size > 0) break;
  }
  return byStem;
}
