// Writes a directive's new value in the form of its old one.
import type { BlockKind } from '../../markdown/doc.ts';
import { readValue } from '../../markdown/value.ts';
import { keyOf, partsOf } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import type { PathBase } from '../../samples/target.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { folderOf, leavesRoot, pathFrom } from '../../shared/paths.ts';
import type { RenderedDoc } from '../render.ts';

export const pathBaseOf = ({ path, project }: RenderedDoc): PathBase => ({ doc: path, project: project.folder });

/** From the doc if the old path was, or if it lies outside the project; with backslashes if the old path had them. */
export function spellPath(path: string, like: string, origin: PathBase): string {
  const fromProject = pathFrom(origin.project, path);
  const fromDoc = pathFrom(folderOf(origin.doc), path);
  const isFromDoc = /^\.\.?[/\\]/.test(like) || leavesRoot(fromProject);
  const written = !isFromDoc ? fromProject : leavesRoot(fromDoc) ? fromDoc : `./${fromDoc}`;
  return like.includes('\\') && !like.includes('/') ? written.replaceAll('/', '\\') : written;
}

export const quoted = (value: string): string => `"${value.replace(/["\\]/g, '\\$&')}"`;

/** Whether a directive with this text after its name would be read back whole, with no part taken for an option. */
export function readsBack(kind: BlockKind | 'IMPORT', typed: string): boolean {
  const read = readValue(kind, typed);
  return !isDiagnostic(read) && read.length === typed.length && !/[\r\n]|-->|\*\/|^\s|[\s-]$/.test(typed);
}

/** A path or an import, in quotes only if the old one had them or the new one needs them. */
export const spellValue = (kind: 'FILE' | 'IMPORT', value: string, hadQuotes: boolean): string =>
  !hadQuotes && readsBack(kind, value) ? value : quoted(value);

/** The last `count` parts of a sample's name, joined as `like` joins its own, or else as the language does. */
export function spellParts(sample: Sample, parts: readonly string[], like: string): string {
  const { separator } = sample.source.language;
  const joiner =
    [' > ', '::'].find((mark) => like.includes(mark)) ?? (sample.declaration.kind === 'test' ? ' > ' : separator);
  return parts.join(joiner);
}

/** The ways to name a sample, shortest first, none with fewer parts than the name `like` has for the old sample. */
export function namesFor(sample: Sample, old: Sample | undefined, like: string, suffix: string): string[] {
  const [parts, oldParts] = [partsOf(sample), old ? partsOf(old) : []];
  const written = oldParts.findIndex((_, i) => keyOf(oldParts.slice(i).join('.')) === keyOf(like + suffix));
  const count = written < 0 ? 1 : oldParts.length - written;
  const least = written === 0 && count > 1 ? parts.length : Math.min(count, parts.length);
  const prefix = like.startsWith('crate::') ? 'crate::' : '';
  return parts.slice(least - 1).map((_, i) => {
    const name = prefix + spellParts(sample, parts.slice(-least - i), count > 1 ? like : '');
    return name.slice(0, name.length - suffix.length);
  });
}
