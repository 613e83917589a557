import { attempt } from '../shared/attempt.ts';
import { firstTooDeep } from '../shared/brackets.ts';
import { errorAt, KorroError } from '../shared/diagnostic.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import { lineAt } from '../shared/lines.ts';

/** The queries by which this folder reads a repository. */
export interface FileSource {
  isFile(path: string): boolean;
  /** The paths that match globs from a folder, sorted. `extensions` are in lower case, with their dots. */
  paths(folder: string, globs: readonly string[], extensions?: readonly string[]): readonly string[];
  /** Anything but a string stands for a file that is missing or is not text. */
  text(path: string): Promise<unknown>;
}

/** Reads manifests and build files. They never come from the disk, where an edit that is not staged would leak into a commit. */
export class BuildFiles {
  readonly exists: FileSource['isFile'];
  readonly paths: FileSource['paths'];

  constructor(private readonly source: FileSource) {
    [this.exists, this.paths] = [source.isFile, source.paths];
  }

  /** The file's text, which is empty if the file is missing or is not text. */
  async text(path: string): Promise<string> {
    const text = await this.source.text(path);
    return typeof text === 'string' ? text : '';
  }

  /** A JSON object, with comments allowed. A broken file is for the tool that owns it to report. */
  async json(path: string): Promise<JsonObject> {
    const text = await this.text(path);
    refuseDeepNesting(path, text);
    return asObject(attempt(() => JSON.parse(text || '{}')) ?? (await import('jsonc-parser')).parse(text));
  }
}

/** What walks a manifest's values calls itself, and would run out of stack. */
function refuseDeepNesting(path: string, text: string): void {
  const offset = text.length > MAX_NESTING ? firstTooDeep(text) : undefined;
  if (offset === undefined) return;
  const cause = `its values nest deeper than the limit of ${MAX_NESTING} levels`;
  const line = lineAt(text, offset);
  throw new KorroError([errorAt(path, { code: 'limit-exceeded', line, cause, remedy: 'flatten them' })]);
}

export type JsonObject = Readonly<Record<string, unknown>>;

export const asObject = (value: unknown): JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};

/** Every string in a JSON value, at any depth, in the order written. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
