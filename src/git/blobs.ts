import { batched } from '../shared/batch.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import type { Repository } from './repository.ts';
import { callGit, client, git, tryGit } from './run.ts';

export type Blob = Buffer | 'too-large' | 'missing';

/** So few blobs are not worth a git call to find out whether a partial clone lacks them. */
const MOST_SINGLE_FETCHES = 2;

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
    const read = (): Promise<Buffer> => reader.binaryCatFile(['--batch', '--buffer']);
    const output = await callGit(['cat-file', `--batch, for ${ids.length} blobs`], read);
    return received > most ? undefined : output;
  } catch (error) {
    if (received > most) return undefined;
    throw error;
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

/**
 * A partial clone fetches each blob that it lacks by itself, when the blob is read. `pack-objects` fetches all that it
 * is asked for at once, so it is run for that effect. If it fails, reading the blobs will say why.
 */
async function fetchMissing(repository: Repository, ids: readonly string[]): Promise<void> {
  // A git that does not know the variable fetches the blobs here, one by one.
  const call = { input: asInput(ids), variables: { GIT_NO_LAZY_FETCH: '1' } };
  const rows = await git(repository, ['cat-file', '--batch-check'], call).catch(() => ' missing');
  if (!rows.includes(' missing')) return;
  await tryGit(repository, ['pack-objects', '--stdout', '--quiet', '--window=0', '--compression=0'], call.input);
}

export type BlobReader = (id: string) => Promise<Blob>;

/** Reads asked for in one turn of the event loop share a git process and, in a partial clone, a fetch. */
export function blobReader(repository: Repository, isPartialClone = false): BlobReader {
  const read = batched(async (ids) => {
    if (isPartialClone && ids.length > MOST_SINGLE_FETCHES) await fetchMissing(repository, ids);
    return readBlobs(repository, ids);
  });
  return async (id) => (await read(id)) ?? 'missing';
}

/** A blob as git would check it out at this path. In batch mode git gives wrong sizes for these, so each takes a call. */
export const checkOutBlob = (repository: Repository, path: string, id: string): Promise<Buffer> =>
  callGit(['cat-file', `--filters, for ${path}`], () =>
    client(repository).binaryCatFile(['--filters', `--path=${path}`, id]),
  );

/** Stores bytes as git would store a file at `path`, or as they are if there is no path. Returns the blob id. */
export async function storeConverted(repository: Repository, path: string | undefined, bytes: Buffer): Promise<string> {
  const how = path === undefined ? '--no-filters' : `--path=${path}`;
  // simple-git leaves standard input open when it has nothing to send, so git would wait for ever.
  const source = bytes.length > 0 ? '--stdin' : '/dev/null';
  return (await git(repository, ['hash-object', '-w', how, source], { input: bytes })).trim();
}
