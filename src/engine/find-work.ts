import { affectedWork } from '../incremental/affected.ts';
import { workBesideCurrentDocs } from '../incremental/current-docs.ts';
import { allWork, type Work } from '../incremental/work.ts';
import type { Run } from './run.ts';

/** Which docs a run must render. This is the only stage that knows of any short cut. */
export async function findWork({ views, selection, store }: Run): Promise<Work> {
  if (views.earlier.length > 0) return affectedWork(views, selection, store);
  return store ? workBesideCurrentDocs(views, selection, store) : allWork(views, selection);
}
