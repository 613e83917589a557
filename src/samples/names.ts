import { nameOf, percent } from '../shared/paths.ts';
import type { Sample } from './source.ts';

/** One spelling for `a.b`, `a::b`, `crate::a::b` and `a > b`. */
export const keyOf = (name: string): string =>
  name.includes('>') || name.includes(':') ? name.replace(/^crate::/, '').replace(/ > |::/g, '.') : name;

/** The last part of a name. A directive and the declaration that it means always have the same tail. */
export function tailOf(name: string): string {
  const key = keyOf(name);
  return key.slice(key.lastIndexOf('.') + 1);
}

export const namespaceOf = ({ source }: Sample): string =>
  source.namespace || (source.language.moduleOf?.(source.path) ?? '');

export function partsOf(sample: Sample): string[] {
  const namespace = namespaceOf(sample);
  return (namespace ? namespace.split('.') : []).concat(sample.declaration.parents, sample.declaration.name);
}

/** The name within its file, as a directive would spell it. */
export function localName({ source, declaration }: Sample): string {
  return [...declaration.parents, declaration.name].join(
    declaration.kind === 'test' ? ' > ' : source.language.separator,
  );
}

export function qualifiedName(sample: Sample): string {
  const { separator } = sample.source.language;
  const namespace = namespaceOf(sample).replaceAll('.', separator);
  return namespace ? namespace + separator + localName(sample) : localName(sample);
}

/** The `funSuffix` that a sample's name ends in, or ''. */
export const suffixOf = ({ declaration }: Sample, suffixes: readonly string[]): string =>
  suffixes.find((suffix) => declaration.name.endsWith(suffix)) ?? '';

/** The shortest spelling that cannot mean anything in another file. */
export const fullName = (sample: Sample): string =>
  sample.source.language.globalNames ? qualifiedName(sample) : `${sample.source.path}#${localName(sample)}`;

// eslint-disable-next-line no-control-regex -- Windows forbids control characters in a file name
const UNFIT = /[%<>:"/\\|?*\u0000-\u001f]|^\.|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./gi;

/** Where a sample's recorded output lies in an `outputs` folder. A group's goes by the name without the suffix. */
export function outputName(sample: Sample, suffix = ''): string {
  const { language, path } = sample.source;
  const name = language.globalNames ? partsOf(sample).join('.') : localName(sample);
  const encoded = name.slice(0, name.length - suffix.length).replace(UNFIT, percent);
  return language.globalNames ? encoded : `${path}/${encoded}`;
}

/**
 * The other name that a recorded output may have, with its capitals percent-encoded. Two files whose names differ only in
 * letter case are one on macOS and Windows, so an output that would clash with another is kept under this name.
 */
export const caseProof = (name: string): string =>
  name.replace(/%[0-9A-F]{2}|\p{Lu}(?![^]*\/)/gu, (text) =>
    text.startsWith('%') ? text : text < '\x80' ? percent(text) : encodeURIComponent(text),
  );

/** The tail of the name that an output file is recorded for. */
export const tailOfOutput = (path: string): string =>
  tailOf(
    nameOf(path).replace(/(?:%[0-9A-F]{2})+/g, (codes) => Buffer.from(codes.replaceAll('%', ''), 'hex').toString()),
  );
