import { folderOf, joinPath } from '../shared/paths.ts';
import { scriptAt } from './code/exports.ts';

const NOT_LIBRARY_FOLDER =
  /^(tests?|.*[a-z]Tests?|.*[-_.]tests?|test[A-Z-].*|integration-test.*|.*testing-support|it|__\w+__|spec|e2e|fixtures|samples?|examples?|demos?|bench|benchmarks?|jmh|buildSrc|build-logic|build-support|\..+)$/;

/** Whether a path, from its project's folder, is part of the library and not of its tests, samples or build. */
export function isMainSource(path: string): boolean {
  if (/\.(test|spec|test-d|stories)\.\w+$/.test(path)) return false;
  const folders = path.split('/').slice(0, -1);
  // Below the source root, folders are packages: `com/example` does not hold examples.
  const root = folders.findIndex((folder) => /^(src|main|java|kotlin|com|org)$/.test(folder));
  return !(root < 0 ? folders : folders.slice(0, root + (folders[root] === 'src' ? 2 : 0))).some((folder) =>
    NOT_LIBRARY_FOLDER.test(folder),
  );
}

/** The source set of a file: `jvm` for both `src/jvmMain/kotlin/A.kt` and `jvm/src/A.kt`. */
export const sourceSetOf = (path: string): string =>
  (/(?:^|\/)src\/(\w+)Main\//.exec(path) ?? /(?:^|\/)src\/(main)\//.exec(path) ?? /([^/]+)\/src\//.exec(path))?.[1] ??
  folderOf(path);

const gradleName = (text: string): string | undefined =>
  /^\s*rootProject\.name\s*=\s*["']([^"'$\n]+)["']/m.exec(text)?.[1];

/** The files that give a JVM build its name, each with a function that finds the name in its text. */
export const BUILD_FILES: Readonly<Record<string, (text: string) => string | undefined>> = {
  'settings.gradle.kts': gradleName,
  'settings.gradle': gradleName,
  'pom.xml': (text) =>
    /<artifactId>([\w.-]+)</.exec(text.replace(/<!--[^]*?-->|<(parent|dependencies|build)>[^]*?<\/\1>/g, ''))?.[1],
};

export interface Manifest {
  readonly name?: unknown;
  readonly private?: unknown;
  readonly exports?: unknown;
  readonly source?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly module?: unknown;
  readonly main?: unknown;
}

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string'
    ? [value]
    : typeof value === 'object' && value
      ? Object.values(value).flatMap(stringsIn)
      : [];

const SOURCE_FOLDERS = ['src', 'source', 'lib', ''];

/** The source of a built file: `dist/esm/a/b.js` may come from `src/a/b.ts`. */
function sourceOf(folder: string, built: readonly string[], exists: (path: string) => boolean): string | undefined {
  const found = built.flatMap((path) => {
    const parts = joinPath(path).split('/');
    const tails = parts.map((_, i) => parts.slice(i).join('/'));
    return tails.flatMap((tail) =>
      SOURCE_FOLDERS.flatMap((root) => scriptAt(joinPath(folder, root, tail), exists) ?? []),
    );
  });
  return (
    found.find((path) => /(?<!\.d)\.[cm]?tsx?$/.test(path)) ?? found.find((path) => path.endsWith('ts')) ?? found[0]
  );
}

/** What a package exports, by subpath; `''` is the package itself. */
export function entryPointsOf(
  folder: string,
  manifest: Manifest,
  exists: (path: string) => boolean,
): Map<string, string> {
  const { exports, source, types, typings, module, main } = manifest;
  const subpaths = Object.entries(typeof exports === 'object' && exports ? exports : {}).filter(([key]) =>
    key.startsWith('.'),
  );
  const own = subpaths.length > 0 ? subpaths.find(([key]) => key === '.')?.[1] : exports;
  const found = new Map<string, string>();
  const add = (name: string, built: unknown): void => {
    const path = sourceOf(
      folder,
      stringsIn(built).filter((one) => !/\*|\.(json|css|wasm)$/.test(one)),
      exists,
    );
    if (path !== undefined && !found.has(name) && ![...found.values()].includes(path)) found.set(name, path);
  };
  add('', [source, own, types, typings, module, main]);
  for (const [key, built] of subpaths) if (key !== '.') add(key.slice(2), built);
  if (!found.has('')) add('', 'index.ts');
  return found;
}

/** Names the entry points that the config lists by their paths, without the folder that they all share. */
export function namedEntryPoints(paths: readonly string[]): Map<string, string> {
  let shared = folderOf(paths[0] ?? '');
  while (shared && !paths.every((path) => path.startsWith(`${shared}/`))) shared = folderOf(shared);
  const named = new Map<string, string>();
  for (const path of paths) {
    const own = path.slice(shared ? shared.length + 1 : 0);
    const name = paths.length === 1 ? '' : own.replace(/((^|\/)index)?(\.d)?\.\w+$/, '');
    named.set(named.has(name) ? own : name, path);
  }
  return named;
}
