// The hook's rules for a commit. They serve the blocks of docs and the pages of an API reference alike. The rule for
// the work-tree copy is `reapplyEdit`.
import { errorAt, warningAt, type Diagnostic } from '../shared/diagnostic.ts';

/**
 * A commit is stopped only for an error that it brings in. `keyOf` says what makes two diagnostics the same one, though
 * its line or file has moved. An old diagnostic becomes a warning, or is dropped if `isWorthRepeating` says no.
 */
export function excuseOldDiagnostics(
  current: readonly Diagnostic[],
  inParents: readonly Diagnostic[],
  keyOf: (diagnostic: Diagnostic) => string,
  isWorthRepeating: (diagnostic: Diagnostic) => boolean = () => true,
): Diagnostic[] {
  const old = new Set(inParents.map(keyOf));
  return current.flatMap((diagnostic): Diagnostic[] => {
    if (!old.has(keyOf(diagnostic))) return [diagnostic];
    return isWorthRepeating(diagnostic) ? [{ ...diagnostic, severity: 'warning' }] : [];
  });
}

/** A staged block or page whose text the hook is about to replace. */
export interface Overwrite {
  readonly noun: 'block' | 'page';
  readonly path: string;
  readonly line: number;
  /** The blob of the staged file, from which its text can be had back. Absent if the commit removes the file. */
  readonly blobId: string | undefined;
  /** The commit changes its text. */
  readonly isEdited: boolean;
  /** Every parent of the commit would generate the same text as the commit does. */
  readonly hasSameSources: boolean;
  /** It holds text that no parent has. */
  readonly holdsNewText: boolean;
  /** Names the files that it is generated from. */
  sources(): string;
  /** Names the files with unstaged changes, if those changes explain its text. */
  unstagedSources(): Promise<string | undefined>;
}

const WORDING = {
  block: { shows: 'text of', sources: 'sample' },
  page: { shows: 'a change to', sources: 'sources' },
} as const;

async function handEdit(overwrite: Overwrite): Promise<Diagnostic> {
  const { noun, path, line, blobId } = overwrite;
  const { shows, sources } = WORDING[noun];
  const unstaged = await overwrite.unstagedSources();
  const [cause, remedy] = unstaged
    ? [`this ${noun} shows ${shows} ${unstaged} that is not staged`, `stage ${unstaged}, or unstage the ${noun}`]
    : [
        `this ${noun} was ${blobId ? 'edited' : 'removed'} by hand, and its ${sources} did not change`,
        `edit ${overwrite.sources()} instead, or run korro to restore the ${noun}`,
      ];
  return errorAt(path, { code: 'hand-edit', line, cause, remedy });
}

function textReplaced({ noun, path, line, blobId }: Overwrite): Diagnostic {
  const cause = `this ${noun} held text that no commit has`;
  return warningAt(path, { code: 'text-replaced', line, cause, remedy: `git show ${blobId} gets it back` });
}

/**
 * Text that no parent has is someone's work, and is never dropped in silence. If the sources did not change, it is a hand
 * edit and stops the commit. If they did, it is replaced, with a warning that says how to get it back.
 */
export async function judgeOverwrites(overwrites: readonly Overwrite[]): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const overwrite of overwrites) {
    if (overwrite.isEdited && overwrite.hasSameSources) diagnostics.push(await handEdit(overwrite));
    else if (overwrite.holdsNewText) diagnostics.push(textReplaced(overwrite));
  }
  return diagnostics;
}
