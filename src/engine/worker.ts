// A worker thread. It does one job, and ends. queries/workers.ts starts it.
import { parentPort, workerData } from 'node:worker_threads';
import { CODE_FACTS } from '../api/index.ts';
import { takeChunks, type WorkOrder } from '../queries/share-files.ts';
import type { Job } from '../queries/workers.ts';
import type { NamedFile } from '../samples/inputs.ts';
import { parseSource } from '../samples/source.ts';

const answer = (value: unknown): void => parentPort!.postMessage(JSON.stringify(value));

const JOBS: Readonly<Record<Job, (file: NamedFile) => unknown>> = { sources: parseSource, api: CODE_FACTS.read };

const order = workerData as WorkOrder;
void takeChunks(order, JOBS[order.job], answer).then(() => parentPort!.postMessage(null));
