// The hook's promises for API pages. A page is one block, so these are the rules of commit.ts for whole files.
import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import { isError, type Diagnostic } from '../../shared/diagnostic.ts';
import { apiProjectIn } from '../load/inputs.ts';
import { readLf } from '../../graph/facts.ts';
import { joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { buildReference, type Reference } from '../reference.ts';
import { openRun, type Run } from '../../engine/views.ts';
import { sameText, type Edit, type Plan } from '../../docs/plan.ts';

/** A reference as a parent of the commit has it. */
export interface Past {
  readonly changed: ReadonlySet<string>;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where every page counts as affected: the config differs, or the pages are new. */
  readonly files?: Reference['files'];
}

const MOST_NAMED = 3;

const listed = (paths: readonly string[]): string =>
  paths.slice(0, MOST_NAMED).join(' and ') +
  (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');

/** What makes two faults the same one, though the line or the file has moved. */
const faultOf = ({ code, path, cause }: Diagnostic): string => `${code} ${nameOf(path)} ${cause}`;

async function handEdits(
  run: Run,
  project: Project,
  reference: Reference,
  edits: readonly Edit[],
): Promise<Diagnostic[]> {
  const { now: workTree } = await openRun({ ...run.options, staged: false });
  const there = apiProjectIn(workTree, project);
  const unstaged = there && (await buildReference(workTree, there));
  const differing: string[] = [];
  for (const path of new Set([
    ...project.configFiles.keys(),
    ...reference.sourcesOf(),
    ...(unstaged?.sourcesOf() ?? []),
  ])) {
    const [staged, saved] = await Promise.all([run.now, workTree].map(({ snapshot }) => readLf(snapshot, path)));
    if (staged !== saved) differing.push(path);
  }
  return edits.map(({ path, before }) => {
    const name = pathFrom(apiFolderOf(project), path);
    const diagnostic = { severity: 'error', code: 'hand-edit', path, line: 0 } as const;
    if (unstaged && differing.length > 0 && sameText(before, unstaged.files.get(name))) {
      const own = [reference, unstaged].flatMap(({ sourcesOf }) => sourcesOf(name));
      const files = listed(
        differing.some((one) => own.includes(one)) ? differing.filter((one) => own.includes(one)) : differing,
      );
      const cause = `this page shows a change to ${files} that is not staged`;
      return { ...diagnostic, cause, remedy: `stage ${files}, or unstage the page` };
    }
    return {
      ...diagnostic,
      cause: `this page was ${before ? 'edited' : 'removed'} by hand, and its sources did not change`,
      remedy: `edit ${listed(reference.sourcesOf(name)) || 'the doc comments'} instead, or run korro to restore the page`,
    };
  });
}

/** `planned` has the edits of the affected pages, or why the folder cannot take them. */
export async function planCommit(
  run: Run,
  project: Project,
  reference: Reference,
  pasts: readonly Past[],
  planned: Omit<Plan, 'paths'>,
): Promise<Partial<Plan>> {
  const { edits } = planned;
  const folder = apiFolderOf(project);
  const list = joinPath(folder, MANIFEST);
  const isInherited = (path: string): boolean => pasts.some(({ changed }) => !changed.has(path));
  const old = new Set(pasts.flatMap(({ diagnostics }) => diagnostics.map(faultOf)));
  const diagnostics = [
    ...reference.diagnostics.flatMap((diagnostic): Diagnostic[] => {
      if (!old.has(faultOf(diagnostic))) return [diagnostic];
      // A library's standing warnings would bury the new ones at every commit.
      const matters = isError(diagnostic) && (edits.length > 0 || !isInherited(diagnostic.path));
      return matters ? [{ ...diagnostic, severity: 'warning' }] : [];
    }),
    ...planned.diagnostics.map((one): Diagnostic =>
      one.path === list && isInherited(list) ? { ...one, severity: 'warning' } : one,
    ),
  ];
  if (diagnostics.some(isError)) return { diagnostics };

  const touched = edits.filter(({ path }) => path !== list && !isInherited(path));
  const byHand = touched.filter(({ path, after }) =>
    pasts.every(({ files }) => files && sameText(files.get(pathFrom(folder, path)), after)),
  );
  if (byHand.length > 0)
    return {
      paths: byHand.map(({ path }) => path),
      diagnostics: [...diagnostics, ...(await handEdits(run, project, reference, byHand))],
    };
  const replaced = touched
    .filter(({ before }) => before)
    .map(({ path }): Diagnostic => ({
      severity: 'warning',
      code: 'text-replaced',
      path,
      line: 0,
      cause: 'this page held text that no commit has',
      remedy: `git show ${run.now.snapshot.idOf(path)} gets it back`,
    }));
  return { paths: edits.map(({ path }) => path).sort(), edits, diagnostics: [...diagnostics, ...replaced] };
}
