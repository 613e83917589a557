import type { GroupSamples } from '../config/config.ts';
import { fence } from '../markdown/blocks.ts';
import { fencesIn, rewriteAround } from '../markdown/fences.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { escapeRegExp } from '../shared/patterns.ts';
import { withPreset } from './presets.ts';

/** A sample, ready to be fenced. */
export interface Piece {
  readonly code: string;
  readonly info: string;
  /** The `funSuffix` that its name ends in. */
  readonly suffix: string;
  /** The name of its declaration. */
  readonly name: string;
}

export const snippet = (fenced: string): string => `\n${fenced}\n`;

/** Escapes a label with numeric references, which Markdown, MDX, XML and Vue all read as text, even in an attribute. */
const asText = (label: string): string =>
  label
    .replace(/\s+/g, ' ')
    .replace(/[!"$%&'*:<=>@[\\\]^`{|}~]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, (char) => `&#${char.charCodeAt(0)};`);

/** What a suffix's entry calls its tab. With no word there, `_kotlin` is `Kotlin`. */
function labelOf({ label, funSuffix }: GroupSamples, suffix: string): string {
  const derived = suffix.replace(/_+/g, ' ').replace(/^\W+|\W+$/g, '');
  return funSuffix?.[suffix]?.[label ?? ''] ?? derived.charAt(0).toUpperCase() + derived.slice(1);
}

/** A text with the suffix's keys replaced. That is done in one pass, so that no replacement is read as a pattern or replaced again. */
export function filled(text: string, group: GroupSamples, suffix: string, label = labelOf(group, suffix)): string {
  const replacements = { ...group.funSuffix?.[suffix], ...(group.label && { [group.label]: asText(label) }) };
  const keys = Object.keys(replacements)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  if (keys.length === 0) return text;
  const any = new RegExp(keys.map(escapeRegExp).join('|'), 'g');
  return text.replace(any, (key) => replacements[key] ?? key);
}

/** The label of each tab. Sites need them distinct, so a sample's name replaces a label that is empty or repeated. */
function labelsOf(group: GroupSamples, pieces: readonly Piece[]): string[] {
  const countOf = (labels: readonly string[], label: string): number =>
    labels.filter((other) => other === label).length;
  return pieces
    .map(({ suffix }) => labelOf(group, suffix))
    .map((label, i, all) => (label === '' || countOf(all, label) > 1 ? pieces[i]!.name : label))
    .map((label, i, all) => (countOf(all, label) > 1 ? `${label} (${countOf(all.slice(0, i + 1), label)})` : label));
}

export function groupText(config: GroupSamples, pieces: readonly Piece[]): string {
  const group = withPreset(config);
  const { beforeSample = '', afterSample = '', meta = '', indent = '' } = group;
  const labels = labelsOf(group, pieces);
  const wrapped = pieces.map(({ code, info, suffix }, i) => {
    const fill = (text: string): string => filled(text, group, suffix, labels[i]);
    const margin = typeof indent === 'number' ? ' '.repeat(Math.max(0, indent)) : fill(indent);
    // A backtick or a line break in the info string would stop the line from being a fence.
    const safeMeta = fill(meta)
      .replaceAll('`', '&#96;')
      .replace(/[\r\n]+/g, ' ');
    const fenced = fence(code, `${info} ${safeMeta}`.trimEnd());
    return fill(beforeSample) + snippet(fenced.replace(/(?<![^\n])(?=[^\n])/g, () => margin)) + fill(afterSample);
  });
  // Fences with nothing around them have a blank line before each already.
  const between = meta !== '' && beforeSample + afterSample === '' ? '' : '\n';
  return (group.beforeGroup ?? '') + wrapped.join(between) + (group.afterGroup ?? '');
}

/** The warning for a page that lacks an import which its tabs need. */
export function missingPageImports(config: GroupSamples, doc: string, text: string): UnplacedDiagnostic | undefined {
  const { needs = {}, preset } = withPreset(config);
  if (Object.keys(needs).length === 0) return undefined;
  // Docusaurus runs what is in a fence of this language.
  const prose = rewriteAround(text, fencesIn(text, 'mdx'), {
    fence: (source, { info }) => (info.startsWith('mdx-code-block') ? source : ''),
  });
  const imported = new Set(
    [...prose.matchAll(/^import\s([^'"]*)from\s*['"]/gm)].flatMap(([, names]) => names!.split(/\W+/)),
  );
  const missing = Object.keys(needs).filter((name) => !imported.has(name));
  const isPlainMarkdown = preset === 'starlight' && !/\.mdx$/i.test(doc);
  if (missing.length === 0 && !isPlainMarkdown) return undefined;
  const lines = missing.map((name) => needs[name]).join(' ');
  return {
    code: 'page-import-missing',
    cause: isPlainMarkdown
      ? 'Starlight shows tabs only in an .mdx page'
      : `the tabs need ${missing.join(' and ')}, which this page does not import`,
    remedy: isPlainMarkdown
      ? `rename the page, and import ${Object.keys(needs).join(' and ')} in it`
      : `add ${lines} or, if the site provides them to every page, set "groupSamples.needs" to {}`,
  };
}

export const listText = (pieces: readonly Piece[]): string =>
  snippet(pieces.map(({ code, info }) => fence(code, info)).join('\n\n'));

export const linkText = (url: string): string => `\n[Source](${url})\n`;

export const withoutLink = (text: string): string => text.replace(/\n\[Source\]\([^\n]*\)\n$/, '');
