// A worker thread. It takes chunks of files from a shared counter, and answers with their facts. See graph/threads.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { readCodeFile } from '../api/index.ts';
import type { Answer, Job, SourceText, WorkOrder } from '../graph/threads.ts';
import { parseSource } from '../samples/source.ts';

const JOBS: Readonly<Record<Job, (file: SourceText) => Promise<unknown>>> = { sources: parseSource, api: readCodeFile };

async function serve({ job, chunks, counter }: WorkOrder): Promise<void> {
  for (let chunk; (chunk = Atomics.add(counter, 0, 1)) < chunks.length;) {
    const answer: Answer = [chunk, JSON.stringify(await Promise.all(chunks[chunk]!.map(JOBS[job])))];
    parentPort!.postMessage(answer);
  }
}

void serve(workerData as WorkOrder);
