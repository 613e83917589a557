// Follows a `FILE` directive to the new place of its file or its region.
import type { WrittenBlocks } from '../../apply/written.ts';
import { followPath, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { cutFile, rangeOf, regionNames } from '../../samples/cut-file.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { folderOf, nameOf } from '../../shared/paths.ts';
import type { FollowDecision } from '../amendment.ts';
import type { Change } from './change.ts';
import { codeIn, faultOf, holdsOwnText, orList } from './evidence.ts';
import { valueFor, type FilePlace, type FileSuspect } from './file-suspect.ts';
import { movedRange, rangeHolding, spellRange } from './ranges.ts';
import { followShiftedRange } from './shifted.ts';
import { likeliest, narrow } from './similarity.ts';
import { readsBack } from './spelling.ts';

/** A place that a directive could point to, and the code that it would show. */
interface Candidate extends FilePlace {
  readonly code: string;
}

function codeAt({ block }: FileSuspect, { path, text }: NamedFile, part: string | undefined): string | undefined {
  const cut = cutFile(text, path, part, block.options);
  return isDiagnostic(cut) ? undefined : cut.code;
}

async function textNow(view: View, named: string): Promise<string | undefined> {
  const path = await followPath(view, named);
  const text = isDiagnostic(path) ? undefined : await textOf(view, path);
  return typeof text === 'string' ? text : undefined;
}

/** The parts of a changed file that a directive could now mean: a region that it lacked, or a new file or its lines. */
async function newPartsOf(
  suspect: FileSuspect,
  file: NamedFile,
  change: Change,
  committed: string | undefined,
): Promise<(string | undefined)[]> {
  const { part } = suspect.target;
  const range = rangeOf(part);
  if (part !== undefined && !range) {
    const names = regionNames(file.text, file.path);
    const oldText = names.length > 0 && suspect.before ? await change.oldText(file.path) : undefined;
    const known = regionNames(oldText ?? '', file.path);
    return names.filter((name) => !known.includes(name));
  }
  if (suspect.before && !change.isNew(file.path)) return [];
  if (!range) return [undefined];
  const moved =
    committed === undefined
      ? rangeHolding(codeIn(suspect.old) ?? '', file.text)
      : movedRange(range, committed, file.text);
  return moved ? [spellRange(moved, part!)] : [];
}

async function candidatesFor(
  suspect: FileSuspect,
  change: Change,
  committed: string | undefined,
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const file of await change.files()) {
    for (const part of await newPartsOf(suspect, file, change, committed)) {
      const code = codeAt(suspect, file, part);
      if (code !== undefined) candidates.push({ path: file.path, part, code });
    }
  }
  return candidates;
}

/** How many names two paths share at their ends. Equal files of a moved folder are told apart by this. */
function sharedEnding(a: string, b: string): number {
  return a !== '' && b !== '' && nameOf(a) === nameOf(b) ? 1 + sharedEnding(folderOf(a), folderOf(b)) : 0;
}

/** Of several places with the same code, those that kept the most of the old one. */
function closestTo(old: FileSuspect['target'], places: readonly Candidate[]): readonly Candidate[] {
  const kept = narrow(
    places,
    ({ part }) => part === old.part,
    ({ path }) => path === old.path,
  );
  const most = kept.reduce((best, { path }) => Math.max(best, sharedEnding(path, old.path)), 0);
  return kept.filter(({ path }) => sharedEnding(path, old.path) === most);
}

async function followLost(
  suspect: FileSuspect,
  fault: UnplacedDiagnostic,
  change: Change,
  committed: string | undefined,
  isOwnText: boolean,
): Promise<FollowDecision> {
  const { target, old, before } = suspect;
  const wasAt = before?.target.type === 'file' ? before.target.path : target.path;
  // A path that starts from the doc breaks when the doc moves, though the file stays.
  if (wasAt !== target.path && committed !== undefined && (await textNow(change.now, wasAt)) === committed)
    return { value: valueFor(suspect, { path: wasAt, part: target.part }) };

  // Options such as `asserts` make a block differ from its file, so the committed file is cut as the candidates are.
  const committedCode =
    committed === undefined ? undefined : codeAt(suspect, { path: wasAt, text: committed }, target.part);
  const shown = [committedCode, isOwnText || !before ? codeIn(old) : undefined].filter((code) => code !== undefined);
  if (shown.length === 0) return {};
  const candidates = await candidatesFor(suspect, change, committed);
  const same = closestTo(
    target,
    candidates.filter(({ code }) => shown.includes(code)),
  );
  const value = same.length === 1 ? valueFor(suspect, same[0]!) : undefined;
  if (value !== undefined && (before || isOwnText)) {
    const remedy = `its code is now ${value}, which no directive can spell; give that region a plainer name`;
    return readsBack('FILE', value) || value.endsWith('-') ? { value } : { stop: { ...fault, remedy } };
  }
  const likely = same.length > 0 ? same : likeliest(shown[0]!, candidates, ({ code }) => code);
  const values = likely.map((one) => `FILE ${valueFor(suspect, one)}`);
  if (values.length > 0) return { stop: { ...fault, remedy: `if its code went there, write ${orList(values)}` } };
  const isRegionDeleted = before && fault.code === 'region-not-found';
  return isRegionDeleted ? { stop: { ...fault, remedy: 'put the region back, or remove the block' } } : {};
}

export async function followFile(
  suspect: FileSuspect,
  now: View,
  change: Change | undefined,
  written: WrittenBlocks,
): Promise<FollowDecision> {
  const { doc, block, target, old, before } = suspect;
  const fault = faultOf(suspect);
  if (!suspect.rendering && !fault) return {};
  const oldPath = before?.rendering.files[0];
  const committed = oldPath === undefined ? undefined : await change?.oldText(oldPath);
  const [range, text] = [rangeOf(target.part), await textNow(now, target.path)];
  if (range && text !== undefined) {
    const versions = { now: text, whenWritten: written.sourceOf(doc.path, block, old), committed };
    return followShiftedRange(suspect, range, versions, change?.earlier.changed.has(doc.path) === true);
  }
  return fault && change ? followLost(suspect, fault, change, committed, holdsOwnText(suspect, written)) : {};
}
