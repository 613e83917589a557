// Prettier and oxfmt restyle the code in fences, and Korro would write it back for ever. This tells them not to.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ignore from 'ignore';
import micromatch from 'micromatch';
import { isMap, parseDocument } from 'yaml';
import type { RenderedDoc } from '../docs/render.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { escapeGlob } from './gradle/import.ts';
import { readText } from './hooks/files.ts';
import { appendToList, formatJson, jsonSyntaxError, valueAt } from './json-editor.ts';

interface Override {
  readonly files: string | readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}

type Settings = Readonly<Record<string, unknown>> & { readonly overrides?: readonly Override[] };

const FORMATTERS = [
  {
    name: 'prettier',
    // In the order in which Prettier looks for them. The first that is JSON alone is the one to create.
    files: ['', '.json', '.yaml', '.yml', '.json5', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.toml']
      .map((ending) => `.prettierrc${ending}`)
      .concat(['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].map((ending) => `prettier.config.${ending}`)),
  },
  { name: 'oxfmt', files: ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'] },
] as const;

/** A formatter's config, which may be yet to write. */
interface FormatterConfig {
  readonly name: string;
  readonly path: string;
  readonly text: string;
  /** Absent for a config that is code, or that only names a shared one. */
  readonly settings?: Settings;
  readonly add?: (text: string, override: Override) => string;
}

function addToYaml(text: string, override: Override): string {
  const document = parseDocument(text);
  if (document.has('overrides')) document.addIn(['overrides'], document.createNode(override));
  else document.set('overrides', document.createNode([override]));
  return document.toString({ singleQuote: document.get('singleQuote') === true });
}

function readConfig(name: string, path: string, text: string, keys: readonly string[] = []): FormatterConfig {
  const settings = /\.(?:[cm]?[jt]s|toml)$/.test(path) || jsonSyntaxError(text) ? undefined : valueAt(text, keys);
  if (settings && typeof settings === 'object')
    return {
      name,
      path,
      text,
      settings: settings as Settings,
      add: (old, one) => appendToList(old, [...keys, 'overrides'], one),
    };
  const document = /(?:rc|\.ya?ml)$/.test(path) ? parseDocument(text) : undefined;
  if (!document || document.errors.length > 0 || !isMap(document.contents)) return { name, path, text };
  return { name, path, text, settings: document.toJS() as Settings, add: addToYaml };
}

function configsIn(root: string): FormatterConfig[] {
  const [manifest = '', hooks = ''] = ['package.json', '.pre-commit-config.yaml'].map((path) =>
    readText(join(root, path)),
  );
  return FORMATTERS.flatMap(({ name, files }) => {
    if (name === 'prettier' && valueAt(manifest, [name]) !== undefined)
      return readConfig(name, 'package.json', manifest, [name]);
    const path = files.find((file) => existsSync(join(root, file)));
    if (path !== undefined)
      return readConfig(name, path, readText(join(root, path)).trim() ? readText(join(root, path)) : '{}\n');
    const isUsed =
      new RegExp(`["\\s/]${name}["\\s]`).test(manifest + hooks) ||
      [`node_modules/${name}`, `.${name}ignore`].some((sign) => existsSync(join(root, sign)));
    return isUsed
      ? readConfig(
          name,
          files.find((file) => file.endsWith('.json'))!,
          '{}\n',
        )
      : [];
  });
}

function optionFor({ overrides = [], ...common }: Settings, path: string, option: string): unknown {
  const covers = ({ files }: Override): boolean =>
    [files ?? []].flat().some((glob) => micromatch.isMatch(path, glob, { dot: true, basename: !glob.includes('/') }));
  return (
    overrides.findLast((one) => one.options?.[option] !== undefined && covers(one))?.options![option] ?? common[option]
  );
}

/** The overrides that a config lacks for these docs. */
function missingOverrides(
  root: string,
  { name, text, settings }: FormatterConfig,
  docs: readonly RenderedDoc[],
): Override[] {
  const ignored = ignore().add(readText(join(root, '.prettierignore')));
  const formatted = docs.filter(({ path }) => !ignored.ignores(path));
  const lacks = (path: string, option: string, value: string): boolean =>
    settings ? optionFor(settings, path, option) !== value : !text.includes(option);
  const paths = docs.length > 0 ? formatted.map(({ path }) => path) : ['README.md'];
  const inMdxForm = formatted.filter(
    ({ path, source }) =>
      name === 'prettier' &&
      !path.endsWith('.mdx') &&
      /^\{ ?\/\* ?---END/m.test(source.text) &&
      lacks(path, 'parser', 'mdx'),
  );
  return [
    ...(paths.some((path) => lacks(path, 'embeddedLanguageFormatting', 'off'))
      ? [{ files: '*.{md,mdx}', options: { embeddedLanguageFormatting: 'off' } }]
      : []),
    ...(inMdxForm.length > 0
      ? [{ files: inMdxForm.map(({ path }) => escapeGlob(path)), options: { parser: 'mdx' } }]
      : []),
  ];
}

export interface FormatterFix {
  readonly path: string;
  /** The config with the missing settings; absent if Korro cannot edit it. */
  readonly text: string | undefined;
  readonly diagnostic: Diagnostic;
}

/** What the formatters at the root of a repository still need. `docs` are those with blocks. */
export function formatterFixes(root: string, docs: readonly RenderedDoc[]): FormatterFix[] {
  return configsIn(root).flatMap((config) => {
    const { name, path, text, add } = config;
    const missing = missingOverrides(root, config, docs);
    if (missing.length === 0) return [];
    const byHand = `add ${missing.map((one) => JSON.stringify(one)).join(' and ')} to its "overrides"`;
    const diagnostic: Diagnostic = {
      severity: add && docs.length > 0 ? 'error' : 'warning',
      code: 'formatter-conflict',
      path,
      line: 0,
      cause: `${name} ${add ? 'would' : 'may'} restyle blocks that Korro writes, and the two would undo each other`,
      remedy: add ? `run korro init, or ${byHand}` : byHand,
    };
    const fixed = text.trim() === '{}' ? `${formatJson({ overrides: missing })}\n` : add && missing.reduce(add, text);
    return { path, text: fixed, diagnostic };
  });
}
