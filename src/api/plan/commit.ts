// Describes staged API pages to the rules for a commit, which treat a page as they treat a block.
import { sameText, type Edit } from '../../apply/edit.ts';
import { MANIFEST } from '../../config/places.ts';
import { apiFolderOf, type Project } from '../../config/project.ts';
import { excuseOldDiagnostics, judgeOverwrites, type Overwrite } from '../../docs/commit-rules.ts';
import type { Plan } from '../../docs/plan.ts';
import { blobIdAt, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { isError, type Diagnostic } from '../../shared/diagnostic.ts';
import { once } from '../../shared/once.ts';
import { joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { apiProjectIn } from '../load/sources.ts';
import { buildReference, type Reference } from '../reference.ts';

/** A reference as a parent of the commit has it. */
export interface EarlierReference {
  readonly changed: ReadonlySet<string>;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where every page counts as affected: the config differs, or the pages are new. */
  readonly files?: Reference['files'];
}

export interface StagedReference {
  readonly staged: View;
  readonly project: Project;
  readonly reference: Reference;
  readonly parents: readonly EarlierReference[];
  readonly openUnstaged: () => Promise<View>;
}

export type PlannedEdits = Omit<Plan, 'paths'>;

const MOST_NAMED = 3;

const inWords = (paths: readonly string[]): string =>
  paths.slice(0, MOST_NAMED).join(' and ') +
  (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');

/** The reference as the work tree has it, and the files that it reads which differ from the staged ones. */
async function buildUnstaged(commit: StagedReference): Promise<{ unstaged?: Reference; differing: string[] }> {
  const { staged, project, reference, openUnstaged } = commit;
  const workTree = await openUnstaged();
  const there = apiProjectIn(workTree, project);
  const unstaged = there && (await buildReference(workTree, there));
  const read = new Set([...project.configFiles.keys(), ...reference.sourcesOf(), ...(unstaged?.sourcesOf() ?? [])]);
  const differing: string[] = [];
  for (const path of read) {
    const [inIndex, onDisk] = await Promise.all([staged, workTree].map((view) => textOf(view, path)));
    if (inIndex !== onDisk) differing.push(path);
  }
  return { unstaged, differing };
}

function overwritesOf(commit: StagedReference, edits: readonly Edit[]): Overwrite[] {
  const { staged, project, reference, parents } = commit;
  const workTree = once(() => buildUnstaged(commit));
  return edits.map(({ path, before, after }) => {
    const name = pathFrom(apiFolderOf(project), path);
    return {
      noun: 'page',
      path,
      line: 0,
      blobId: blobIdAt(staged, path),
      isEdited: true,
      hasSameSources: parents.every(({ files }) => files && sameText(files.get(name), after)),
      holdsNewText: before !== undefined,
      sources: () => inWords(reference.sourcesOf(name)) || 'the doc comments',
      async unstagedSources() {
        const { unstaged, differing } = await workTree();
        if (!unstaged || !sameText(before, unstaged.files.get(name))) return undefined;
        const own = [reference, unstaged].flatMap(({ sourcesOf }) => sourcesOf(name));
        const ownDiffering = differing.filter((file) => own.includes(file));
        return inWords(ownDiffering.length > 0 ? ownDiffering : differing);
      },
    };
  });
}

/** `planned` has the edits of the affected pages, or the reasons why the folder cannot take them. */
export async function planStagedPages(commit: StagedReference, planned: PlannedEdits): Promise<Partial<Plan>> {
  const { project, reference, parents } = commit;
  const { edits } = planned;
  const manifest = joinPath(apiFolderOf(project), MANIFEST);
  const isAsInParent = (path: string): boolean => parents.some(({ changed }) => !changed.has(path));
  const diagnostics = [
    ...excuseOldDiagnostics(
      reference.diagnostics,
      parents.flatMap((parent) => parent.diagnostics),
      ({ code, path, cause }) => `${code} ${nameOf(path)} ${cause}`,
      // A library's standing warnings would bury the new ones at every commit.
      (old) => isError(old) && (edits.length > 0 || !isAsInParent(old.path)),
    ),
    ...planned.diagnostics.map((refusal): Diagnostic =>
      refusal.path === manifest && isAsInParent(manifest) ? { ...refusal, severity: 'warning' } : refusal,
    ),
  ];
  if (diagnostics.some(isError)) return { diagnostics };

  const touched = edits.filter(({ path }) => path !== manifest && !isAsInParent(path));
  const judged = await judgeOverwrites(overwritesOf(commit, touched));
  const handEdits = judged.filter(isError);
  return handEdits.length > 0
    ? { paths: handEdits.map(({ path }) => path), diagnostics: [...diagnostics, ...handEdits] }
    : { paths: edits.map(({ path }) => path).sort(), edits, diagnostics: [...diagnostics, ...judged] };
}
