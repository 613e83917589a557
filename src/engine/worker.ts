// A worker thread. It does one job, and ends. graph/workers.ts starts it.
import { parentPort, workerData } from 'node:worker_threads';
import { readCodeFile } from '../api/index.ts';
import { takeChunks, type FilesOrder } from '../queries/share-files.ts';
import type { Job, WorkOrder } from '../queries/workers.ts';
import { parseSource } from '../samples/source.ts';

const answer = (value: unknown): void => parentPort!.postMessage(JSON.stringify(value));

const JOBS: Readonly<Record<Job, (input: unknown) => Promise<void>>> = {
  sources: (input) => takeChunks(input as FilesOrder, parseSource, answer),
  api: (input) => takeChunks(input as FilesOrder, readCodeFile, answer),
};

const { job, input } = workerData as WorkOrder;
void JOBS[job](input).then(() => parentPort!.postMessage(null));
