import { isDiagnostic, type Diagnostic } from '../shared/diagnostic.ts';
import { folderOf, joinPath, nameOf } from '../shared/paths.ts';
import { listOf, type Config } from './config.ts';
import { readModules, type ConfigReader } from './imports.ts';
import { placeOf, type ConfigPlace } from './key-place.ts';
import { parseConfig } from './parse.ts';
import { isObject, validate } from './validate.ts';

export interface LoadedConfig {
  readonly config: Config;
  /** The file and all that it imports, with their texts. */
  readonly texts: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

/** As cosmiconfig merges what `$import` names: lists are joined, objects merged, and other values replaced. */
function merge(base: unknown, over: unknown): unknown {
  if (Array.isArray(base) && Array.isArray(over)) return [...base, ...over];
  if (!isObject(base) || !isObject(over)) return over ?? base;
  const keys = new Set([...Object.keys(base), ...Object.keys(over)]);
  return Object.fromEntries([...keys].map((key) => [key, merge(base[key], over[key])]));
}

/**
 * Loads a config and its imports through `read`, since cosmiconfig's explorer can see only the work tree.
 * Gives `undefined` for a file that is not there, and for a package.json that has no `korro` key.
 */
export async function loadConfig(root: string, start: string, read: ConfigReader): Promise<LoadedConfig | undefined> {
  const texts = new Map<string, string>();
  const diagnostics: Diagnostic[] = [];
  const report = (place: ConfigPlace, cause: string, remedy: string): Config => {
    diagnostics.push({ ...place, severity: 'error', code: 'invalid-config', cause, remedy });
    return {};
  };

  async function load(path: string, importers: readonly string[]): Promise<Config | undefined> {
    const text = await read(path);
    if (text === undefined) return undefined;
    if (isDiagnostic(text)) return report({ path, line: 1 }, text.cause, text.remedy);
    const inPackage = nameOf(path) === 'package.json';
    if (inPackage && !text.includes('"korro"')) return undefined;
    const modules = await readModules(root, path, text, read);
    for (const [modulePath, module] of modules) texts.set(modulePath, module.text);
    const parsed = await parseConfig(root, path, modules);
    if ('cause' in parsed) {
      const place = { path, line: parsed.line, excerpt: text.split('\n')[parsed.line - 1] };
      return report(place, `the config cannot be read, as ${parsed.cause}`, 'mend the file');
    }
    const value = inPackage ? (parsed.value as { korro?: unknown } | undefined)?.korro : (parsed.value ?? {});
    if (value === undefined) return undefined;
    const violations = validate(value);
    for (const { keys, cause, remedy } of violations) report(placeOf(path, text, keys), cause, remedy);
    if (violations.length > 0) return {};

    const { $import, ...own } = value as Config;
    let inherited: unknown = {};
    for (const name of listOf($import)) {
      const other = joinPath(folderOf(path), name.replaceAll('\\', '/'));
      const place = placeOf(path, text, ['$import']);
      const imported = [...importers, path].includes(other)
        ? report(place, `$import goes round in a circle through ${other}`, 'remove one of the imports')
        : await load(other, [...importers, path]);
      if (imported) inherited = merge(inherited, imported);
      else report(place, `there is no config at ${other}`, 'mend the path, which starts from this file');
    }
    return merge(inherited, own) as Config;
  }

  const config = await load(start, []);
  return config && { config, texts, diagnostics };
}
