// The `exports` and `imports` of a package.json, by Node's rules. Node follows one set of conditions, but a package's
// users have many, so every target that some set leads to is kept.
import { asObject, type JsonObject } from './files.ts';
import { bestPattern, fillPattern, matchPattern } from './patterns.ts';

/** A file that a subpath leads to. */
export interface ExportTarget {
  readonly path: string;
  /** The conditions above it that may choose other code, such as `node` or `browser`, and not just another format. */
  readonly platforms: readonly string[];
}

/** The targets of each subpath or pattern. One that `null` blocks has none. */
export type SubpathMap = ReadonlyMap<string, readonly ExportTarget[]>;

const FORMAT_CONDITION = /^(import|require|default|module(-sync)?|types(@.*)?|development|production|\d+|.*source)$/;
/** Only tools read these conditions, and they find them wherever and however they are written. */
const TOOL_CONDITION = /^types|source$/;
const VALID_TARGET = /^\.\/(?!(.*\/)?(\.\.?|node_modules)(\/|$))/;

/** Whether a value gives an answer under any conditions, so that Node looks no further. */
const isFinal = (value: unknown): boolean =>
  value === null || typeof value === 'string' || ('default' in asObject(value) && isFinal(asObject(value).default));

function targetsIn(value: unknown, conditions: readonly string[] = []): ExportTarget[] {
  if (typeof value === 'string') {
    const isValid = VALID_TARGET.test(value) || conditions.some((condition) => TOOL_CONDITION.test(condition));
    return isValid ? [{ path: value, platforms: conditions.filter((name) => !FORMAT_CONDITION.test(name)) }] : [];
  }
  if (Array.isArray(value)) return value.flatMap((fallback) => targetsIn(fallback, conditions));
  const branches = Object.entries(asObject(value));
  const last = isFinal(value) ? branches.findIndex(([condition]) => condition === 'default') : branches.length;
  return branches.flatMap(([condition, inner], i) =>
    i <= last || TOOL_CONDITION.test(condition) ? targetsIn(inner, [...conditions, condition]) : [],
  );
}

export const readImportsField = (imports: unknown): SubpathMap =>
  new Map(Object.entries(asObject(imports)).map(([specifier, value]) => [specifier, targetsIn(value)]));

/** The subpaths lose their `./`. A value that names no subpath is that of the package itself, whose subpath is ''. */
export function readExportsField(exports: unknown): SubpathMap {
  const subpaths = [...readImportsField(exports)].filter(([key]) => key.startsWith('.'));
  return new Map(subpaths.length > 0 ? subpaths.map(([key, all]) => [key.slice(2), all]) : [['', targetsIn(exports)]]);
}

/**
 * What users can import, or `undefined` if that is any file. pnpm and Yarn publish the `exports` of `publishConfig` in
 * place of the manifest's own.
 */
export function publishedExports(manifest: JsonObject): SubpathMap | undefined {
  const exports = asObject(manifest.publishConfig).exports ?? manifest.exports;
  return exports === undefined || exports === null ? undefined : readExportsField(exports);
}

/** The targets of a subpath, with the `*` filled in if a pattern matches it. */
export function targetsOf(map: SubpathMap, subpath: string): ExportTarget[] {
  const pattern = bestPattern([...map.keys()], subpath);
  if (pattern === undefined) return [];
  const value = pattern.includes('*') ? matchPattern(pattern, subpath)! : '*';
  return map.get(pattern)!.map((target) => ({ ...target, path: fillPattern(target.path, value) }));
}

export const isForNode = ({ platforms }: ExportTarget): boolean =>
  platforms.every((name) => /^node(-addons)?$/.test(name));

export const pathsOf = (targets: readonly ExportTarget[]): string[] => targets.map(({ path }) => path);
