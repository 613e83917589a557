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
    try {
      return asObject(JSON.parse(text || '{}'));
    } catch {
      return asObject((await import('jsonc-parser')).parse(text));
    }
  }
}

export type JsonObject = Readonly<Record<string, unknown>>;

export const asObject = (value: unknown): JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};

/** Every string in a JSON value, at any depth, in the order written. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
