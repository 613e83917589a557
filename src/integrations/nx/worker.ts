import { parentPort, workerData } from 'node:worker_threads';
import { isCode } from '../../config/imports.ts';
import { openCheckout } from '../../engine/views.ts';
import { planNx, projectsOf, type NxProject } from './targets.ts';

export interface InferredProjects {
  readonly projects: Record<string, NxProject>;
  /** The files that the tasks read, if any config is code. */
  readonly watched?: readonly string[];
}

async function infer(cwd: string): Promise<InferredProjects> {
  const checkout = await openCheckout({ cwd, cache: false });
  const { tasks, known } = await planNx(checkout, checkout.cwd);
  const hasCode = checkout.now.projects.all.some(
    ({ configFiles, diagnostics }) => diagnostics.length === 0 && [...configFiles.keys()].some(isCode),
  );
  const watched = hasCode ? [...new Set(tasks.flatMap((task) => task.files))] : undefined;
  return { projects: projectsOf(tasks, known), watched };
}

void infer(workerData as string).then((inferred) => parentPort?.postMessage(inferred));
