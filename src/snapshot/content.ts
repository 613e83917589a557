import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import { decode, withLf, type Text } from './text.ts';

/** A file's bytes, why they cannot be had, or `undefined` if there is no such file. */
export type Content = Buffer | UnplacedDiagnostic | undefined;

export const tooLarge = (path: string): UnplacedDiagnostic => ({
  code: 'limit-exceeded',
  cause: `${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
  remedy: "split the file, or leave it out of the config's globs",
});

export function asText(path: string, content: Content): Text | UnplacedDiagnostic | undefined {
  if (!Buffer.isBuffer(content)) return content;
  return decode(content) ?? { code: 'binary-file', cause: `${path} is not text`, remedy: 'name a text file' };
}

/** The same text, with `\n` endings. */
export function asLfText(path: string, content: Content): string | UnplacedDiagnostic | undefined {
  const read = asText(path, content);
  return read === undefined || isDiagnostic(read) ? read : withLf(read.text);
}
