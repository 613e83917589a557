// Prettier and oxfmt restyle the code in fences, and Korro would write it back for ever. This tells them not to.
import { join } from 'node:path';
import ignore from 'ignore';
import { parseDocument } from 'yaml';
import type { RenderedDoc } from '../docs/render.ts';
import { attempt } from '../shared/attempt.ts';
import { errorAt, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { cached, groupBy } from '../shared/groups.ts';
import { folderOf, pathFrom } from '../shared/paths.ts';
import { configFor, FORMATTERS, jsonIndentFor, optionFor } from './formatter-configs.ts';
import type { FormatterConfig, Override } from './formatter-configs.ts';
import { escapeGlob } from './gradle/import.ts';
import { readText } from './hooks/files.ts';
import { addToList, appendToList, formatJson } from './json-editor.ts';

const MARKDOWN = '*.{md,mdx}';
const MDX_END = /^[ \t>]*\{ ?\/\* ?---END/m;

/** What to add to each list of a config. */
interface Additions {
  readonly overrides: readonly Override[];
  readonly ignorePatterns: readonly string[];
}

function additionsFor(root: string, config: FormatterConfig, docs: readonly RenderedDoc[]): Additions {
  const { name, text, settings } = config;
  const local = ({ path }: RenderedDoc): string => pathFrom(folderOf(config.path), path);
  const ignored = ignore().add(readText(join(root, '.prettierignore')));
  const skipped = ignore().add([settings?.ignorePatterns].flat().filter((glob) => typeof glob === 'string'));
  const formatted = docs.filter((doc) => !ignored.ignores(doc.path) && !skipped.ignores(local(doc)));
  const lacks = (path: string, option: string, value: string): boolean =>
    settings ? optionFor(settings, path, option) !== value : !text.includes(option);

  const overrides: Override[] = [];
  const paths = docs.length > 0 ? formatted.map(local) : ['README.md'];
  // oxfmt refuses a config whose `files` is no list.
  if (paths.some((path) => lacks(path, 'embeddedLanguageFormatting', 'off')))
    overrides.push({ files: name === 'oxfmt' ? [MARKDOWN] : MARKDOWN, options: { embeddedLanguageFormatting: 'off' } });

  // Read as plain Markdown, the asterisks of an MDX comment are emphasis. oxfmt has no setting for the parser.
  const inMdxForm = formatted.filter((doc) => !doc.path.endsWith('.mdx') && MDX_END.test(doc.source.text)).map(local);
  if (name === 'oxfmt') return { overrides, ignorePatterns: inMdxForm.map((path) => `/${escapeGlob(path)}`) };
  const files = inMdxForm.filter((path) => lacks(path, 'parser', 'mdx')).map(escapeGlob);
  if (files.length > 0) overrides.push({ files, options: { parser: 'mdx' } });
  return { overrides, ignorePatterns: [] };
}

function addToYaml(text: string, override: Override): string {
  const document = parseDocument(text);
  if (document.has('overrides')) document.addIn(['overrides'], document.createNode(override));
  else document.set('overrides', document.createNode([override]));
  return document.toString({ singleQuote: document.get('singleQuote') === true });
}

function addToJson(root: string, { path, text, keys }: FormatterConfig, additions: Additions): string {
  let added = addToList(text, [...keys, 'ignorePatterns'], additions.ignorePatterns);
  for (const override of additions.overrides) added = appendToList(added, [...keys, 'overrides'], override);
  // What stood on one line no longer fits there, so the formatter would lay the file out anew.
  const wasCompact = /^\s*\{[ \t]*["}]|"overrides":\s*\[[ \t]*\{/.test(text);
  if (!wasCompact) return added;
  // A text that does not parse has comments, which must stay.
  return attempt(() => `${formatJson(JSON.parse(added), jsonIndentFor(root, path))}\n`) ?? added;
}

export interface FormatterFix {
  readonly path: string;
  /** The config with the missing settings; absent if Korro cannot edit it. */
  readonly text: string | undefined;
  readonly diagnostic: Diagnostic;
}

function fixFor(root: string, config: FormatterConfig, docs: readonly RenderedDoc[]): FormatterFix[] {
  const { name, path, syntax } = config;
  const additions = additionsFor(root, config, docs);
  const byHand = (['overrides', 'ignorePatterns'] as const)
    .filter((list) => additions[list].length > 0)
    .map((list) => `add ${additions[list].map((entry) => JSON.stringify(entry)).join(' and ')} to its "${list}"`)
    .join(', and ');
  if (byHand === '') return [];
  const cause = `${name} ${syntax ? 'would' : 'may'} restyle blocks that Korro writes, and the two would undo each other`;
  const conflict = { code: 'formatter-conflict', cause, remedy: syntax ? `run korro init, or ${byHand}` : byHand };
  const diagnostic = syntax && docs.length > 0 ? errorAt(path, conflict) : warningAt(path, conflict);
  if (syntax === 'json') return [{ path, diagnostic, text: addToJson(root, config, additions) }];
  return [{ path, diagnostic, text: syntax && additions.overrides.reduce(addToYaml, config.text) }];
}

/** What the configs that rule the docs with blocks still need. If no doc has a block, the root's config counts. */
export function formatterFixes(root: string, docs: readonly RenderedDoc[]): FormatterFix[] {
  const withBlocks = docs.filter(({ blocks }) => blocks.length > 0);
  return FORMATTERS.flatMap((name) => {
    const configIn = cached((folder: string) => configFor(root, name, folder));
    const configOf = (path = ''): FormatterConfig | undefined => configIn(folderOf(path));
    const groups = withBlocks.length > 0 ? [...groupBy(withBlocks, ({ path }) => configOf(path)?.path).values()] : [[]];
    return groups.flatMap((own) => {
      const config = configOf(own[0]?.path);
      return config ? fixFor(root, config, own) : [];
    });
  });
}
