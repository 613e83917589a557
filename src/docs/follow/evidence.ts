// What a block itself tells of where its code went.
import type { WrittenBlocks } from '../../apply/written.ts';
import { plainFencesIn } from '../../markdown/fences.ts';
import { sampleFilesOf } from '../../queries/file-sets.ts';
import { catalogOf } from '../../queries/samples.ts';
import { searchFiles } from '../../queries/search.ts';
import type { View } from '../../queries/view.ts';
import { WordFilter, wordsOf } from '../../queries/word-filter.ts';
import { cutDeclaration, cutSample } from '../../samples/cut.ts';
import type { Sample } from '../../samples/source.ts';
import { groupBy, memoized, remember } from '../../shared/groups.ts';
import type { CodeChange } from './change.ts';
import type { Suspect } from './suspects.ts';

/** What there is to go by, besides the block. */
export interface Evidence {
  readonly now: View;
  /** From the view in which the block was last rendered. Outside git there is none. */
  readonly change: CodeChange | undefined;
  readonly written: WrittenBlocks;
  /** At least the samples that have the code which the block holds. */
  lookAlikes(): Promise<readonly Sample[]>;
}

/** The code in a block's first fence, which is the only record of what it showed where git has none. */
export const codeIn = (body: string): string | undefined => plainFencesIn(body)[0]?.code;

/** Whether Korro wrote a block, its directive and its imports as they are, after the last commit. */
export function holdsOwnText(suspect: Suspect, written: WrittenBlocks): boolean {
  const { doc, block, old, before, isUncommitted } = suspect;
  const imports = block.kind === 'FILE' ? [] : doc.imports.slice(0, block.importCount);
  return (
    (before ? before.rendering.body !== old : isUncommitted) &&
    written.has(doc.path, block, old) &&
    imports.every(({ value }) => written.hasImport(doc.path, value))
  );
}

/** The samples of the files that hold every word of one of these blocks. The blocks are of one project. */
export async function samplesLike(view: View, suspects: readonly Suspect[]): Promise<readonly Sample[]> {
  const { project } = suspects[0]!.doc;
  const wanted = new WordFilter();
  for (const code of suspects.map(({ old }) => codeIn(old) ?? ''))
    if (wordsOf(code).length > 0) wanted.addName(code.slice(0, 2000).replace(/\w*$/, '') || code);
  const { paths } = await searchFiles(view, sampleFilesOf(project), wanted);
  return (await catalogOf(view, project, paths)).all;
}

/** For each list that is searched and each way to cut, its samples by their code. Many blocks search one list. */
const byCode = memoized<readonly Sample[], Map<string, Map<unknown, Sample[]>>>(() => new Map());

/** Those samples of a list that would give a block the code that it holds. */
export function samplesShowing({ block, old }: Suspect, list: readonly Sample[]): Sample[] {
  const [cut, { dedent }] = [block.kind === 'DECL' ? cutDeclaration : cutSample, block.options];
  const group = (): Map<unknown, Sample[]> => groupBy(list, (sample) => cut(sample, { dedent }));
  return remember(byCode(list), `${block.kind} ${dedent}`, group).get(codeIn(old) || undefined) ?? [];
}
