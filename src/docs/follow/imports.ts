// Follows the `IMPORT` lines of a doc.
import type { DocImport } from '../../markdown/doc.ts';
import { kindOf } from '../../queries/files.ts';
import { keyOf, partsOf, tailOf } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import { scopeOf } from '../../samples/target.ts';
import { groupBy } from '../../shared/groups.ts';
import { samplesShown, type RenderedBlock, type RenderedDoc } from '../render.ts';
import type { CodeChange, SampleChange } from './change.ts';
import { pathBaseOf, spellParts, spellPath } from './spelling.ts';
import type { Step, Trail } from './trace.ts';

/** The new value of each import that is to change. */
export type NewImports = Map<DocImport, string>;

/** By the line of each block whose samples were traced. */
export type Trails = ReadonlyMap<number, Trail>;

/** The new file that took over most of the samples of one that is gone. */
function movedFile(path: string, change: CodeChange, { pairs }: SampleChange): string | undefined {
  const old = pairs.old.filter((sample) => sample.path === path);
  const homes = old.flatMap((sample) => pairs.successorOf(sample)?.path ?? []);
  const likely = [...groupBy(homes, (home) => home)].filter(
    ([home, { length }]) => change.isNew(home) && length * 2 >= old.length,
  );
  return likely.length === 1 ? likely[0]![0] : undefined;
}

/** The new file that has all the samples which a doc showed from one that is gone. */
function newHomeOfShown(path: string, change: CodeChange, trails: Trails): string | undefined {
  const steps = [...trails.values()].flatMap((trail) => trail.steps).filter(({ from }) => from.source.path === path);
  const [home, other] = new Set(steps.map(({ to }) => to.source.path));
  return home !== undefined && other === undefined && change.isNew(home) ? home : undefined;
}

/** Which parts of a sample's qualified name an import spells, as the start and the end of their run. */
function runOf(name: string, sample: Sample): [start: number, end: number] | undefined {
  const parts = partsOf(sample);
  const key = keyOf(`${name}::`);
  const { length } = key.split('.');
  const start = parts.findIndex((_, i) => keyOf(`${parts.slice(i).join('.')}`).startsWith(key));
  return start < 0 ? undefined : [start, start + length - 1];
}

/** The import that leads to a sample's new place as `name` led to its old one. */
function renamedImport(name: string, { from, to }: Step): string {
  const [start, end] = runOf(name, from)!;
  const parts = partsOf(to).slice(start, end - partsOf(from).length);
  return (name.startsWith('crate::') ? 'crate::' : '') + spellParts(to, parts, name);
}

/** Whether the class or suite that an import names is still there. A package has no declaration to go by. */
const isStillDeclared = (name: string, { pairs }: SampleChange, { from }: Step): boolean =>
  runOf(name, from)![1] > partsOf(from).length - from.declaration.parents.length - 1 &&
  pairs.current.some(({ sample }) => runOf(name, sample) !== undefined);

/**
 * Follows an import that Korro itself rewrote since the last commit, so that no version has what it names. It goes
 * where the blocks below it went, if each of them kept its name and all agree.
 */
function followOwnImports(doc: RenderedDoc, change: CodeChange, trails: Trails): NewImports {
  const origin = pathBaseOf(doc);
  const homeOf = ({ value }: DocImport, { block }: RenderedBlock): string | undefined => {
    const { steps, samples: [sample] = [] } = trails.get(block.line) ?? {};
    if (!sample || steps!.length > 0 || !tailOf(sample.declaration.name).startsWith(tailOf(block.value)))
      return undefined;
    const { path } = scopeOf(value, origin);
    if (path === undefined)
      return spellParts(sample, partsOf(sample).slice(0, -keyOf(block.value).split('.').length), value);
    return kindOf(change.now, path) ? undefined : spellPath(sample.source.path, value, origin);
  };
  const shown = doc.blocks.flatMap(samplesShown);
  const isUnused = ({ value }: DocImport): boolean => !shown.some((sample) => runOf(value, sample));
  const followed = new Map<DocImport, string>();
  for (const [i, docImport] of doc.imports.entries()) {
    const below = doc.blocks.filter(({ block }) => block.importCount === i + 1 && block.kind !== 'FILE');
    const [home, other] = new Set(below.map((block) => homeOf(docImport, block) ?? ''));
    if (home && other === undefined && home !== docImport.value && isUnused(docImport)) followed.set(docImport, home);
  }
  return followed;
}

/**
 * The new value of each import whose file, class or package went elsewhere. An import stays while any block of the doc
 * still finds its sample through it.
 */
export async function followImports(doc: RenderedDoc, change: CodeChange, trails: Trails): Promise<NewImports> {
  const samples = await change.samples();
  const origin = pathBaseOf(doc);
  const importOf = ({ block }: RenderedBlock, sample: Sample): DocImport | undefined =>
    doc.imports.slice(0, block.importCount).find(({ value }) => runOf(value, sample));
  const followed = followOwnImports(doc, change, trails);
  for (const docImport of doc.imports) {
    const { name, path } = scopeOf(docImport.value, origin);
    if (path !== undefined && !change.isNew(path)) {
      if (kindOf(change.now, path)) continue;
      const moved = movedFile(path, change, samples) ?? newHomeOfShown(path, change, trails);
      if (moved !== undefined) followed.set(docImport, spellPath(moved, docImport.value, origin));
      continue;
    }
    if (name === undefined) continue;
    const steps = doc.blocks.flatMap((block) =>
      (trails.get(block.block.line)?.steps ?? samplesShown(block).map((from) => ({ from, to: from }))).filter(
        ({ from }) => importOf(block, from) === docImport,
      ),
    );
    const [value, other] = new Set(steps.map((step) => renamedImport(name, step)));
    const isMoved = value && other === undefined && keyOf(value) !== keyOf(name);
    if (isMoved && !isStillDeclared(name, samples, steps[0]!)) followed.set(docImport, value);
  }
  return followed;
}
