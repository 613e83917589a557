// Follows a `FILE` directive to the new place of its file, its region or its lines.
import { followPath } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { excerptOfFile, rangeOf, type LineRange } from '../../samples/cut-file.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import type { Target } from '../../samples/target.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import type { FollowDecision } from '../amendment.ts';
import { readFile } from './change.ts';
import { codeIn, holdsOwnText, type Evidence } from './evidence.ts';
import { tellingWords, withoutIndents, type Tracked } from './pairing.ts';
import { movedRange, rangeHolding, spellRange } from './ranges.ts';
import { pathBaseOf, readsBack, spellPath, spellValue } from './spelling.ts';
import type { Suspect } from './suspects.ts';

type FileSuspect = Suspect & { readonly target: Extract<Target, { type: 'file' }> };

/** A file, and the region or range of it that a directive names. */
interface FilePlace {
  readonly path: string;
  readonly part: string | undefined;
}

/** The value that points a `FILE` directive to a place, in the style of its old one. */
function valueFor({ doc, block, target }: FileSuspect, { path, part }: FilePlace): string {
  const written = target.part === undefined ? block.value : block.value.slice(0, -target.part.length - 1);
  const spelled = path === target.path ? written : spellPath(path, written, pathBaseOf(doc));
  if (part !== undefined) return `${spelled}#${part}`;
  return spellValue('FILE', spelled, block.literal || spelled.includes('#'));
}

function codeAt({ block }: FileSuspect, file: NamedFile | undefined, part: string | undefined): string | undefined {
  const cut = file && excerptOfFile(file, part, block.options);
  return isDiagnostic(cut) ? undefined : cut?.code;
}

async function fileNow(view: View, named: string): Promise<NamedFile | undefined> {
  const path = await followPath(view, named);
  return isDiagnostic(path) ? undefined : readFile(view, path);
}

/** The place that a directive would name in a new file or region, with the code that it would show. */
async function placeIn(
  suspect: FileSuspect,
  { path, name }: Tracked,
  view: View,
  committed: NamedFile | undefined,
): Promise<(FilePlace & { readonly code: string | undefined })[]> {
  const [range, file] = [rangeOf(suspect.target.part), (await readFile(view, path))!];
  if (!range) return [{ path, part: name || undefined, code: codeAt(suspect, file, name || undefined) }];
  const moved = committed ? movedRange(range, committed, file) : rangeHolding(codeIn(suspect.old) ?? '', file);
  const part = moved && spellRange(moved, suspect.target.part!);
  return part ? [{ path, part, code: codeAt(suspect, file, part) }] : [];
}

/** For a file or a region that is gone. Its successor is followed to if it shows the same code, or is a region. */
async function followLost(suspect: FileSuspect, evidence: Evidence, committed?: NamedFile): Promise<FollowDecision> {
  const { target, old, before, former, fault } = suspect;
  const { change, written } = evidence;
  if (!fault || !change) return {};
  const isOwnText = holdsOwnText(suspect, written);
  const wasAt = before?.target.type === 'file' ? before.target.path : target.path;
  // A path that starts from the doc breaks when the doc moves, though the file stays.
  if (wasAt !== target.path && committed && (await fileNow(change.now, wasAt))?.text === committed.text)
    return { value: valueFor(suspect, { path: wasAt, part: target.part }) };

  // Options such as `asserts` make a block differ from its file, so the committed file is cut as the new ones are.
  const shown = [codeAt(suspect, committed, target.part), isOwnText || !before ? codeIn(old) : undefined].filter(
    (code) => code !== undefined,
  );
  if (shown.length === 0) return {};
  const isRegion = target.part !== undefined && !rangeOf(target.part);
  const pairs = await (isRegion ? change.regions() : change.files());
  const trackedAt = ({ path, part }: Partial<FilePlace>): Tracked | undefined =>
    pairs.oldAt(path!, isRegion ? part : '');
  // A directive that an earlier run rewrote names a place that no commit has, so the commit's own directive is asked.
  const origin =
    trackedAt({ path: committed?.path ?? wasAt, part: target.part }) ??
    (former?.target.type === 'file' ? trackedAt(former.target) : undefined);
  const successor = pairs.successorOf(origin);
  const near = successor ? [successor] : pairs.likeliestFor(origin?.body ?? withoutIndents(shown[0]!));
  const places = (await Promise.all(near.map((place) => placeIn(suspect, place, change.now, committed)))).flat();
  const same = places.filter(({ code }) => shown.includes(code!) || (successor && before && isRegion));
  // A whole file or a region that pairing left over has a rival, or tells too little.
  const isSure = successor || (tellingWords(shown[0]!).length > 0 && (!origin || rangeOf(target.part)));
  if (same.length === 1 && isSure && (before || isOwnText)) {
    const value = valueFor(suspect, same[0]!);
    const remedy = `its code is now ${value}, which no directive can spell; give that region a plainer name`;
    return readsBack('FILE', value) || value.endsWith('-') ? { value } : { stop: { ...fault, remedy } };
  }
  const values = (same.length > 0 ? same : places).map((place) => `FILE ${valueFor(suspect, place)}`);
  if (values.length > 0) return { stop: { ...fault, remedy: `if its code went there, write ${values.join(' or ')}` } };
  const isRegionDeleted = before && fault.code === 'region-not-found';
  return isRegionDeleted ? { stop: { ...fault, remedy: 'put the region back, or remove the block' } } : {};
}

const rangeValue = (suspect: FileSuspect, range: LineRange): string =>
  valueFor(suspect, { path: suspect.target.path, part: spellRange(range, suspect.target.part!) });

function followByDiff(suspect: FileSuspect, range: LineRange, old: NamedFile, file: NamedFile): FollowDecision {
  const { path, part } = suspect.target;
  const moved = movedRange(range, old, file);
  if (moved) return moved.from === range.from && moved.to === range.to ? {} : { value: rangeValue(suspect, moved) };
  const cause = `the first or last line of ${part} is gone from ${path}, so it is not certain what to show`;
  const remedy = 'write the new range, or mark the lines with "#region name" and "#endregion" and name that region';
  return { stop: { code: 'range-lost', cause, remedy } };
}

/** Stops a block whose lines stand elsewhere in the file, as after a commit that skipped the hook. */
function stopIfShifted(suspect: FileSuspect, range: LineRange, file: NamedFile): FollowDecision | undefined {
  const { path, part } = suspect.target;
  const code = codeIn(suspect.old);
  const shifted = code === undefined ? undefined : rangeHolding(code, file);
  // A range of another length is one that its author has just changed.
  if (!shifted || shifted.from === range.from || shifted.to! - shifted.from !== range.to! - range.from)
    return undefined;
  const cause = `the lines in this block are now ${spellRange(shifted, part!)} of ${path}, not ${part}`;
  const remedy = `write FILE ${rangeValue(suspect, shifted)}, or empty the block if it should show ${part}`;
  return { stop: { code: 'range-lost', cause, remedy }, isOld: suspect.before !== undefined };
}

export async function followFile(suspect: FileSuspect, evidence: Evidence): Promise<FollowDecision> {
  const { doc, block, target, old, before } = suspect;
  const { now, change, written } = evidence;
  const committed = before && (await readFile(before.view, before.rendering.files[0]!));
  const [range, file] = [rangeOf(target.part), await fileNow(now, target.path)];
  if (!range || !file) return followLost(suspect, evidence, committed);

  // A range goes by the version of its file that it was last right for. With none, the block's text is the evidence.
  const isAsCommitted = before?.rendering.body === old;
  const whenWritten = isAsCommitted ? undefined : written.sourceOf(doc.path, block, old);
  if (whenWritten) return followByDiff(suspect, range, whenWritten, file);
  // The author has just written this range.
  if (!before && change?.earlier.changed.has(doc.path)) return {};
  const wasCurrent = before && (isAsCommitted || before.old === before.rendering.body || before.old.trim() === '');
  const stop = wasCurrent && committed ? undefined : stopIfShifted(suspect, range, file);
  return stop ?? (committed ? followByDiff(suspect, range, committed, file) : {});
}
