// Shares large cold work between this thread and workers. All take chunks from one counter, so a worker that starts
// late, or not at all, costs nothing but its start.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Worker } from 'node:worker_threads';
import { debug } from '../shared/debug.ts';
import { extensionOf } from '../shared/paths.ts';
import { startProgress } from '../shared/progress.ts';

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

/** The work that a worker can do. Each is a pure function from a file to plain JSON. */
export type Job = 'sources' | 'api';

export interface WorkOrder {
  readonly job: Job;
  readonly chunks: readonly (readonly SourceText[])[];
  /** Its one number is the index of the next chunk that no thread has taken. */
  readonly counter: Int32Array;
}

/** A worker's answer for one chunk: its index, and the list of its results as JSON. */
export type Answer = readonly [chunk: number, json: string];

const CHUNK_CHARACTERS = 32_000;
/** A worker needs about this long to load and warm up, so each must have several times as much to do. */
const LEAST_MS_FOR_A_THREAD = 300;
const MOST_THREADS = 8;

/** Roughly what a thread would save. Kotlin parses so quickly that handing its facts over costs as much. */
const millisecondsFor = ({ path, text }: SourceText): number =>
  extensionOf(path).startsWith('.kt') ? 0 : (text.length + 200) / 4000;

/** The build puts the worker beside each bundle. From the sources there is none, and all work stays in this thread. */
const workerFile = (): string => fileURLToPath(new URL('worker.cjs', import.meta.url));

/** How many workers would repay their start on these files. */
export function workersFor(files: readonly SourceText[], concurrency = Infinity): number {
  const worthwhile = Math.floor(files.reduce((sum, file) => sum + millisecondsFor(file), 0) / LEAST_MS_FOR_A_THREAD);
  if (Math.min(worthwhile, concurrency) < 2 || !existsSync(workerFile())) return 0;
  const cores = process.getBuiltinModule('node:os').availableParallelism();
  return Math.min(worthwhile, concurrency, cores, MOST_THREADS) - 1;
}

function chunksOf(files: readonly SourceText[]): SourceText[][] {
  const chunks: SourceText[][] = [];
  let room = 0;
  for (const file of files) {
    if (room <= 0) room = chunks.push([]) && CHUNK_CHARACTERS;
    chunks.at(-1)!.push(file);
    room -= file.text.length;
  }
  return chunks;
}

/** The results of `work`, in order. Workers do the same as `work` does, under the name of `job`. */
export async function mapInThreads<T>(
  job: Job,
  files: readonly SourceText[],
  workerCount: number,
  work: (file: SourceText) => Promise<T>,
): Promise<T[]> {
  const order: WorkOrder = { job, chunks: chunksOf(files), counter: new Int32Array(new SharedArrayBuffer(4)) };
  const { chunks, counter } = order;
  const results = new Map<number, T[]>();
  const advance = startProgress('Parsing sources', files.length);
  const keep = (chunk: number, values: T[]): void => {
    results.set(chunk, values);
    advance(values.length);
  };
  const doHere = async (chunk: number): Promise<void> => keep(chunk, await Promise.all(chunks[chunk]!.map(work)));

  debug(() => `threads: ${workerCount + 1} for ${files.length} files`);
  const { Worker: Thread } = process.getBuiltinModule('node:worker_threads');
  const workers = Array.from({ length: workerCount }, (): Worker => new Thread(workerFile(), { workerData: order }));
  const allAnswered = new Promise<void>((resume) => {
    let running = workers.length;
    for (const worker of workers) {
      worker.on('message', ([chunk, json]: Answer) => {
        keep(chunk, JSON.parse(json) as T[]);
        if (results.size === chunks.length) resume();
      });
      worker.on('error', (error) => debug(() => `a worker failed, and its files are done again: ${String(error)}`));
      worker.on('exit', () => --running === 0 && resume());
    }
  });
  try {
    for (let chunk; (chunk = Atomics.add(counter, 0, 1)) < chunks.length;) await doHere(chunk);
    if (results.size < chunks.length) await allAnswered;
    for (const chunk of chunks.keys()) if (!results.has(chunk)) await doHere(chunk);
  } finally {
    // A worker ends by itself once no chunk is left. Stopping one inside a native parser could crash the process.
    Atomics.store(counter, 0, chunks.length);
  }
  return chunks.flatMap((_, chunk) => results.get(chunk)!);
}
