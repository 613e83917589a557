import { timed } from '../shared/debug.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import type { Repository } from './repository.ts';
import { client, git, gitFailure } from './run.ts';

export type Blob = Buffer | 'too-large' | 'missing';

/** The id that git gives these bytes, in a repository whose ids have this many digits. */
export const blobIdOf = (content: Buffer | string, digits = 40): string =>
  process
    .getBuiltinModule('node:crypto')
    .createHash(digits === 40 ? 'sha1' : 'sha256')
    .update(`blob ${Buffer.byteLength(content)}\0`)
    .update(content)
    .digest('hex');

const asInput = (ids: readonly string[]): string => `${ids.join('\n')}\n`;

function parseBatchOutput(output: Buffer, into: Map<string, Blob>): void {
  for (let at = 0; at < output.length;) {
    const start = output.indexOf(10, at) + 1;
    const [id = '', , size] = output.toString('latin1', at, start - 1).split(' ');
    into.set(id, size === undefined ? 'missing' : output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
}

/** Gives up, with `undefined`, as soon as git has sent more than `most` bytes. */
async function catFile(repository: Repository, ids: readonly string[], most: number): Promise<Buffer | undefined> {
  let received = 0;
  const reader = client(repository, { input: asInput(ids) }).outputHandler((_, stdout) => {
    stdout.on('data', (chunk: Buffer) => {
      received += chunk.length;
      if (received > most) (stdout as NodeJS.ReadStream).destroy();
    });
  });
  try {
    const call = reader.binaryCatFile(['--batch', '--buffer']) as Promise<Buffer>;
    const output = await timed(`git cat-file --batch, for ${ids.length} blobs`, call);
    return received > most ? undefined : output;
  } catch (error) {
    if (received > most) return undefined;
    throw gitFailure('cat-file', error);
  }
}

/** Takes one git process in the usual case. Only if the output turns out to be large is git asked for sizes first. */
async function readBlobs(repository: Repository, ids: readonly string[]): Promise<Map<string, Blob>> {
  const blobs = new Map<string, Blob>();
  let output = await catFile(repository, ids, MAX_FILE_BYTES);
  if (!output) {
    const sizes = await git(repository, ['cat-file', '--batch-check'], { input: asInput(ids) });
    for (const [id = '', , size] of sizes.split('\n').map((row) => row.split(' '))) {
      if (Number(size) > MAX_FILE_BYTES) blobs.set(id, 'too-large');
    }
    const rest = ids.filter((id) => !blobs.has(id));
    if (rest.length > 0) output = await catFile(repository, rest, Infinity);
  }
  if (output) parseBatchOutput(output, blobs);
  return blobs;
}

export type BlobReader = (id: string) => Promise<Blob>;

/** Reads asked for in one turn of the event loop share a git process. */
export function blobReader(repository: Repository): BlobReader {
  let batch: { ids: Set<string>; blobs: Promise<Map<string, Blob>> } | undefined;
  return async (id) => {
    if (!batch) {
      const ids = new Set<string>();
      const blobs = new Promise((resume) => setImmediate(resume)).then(() => {
        batch = undefined;
        return readBlobs(repository, [...ids]);
      });
      batch = { ids, blobs };
    }
    batch.ids.add(id);
    return (await batch.blobs).get(id) ?? 'missing';
  };
}
