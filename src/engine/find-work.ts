import { affectedWork } from '../incremental/affected.ts';
import { workBesideCurrentDocs } from '../incremental/current-docs.ts';
import { allWork, type Work } from '../incremental/work.ts';
import type { Run } from './run.ts';

/** Which docs a run must render. This is the only stage that knows of any short cut. */
export async function findWork({
  location,
  views,
  selection,
  scope,
  keepsTraces,
  savesGate = false,
}: Run): Promise<Work> {
  const repository = keepsTraces ? location.repository : undefined;
  if (views.earlier.length > 0) return affectedWork(views, selection, repository && { repository, savesGate });
  return repository
    ? workBesideCurrentDocs(repository, views, selection, JSON.stringify(scope))
    : allWork(views, selection);
}
