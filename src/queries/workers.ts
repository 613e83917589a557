// Starts worker threads, within one limit for the whole process. engine/worker.ts is what they run.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { debug } from '../shared/debug.ts';

/** The work that a worker can do. */
export type Job = 'sources' | 'api';

export const isJob = (name: string): name is Job => name === 'sources' || name === 'api';

const MOST_THREADS = 8;

let running = 0;

/** The build puts the worker beside each bundle. From the sources there is none, and all work stays in this thread. */
const workerFile = (): string => fileURLToPath(new URL('worker.cjs', import.meta.url));

/** How many of the `wanted` workers may start now. `concurrency` counts this thread too. */
export function spareWorkers(wanted: number, concurrency = Infinity): number {
  if (wanted < 1 || concurrency === 1 || !existsSync(workerFile())) return 0;
  const cores = process.getBuiltinModule('node:os').availableParallelism();
  return Math.max(0, Math.min(wanted, Math.min(concurrency, cores, MOST_THREADS) - 1 - running));
}

/**
 * Starts a worker, and hands each of its answers to `take`. Settles once it has no more. A worker that fails only leaves
 * answers out, and the caller then does that work itself.
 */
export async function runWorker<Answer>(order: { readonly job: Job }, take: (answer: Answer) => void): Promise<void> {
  running++;
  try {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    await new Promise<unknown>((resume, fail) => {
      const worker = new Worker(workerFile(), { workerData: order }).on('error', fail).on('exit', resume);
      // Answers are JSON, which is quicker to decode than a structured clone. `null` follows the last.
      worker.on('message', (json: string | null) => (json === null ? resume(0) : take(JSON.parse(json) as Answer)));
    });
  } catch (error) {
    debug(() => `a worker failed, and its work is done again: ${String(error)}`);
  } finally {
    running--;
  }
}
