import { readText, type Snapshot } from '../snapshot/snapshot.ts';

/**
 * Reads manifests and build files from a snapshot, and records which were read. They never come from the disk, where
 * an edit that is not staged would leak into a commit.
 */
export class BuildFiles {
  /** Every file that was read or looked for. A change to one of them may change an answer. */
  readonly consulted = new Set<string>();

  constructor(readonly snapshot: Snapshot) {}

  exists(path: string): boolean {
    return this.snapshot.kindOf(path) === 'file';
  }

  /** The file's text, which is empty if the file is missing or is not text. */
  async text(path: string): Promise<string> {
    this.consulted.add(path);
    const read = this.exists(path) ? await readText(this.snapshot, path) : undefined;
    return read && 'text' in read ? read.text : '';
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
