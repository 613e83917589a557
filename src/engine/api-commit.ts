// The hook's promises for API pages. A page is one block, so these are the rules of commit.ts for whole files.
import { MANIFEST } from '../config/places.ts';
import { apiFolderOf, type Project } from '../config/project.ts';
import { isError, type Problem } from '../diagnostic.ts';
import { siteIn } from '../graph/api-inputs.ts';
import { readLf } from '../graph/facts.ts';
import { joinPath, nameOf, pathFrom } from '../paths.ts';
import { buildReference, type Reference } from './api-reference.ts';
import { openRun, type Run } from './open.ts';
import { sameText, type Edit, type Plan } from './plan.ts';

/** A reference as a parent of the commit has it. */
export interface Past {
  readonly changed: ReadonlySet<string>;
  readonly problems: readonly Problem[];
  /** Absent where every page counts as affected: the config differs, or the pages are new. */
  readonly files?: Reference['files'];
}

const MOST_NAMED = 3;

const listed = (paths: readonly string[]): string =>
  paths.slice(0, MOST_NAMED).join(' and ') +
  (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');

/** What makes two faults the same one, though the line or the file has moved. */
const faultOf = ({ code, path, cause }: Problem): string => `${code} ${nameOf(path)} ${cause}`;

async function handEdits(run: Run, site: Project, reference: Reference, edits: readonly Edit[]): Promise<Problem[]> {
  const { now: workTree } = await openRun({ ...run.options, staged: false });
  const there = siteIn(workTree, site);
  const unstaged = there && (await buildReference(workTree, there));
  const differing: string[] = [];
  for (const path of new Set([
    ...site.configFiles.keys(),
    ...reference.sourcesOf(),
    ...(unstaged?.sourcesOf() ?? []),
  ])) {
    const [staged, saved] = await Promise.all([run.now, workTree].map(({ snapshot }) => readLf(snapshot, path)));
    if (staged !== saved) differing.push(path);
  }
  return edits.map(({ path, before }) => {
    const name = pathFrom(apiFolderOf(site), path);
    const problem = { severity: 'error', code: 'hand-edit', path, line: 0 } as const;
    if (unstaged && differing.length > 0 && sameText(before, unstaged.files.get(name))) {
      const own = [reference, unstaged].flatMap(({ sourcesOf }) => sourcesOf(name));
      const files = listed(
        differing.some((one) => own.includes(one)) ? differing.filter((one) => own.includes(one)) : differing,
      );
      const cause = `this page shows a change to ${files} that is not staged`;
      return { ...problem, cause, remedy: `stage ${files}, or unstage the page` };
    }
    return {
      ...problem,
      cause: `this page was ${before ? 'edited' : 'removed'} by hand, and its sources did not change`,
      remedy: `edit ${listed(reference.sourcesOf(name)) || 'the doc comments'} instead, or run korro to restore the page`,
    };
  });
}

/** `planned` has the edits of the affected pages, or why the folder cannot take them. */
export async function planCommit(
  run: Run,
  site: Project,
  reference: Reference,
  pasts: readonly Past[],
  planned: Omit<Plan, 'paths'>,
): Promise<Partial<Plan>> {
  const { edits } = planned;
  const folder = apiFolderOf(site);
  const list = joinPath(folder, MANIFEST);
  const isInherited = (path: string): boolean => pasts.some(({ changed }) => !changed.has(path));
  const old = new Set(pasts.flatMap(({ problems }) => problems.map(faultOf)));
  const problems = [
    ...reference.problems.flatMap((problem): Problem[] => {
      if (!old.has(faultOf(problem))) return [problem];
      // A library's standing warnings would bury the new ones at every commit.
      const matters = isError(problem) && (edits.length > 0 || !isInherited(problem.path));
      return matters ? [{ ...problem, severity: 'warning' }] : [];
    }),
    ...planned.problems.map((one): Problem =>
      one.path === list && isInherited(list) ? { ...one, severity: 'warning' } : one,
    ),
  ];
  if (problems.some(isError)) return { problems };

  const touched = edits.filter(({ path }) => path !== list && !isInherited(path));
  const byHand = touched.filter(({ path, after }) =>
    pasts.every(({ files }) => files && sameText(files.get(pathFrom(folder, path)), after)),
  );
  if (byHand.length > 0)
    return {
      paths: byHand.map(({ path }) => path),
      problems: [...problems, ...(await handEdits(run, site, reference, byHand))],
    };
  const replaced = touched
    .filter(({ before }) => before)
    .map(({ path }): Problem => ({
      severity: 'warning',
      code: 'text-replaced',
      path,
      line: 0,
      cause: 'this page held text that no commit has',
      remedy: `git show ${run.now.snapshot.idOf(path)} gets it back`,
    }));
  return { paths: edits.map(({ path }) => path).sort(), edits, problems: [...problems, ...replaced] };
}
