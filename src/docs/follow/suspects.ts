// Picks out the blocks whose code may have gone elsewhere. Every commit runs this, so it only compares what is at hand.
import { directiveKey } from '../../apply/edit.ts';
import { rangeOf } from '../../samples/cut-file.ts';
import type { Sample } from '../../samples/source.ts';
import type { Rendering } from '../../samples/render.ts';
import type { EarlierView } from '../../queries/view.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { blocksNaming, samplesShown, type RenderedBlock, type RenderedDoc } from '../render.ts';
import { heirOf, identityOf, isLeftOver } from './namesakes.ts';

/** Docs as one earlier view has them. */
export interface Past {
  readonly view: EarlierView;
  /** By path. */
  readonly docs: ReadonlyMap<string, RenderedDoc>;
  /** Those of them that the change removes. */
  readonly removed: readonly RenderedDoc[];
}

/** A block as it was before the change, when its directive was the same and could be rendered. */
export interface Before extends RenderedBlock {
  readonly rendering: Rendering;
  readonly view: EarlierView;
}

export interface Suspect extends RenderedBlock {
  readonly doc: RenderedDoc;
  /** What kept the block from being rendered, but only if its code's moving could explain that. */
  readonly fault?: UnplacedDiagnostic;
  /** Absent if the change brings the directive in, or if it was broken already. */
  readonly before: Before | undefined;
  /** No commit has this directive under these imports, so it may be one that an earlier run rewrote. */
  readonly isUncommitted: boolean;
  /** The block that stood in this place before the change, whatever its directive was. */
  readonly former: RenderedBlock | undefined;
}

/** The versions of a doc in a past: the one at its path or, for a new doc, those that may have been renamed to it. */
export function versionsIn({ docs, removed }: Past, doc: RenderedDoc): readonly RenderedDoc[] {
  const same = docs.get(doc.path);
  return same ? [same] : removed;
}

const importsAbove = (doc: RenderedDoc, { block }: RenderedBlock): string[] =>
  doc.imports.slice(0, block.importCount).map(({ value }) => value);

function beforeOf(doc: RenderedDoc, now: RenderedBlock, pasts: readonly Past[]): Before | undefined {
  const imports = importsAbove(doc, now);
  const candidates: (Before & { rank: number })[] = [];
  for (const past of pasts) {
    for (const version of versionsIn(past, doc)) {
      for (const was of blocksNaming(version, now.block.value)) {
        const { block, old, rendering, target } = was;
        if (!rendering || block.kind !== now.block.kind) continue;
        const hadImports = importsAbove(version, was);
        // An author who changes an import says where the name is to be found now.
        if (target.type !== 'file' && !hadImports.every((value) => imports.includes(value))) continue;
        const signs = [rendering.body === now.old, old === now.old, hadImports.join('\n') === imports.join('\n')];
        const rank = [...signs, directiveKey(block) === directiveKey(now.block)].reduce((sum, is) => sum * 2 + +is, 0);
        candidates.push({ ...was, rendering, view: past.view, rank });
      }
    }
  }
  return candidates.sort((a, b) => b.rank - a.rank)[0];
}

/** Whether a name now finds another declaration than it did. A group may gain or lose a member. */
function findsOther(now: RenderedBlock, before: Before | undefined): boolean {
  if (!before || now.rendering?.match?.shape === 'list') return false;
  const isKept = (old: Sample, current: Sample): boolean =>
    identityOf(old) === identityOf(current) && !isLeftOver(old, current) && !heirOf(old, current);
  const shown = samplesShown(now);
  return shown.length > 0 && !samplesShown(before).some((old) => shown.some((current) => isKept(old, current)));
}

/** A block that was broken, and holds the same text, is the same one even if an import above it has been rewritten since. */
function hasDirective(past: Past, doc: RenderedDoc, now: RenderedBlock): boolean {
  const imports = importsAbove(doc, now).join('\n');
  const isSame = (version: RenderedDoc, was: RenderedBlock): boolean =>
    (!was.rendering && was.old === now.old) || importsAbove(version, was).join('\n') === imports;
  return versionsIn(past, doc).some((version) =>
    blocksNaming(version, now.block.value).some((was) => isSame(version, was)),
  );
}

function formerOf(doc: RenderedDoc, index: number, [past]: readonly Past[]): RenderedBlock | undefined {
  const { blocks = [] } = past?.docs.get(doc.path) ?? {};
  return blocks.length === doc.blocks.length ? blocks[index] : undefined;
}

const MOVED_CODES =
  /^(?:sample-not-found|sample-ambiguous|file-not-found|path-refused|region-not-found|lines-out-of-range)$/;

export function suspectsIn(doc: RenderedDoc, pasts: readonly Past[]): Suspect[] {
  return doc.blocks.flatMap((now, i) => {
    const { rendering, old, target } = now;
    if (target.type === 'symbol') return [];
    if (target.type === 'file' && rendering && (rendering.body === old || !rangeOf(target.part))) return [];
    // A block that is current can still have moved to another file, and its recorded output must then move too.
    if (rendering?.body === old && rendering.keptOutput === '') return [];
    const before = beforeOf(doc, now, pasts);
    const isSuspect = rendering && target.type !== 'file' ? findsOther(now, before) : before || old.trim() !== '';
    if (!isSuspect) return [];
    const isUncommitted = !pasts.some((past) => hasDirective(past, doc, now));
    const fault = now.fault && MOVED_CODES.test(now.fault.code) ? now.fault : undefined;
    return [{ ...now, doc, fault, before, isUncommitted, former: formerOf(doc, i, pasts) }];
  });
}
