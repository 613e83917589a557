// Finds and reads the configs of Prettier and oxfmt.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import micromatch from 'micromatch';
import { isMap, parseDocument } from 'yaml';
import { folderOf, joinPath } from '../shared/paths.ts';
import { readText } from './hooks/files.ts';
import { jsonSyntaxError, valueAt } from './json-editor.ts';

export interface Override {
  readonly files: string | readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}

type Settings = Readonly<Record<string, unknown>> & { readonly overrides?: readonly Override[] };

/** The names of each formatter's config, in the order in which it looks for them, and the one to create. */
const CONFIG_FILES = {
  prettier: {
    names: ['', '.json', '.yaml', '.yml', '.json5', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.toml']
      .map((ending) => `.prettierrc${ending}`)
      .concat(['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].map((ending) => `prettier.config.${ending}`)),
    created: '.prettierrc.json',
  },
  oxfmt: { names: ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'], created: '.oxfmtrc.json' },
};

type FormatterName = keyof typeof CONFIG_FILES;
export const FORMATTERS = Object.keys(CONFIG_FILES) as FormatterName[];

/** A formatter's config, which may be yet to write. */
export interface FormatterConfig {
  readonly name: FormatterName;
  readonly path: string;
  readonly text: string;
  /** Where the settings lie in the file. */
  readonly keys: readonly string[];
  /** Both are absent for a config that is code, or that only names a shared one. */
  readonly settings?: Settings;
  readonly syntax?: 'json' | 'yaml';
}

function readConfig(name: FormatterName, path: string, text: string, keys: readonly string[] = []): FormatterConfig {
  const config = { name, path, text, keys };
  const settings = /\.(?:[cm]?[jt]s|toml)$/.test(path) || jsonSyntaxError(text) ? undefined : valueAt(text, keys);
  if (settings && typeof settings === 'object') return { ...config, settings: settings as Settings, syntax: 'json' };
  const document = /(?:rc|\.ya?ml)$/.test(path) ? parseDocument(text) : undefined;
  if (!document || document.errors.length > 0 || !isMap(document.contents)) return config;
  return { ...config, settings: document.toJS() as Settings, syntax: 'yaml' };
}

function isUsed(root: string, name: FormatterName): boolean {
  const mentions = ['package.json', '.pre-commit-config.yaml'].map((path) => readText(join(root, path))).join('');
  const signs = [`node_modules/${name}`, `.${name}ignore`];
  return new RegExp(`["\\s/]${name}["\\s]`).test(mentions) || signs.some((sign) => existsSync(join(root, sign)));
}

/** The config that rules a folder: the nearest at or above it, or an empty one at the root if the formatter is in use. */
export function configFor(root: string, name: FormatterName, folder: string): FormatterConfig | undefined {
  const manifest = joinPath(folder, 'package.json');
  const manifestText = name === 'prettier' ? readText(join(root, manifest)) : '';
  if (valueAt(manifestText, [name]) !== undefined) return readConfig(name, manifest, manifestText, [name]);
  const { names, created } = CONFIG_FILES[name];
  const path = names.map((file) => joinPath(folder, file)).find((file) => existsSync(join(root, file)));
  if (path !== undefined) {
    const text = readText(join(root, path));
    return readConfig(name, path, text.trim() ? text : '{}\n');
  }
  if (folder !== '') return configFor(root, name, folderOf(folder));
  return isUsed(root, name) ? readConfig(name, created, '{}\n') : undefined;
}

const matchesAny = (path: string, globs: Override['files']): boolean =>
  [globs ?? []].flat().some((glob) => micromatch.isMatch(path, glob, { dot: true, basename: !glob.includes('/') }));

/** `path` starts from the config's folder. */
export function optionFor({ overrides = [], ...common }: Settings, path: string, option: string): unknown {
  const ruling = overrides.filter(({ files, options }) => options?.[option] !== undefined && matchesAny(path, files));
  return ruling.at(-1)?.options![option] ?? common[option];
}

/** What the root's `.editorconfig` says of a file. Both formatters fall back on it. */
function editorSettings(root: string, path: string): Record<string, string> {
  const settings: Record<string, string> = {};
  let applies = false;
  for (const line of readText(join(root, '.editorconfig')).split('\n')) {
    const [, section, key, value] = /^\s*(?:\[(.+)\]|(\w+)\s*=\s*(\w+))/.exec(line) ?? [];
    if (section) applies = matchesAny(path, section);
    else if (key && applies) settings[key] = value!;
  }
  return settings;
}

/** The indent that the repository's formatter wants in a JSON file. */
export function jsonIndentFor(root: string, path: string): string {
  const settings = FORMATTERS.map((name) => configFor(root, name, folderOf(path))?.settings).find(Boolean) ?? {};
  const editor = editorSettings(root, path);
  if (optionFor(settings, path, 'useTabs') ?? editor.indent_style === 'tab') return '\t';
  const width = Number(optionFor(settings, path, 'tabWidth') ?? editor.indent_size);
  return ' '.repeat(width >= 1 && width <= 8 ? width : 2);
}
