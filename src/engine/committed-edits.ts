// An edit inside a block can be committed where no hook runs, as in a browser. The block is then stale like any other,
// and only history tells that updating it undoes someone's work.
import type { DocHistory } from '../docs/history.ts';
import type { Plan } from '../docs/plan.ts';
import { blocksHolding, type RenderedBlock } from '../docs/render.ts';
import { blobReader } from '../git/blobs.ts';
import { commitsChanging } from '../git/history.ts';
import type { Repository } from '../git/repository.ts';
import { bodyOf } from '../markdown/blocks.ts';
import { scanDoc } from '../markdown/scan.ts';
import { originOf, type Rendering } from '../samples/render.ts';
import { warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { remember } from '../shared/groups.ts';
import { isBlank } from '../shared/lines.ts';
import { decode } from '../snapshot/text.ts';

const MOST_COMMITS = 50;

/** A block that the plan replaces, and that was stale already in the commit which has its text. */
interface StaleBlock {
  readonly path: string;
  readonly now: RenderedBlock;
  /** What its sample gave in that commit. */
  readonly committed: Rendering;
}

function staleBlocksOf({ doc, versions }: DocHistory): StaleBlock[] {
  return doc.blocks.flatMap((now) => {
    if (!now.rendering || now.rendering.body === now.old || isBlank(now.old)) return [];
    const { rendering } =
      versions
        .flatMap((version) => blocksHolding(version, now.old))
        .find(({ block }) => block.value === now.block.value) ?? {};
    return rendering && rendering.body !== now.old ? { path: doc.path, now, committed: rendering } : [];
  });
}

/** A warning for each block that once held just what its sample gives, until a commit changed the block alone. */
export async function committedEdits(
  repository: Repository,
  histories: readonly DocHistory[],
  { edits }: Plan,
): Promise<Diagnostic[]> {
  const edited = new Set(edits.map(({ path }) => path));
  const stale = histories.filter(({ doc }) => edited.has(doc.path)).flatMap(staleBlocksOf);
  if (stale.length === 0) return [];
  const paths = new Set(stale.flatMap(({ path, committed }) => [path, ...committed.files]));
  const commits = await commitsChanging(repository, paths, MOST_COMMITS);
  const [readBlob, bodies] = [blobReader(repository), new Map<string, Promise<Set<string>>>()];
  const bodiesIn = (id: string, path: string): Promise<Set<string>> =>
    remember(bodies, id, async () => {
      // A partial clone may be unable to fetch an old blob, and a warning is not worth failing the run for.
      const blob = await readBlob(id).catch(() => undefined);
      const text = (Buffer.isBuffer(blob) && decode(blob)?.text) || '';
      return new Set(scanDoc(text, path).blocks.map((block) => `${block.value}\0${bodyOf(text, block)}`));
    });

  async function warningFor({ path, now: { block, rendering }, committed }: StaleBlock): Promise<Diagnostic[]> {
    const { body, files } = committed;
    for (const { id, formerBlobs } of commits) {
      if (!formerBlobs.has(path) || !(await bodiesIn(formerBlobs.get(path)!, path)).has(`${block.value}\0${body}`))
        continue;
      if (files.some((file) => formerBlobs.has(file))) break;
      const commit = id.slice(0, 12);
      const cause = `this block was edited by hand in commit ${commit}, and an update undoes that edit`;
      const remedy = `make the edit in ${originOf(rendering!)} instead; git show ${commit} has it`;
      return [warningAt(path, { code: 'block-edited', line: block.line, cause, remedy })];
    }
    return [];
  }
  return (await Promise.all(stale.map(warningFor))).flat();
}
