// Shares the parsing of many files between this thread and workers. All take chunks from one counter, so a worker that
// starts late, or not at all, costs nothing but its start.
import { languageOf } from '../languages/index.ts';
import type { NamedFile } from '../samples/inputs.ts';
import { debug } from '../shared/debug.ts';
import { startProgress } from '../shared/progress.ts';
import { runWorker, spareWorkers, type Job } from './workers.ts';

export interface WorkOrder {
  readonly job: Job;
  readonly chunks: readonly (readonly NamedFile[])[];
  /** Its one number is the index of the next chunk that no thread has taken. */
  readonly counter: Int32Array;
}

type Answer<T> = readonly [chunk: number, results: T[]];

const CHUNK_CHARACTERS = 32_000;
/** A worker needs about this long to load and warm up, so each must have several times as much to do. */
const LEAST_MS_FOR_A_THREAD = 300;

/** Roughly what a thread would save. */
const millisecondsFor = ({ path, text }: NamedFile): number =>
  (text.length + 200) / (languageOf(path)?.charactersPerMs ?? Infinity);

/** How many workers would repay their start on these files. */
export function workersFor(files: readonly NamedFile[], concurrency?: number): number {
  const threads = Math.floor(files.reduce((sum, file) => sum + millisecondsFor(file), 0) / LEAST_MS_FOR_A_THREAD);
  return spareWorkers(threads - 1, concurrency);
}

function chunksOf(files: readonly NamedFile[]): NamedFile[][] {
  const chunks: NamedFile[][] = [];
  let room = 0;
  for (const file of files) {
    if (room <= 0) room = chunks.push([]) && CHUNK_CHARACTERS;
    chunks.at(-1)!.push(file);
    room -= file.text.length;
  }
  return chunks;
}

/** What each thread does, until no chunk is left. `work` is a pure function from a file to plain JSON. */
export async function takeChunks<T>(
  { chunks, counter }: WorkOrder,
  work: (file: NamedFile) => T | Promise<T>,
  answer: (answer: Answer<T>) => void,
): Promise<void> {
  for (let chunk; (chunk = Atomics.add(counter, 0, 1)) < chunks.length;)
    answer([chunk, await Promise.all(chunks[chunk]!.map(work))]);
}

/** The results of `work`, in order. Workers do the same as `work` does, under the name of `job`. */
export async function mapInThreads<T>(
  job: Job,
  files: readonly NamedFile[],
  workerCount: number,
  work: (file: NamedFile) => T | Promise<T>,
): Promise<T[]> {
  const order: WorkOrder = { job, chunks: chunksOf(files), counter: new Int32Array(new SharedArrayBuffer(4)) };
  const { chunks, counter } = order;
  const results = new Map<number, T[]>();
  const advance = startProgress('Parsing sources', files.length);
  let finish = (): void => {};
  const finished = new Promise<void>((resume) => (finish = resume));
  const keep = ([chunk, values]: Answer<T>): void => {
    results.set(chunk, values);
    advance(values.length);
    if (results.size === chunks.length) finish();
  };

  debug(() => `threads: ${workerCount + 1} for ${files.length} files`);
  const workers = Array.from({ length: workerCount }, () => runWorker(order, keep));
  try {
    await takeChunks(order, work, keep);
  } finally {
    // A worker ends by itself once no chunk is left. Stopping one inside a native parser could crash the process.
    Atomics.store(counter, 0, chunks.length);
  }
  // A worker that is still starting has taken nothing, and is not waited for.
  await Promise.race([finished, Promise.all(workers)]);
  for (const [chunk, own] of chunks.entries()) if (!results.has(chunk)) keep([chunk, await Promise.all(own.map(work))]);
  return chunks.flatMap((_, chunk) => results.get(chunk)!);
}
