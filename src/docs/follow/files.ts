// Follows a `FILE` directive: its path, its region or its range.
import type { WrittenBlocks } from '../../apply/written.ts';
import { cutFile, rangeOf, regionNames, type LineRange } from '../../samples/cut-file.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import type { Target } from '../../samples/target.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { nameOf, folderOf } from '../../shared/paths.ts';
import type { View } from '../../graph/view.ts';
import { follow } from '../../snapshot/follow.ts';
import type { Change } from './change.ts';
import { movedRange, rangeHolding, spellRange } from './ranges.ts';
import { likeliest, narrow } from './similarity.ts';
import { spellPath, spellValue } from './spelling.ts';
import type { Suspect } from './suspects.ts';
import { codeIn, faultOf, orList } from './evidence.ts';
import type { Verdict } from '../amendment.ts';

type FileTarget = Extract<Target, { type: 'file' }>;
type FileSuspect = Suspect & { readonly target: FileTarget };

/** A place that a directive could point to, and the code that it would show. */
interface Candidate {
  readonly path: string;
  readonly part: string | undefined;
  readonly code: string;
}

function valueFor({ doc, block, target }: FileSuspect, { path, part }: Omit<Candidate, 'code'>): string {
  const written = target.part === undefined ? block.value : block.value.slice(0, -target.part.length - 1);
  const spelled =
    path === target.path ? written : spellPath(path, written, { doc: doc.path, project: doc.project.folder });
  if (part !== undefined) return `${spelled}#${part}`;
  return spellValue('FILE', spelled, block.literal || spelled.includes('#'));
}

function candidateAt({ block }: Suspect, { path, text }: NamedFile, part: string | undefined): Candidate[] {
  const cut = cutFile(text, path, part, block.options);
  return isDiagnostic(cut) ? [] : [{ path, part, code: cut.code }];
}

async function readNow({ snapshot, facts }: View, named: string): Promise<NamedFile | undefined> {
  const path = await follow(snapshot, named);
  const text = isDiagnostic(path) ? undefined : await facts.text(snapshot, path);
  return typeof text === 'string' ? { path: named, text } : undefined;
}

/** The file is where it was, but the lines of the range may not be. */
function followRange(suspect: FileSuspect, range: LineRange, file: NamedFile, oldText: string | undefined): Verdict {
  const { target, old, before } = suspect;
  const like = target.part!;
  if (oldText !== undefined) {
    const moved = movedRange(range, oldText, file.text);
    if (moved && moved.from === range.from && moved.to === range.to) return {};
    if (moved) return { value: valueFor(suspect, { path: target.path, part: spellRange(moved, like) }) };
    const cause = `the first or last line of ${like} is gone from ${target.path}, so it is not certain what to show`;
    const remedy = 'write the new range, or mark the lines with "#region name" and "#endregion" and name that region';
    return { stop: { code: 'range-lost', cause, remedy } };
  }
  const found = rangeHolding(codeIn(old) ?? '\0', file.text);
  // A range of another length is one that its author has just changed.
  if (!found || found.from === range.from || found.to! - found.from !== range.to! - range.from) return {};
  const cause = `the lines in this block are now ${spellRange(found, like)} of ${target.path}, not ${like}`;
  const value = valueFor(suspect, { path: target.path, part: spellRange(found, like) });
  const remedy = `write FILE ${value}, or empty the block if it should show ${like}`;
  return { stop: { code: 'range-lost', cause, remedy }, isOld: before !== undefined };
}

/** What the change added that the directive could mean: new files, or regions that a file did not have. */
async function candidatesFor(suspect: FileSuspect, change: Change, oldText: string | undefined): Promise<Candidate[]> {
  const { part } = suspect.target;
  const range = rangeOf(part);
  const all = (await change.files()).map(async (file): Promise<Candidate[]> => {
    if (part !== undefined && !range) {
      const names = regionNames(file.text, file.path);
      const hadText = names.length > 0 && suspect.before ? await change.oldText(file.path) : undefined;
      const known = regionNames(hadText ?? '', file.path);
      return names.filter((name) => !known.includes(name)).flatMap((name) => candidateAt(suspect, file, name));
    }
    if (!change.isNew(file.path) && suspect.before) return [];
    if (!range) return candidateAt(suspect, file, part);
    const moved =
      oldText === undefined
        ? rangeHolding(codeIn(suspect.old) ?? '\0', file.text)
        : movedRange(range, oldText, file.text);
    return moved ? candidateAt(suspect, file, spellRange(moved, part!)) : [];
  });
  return (await Promise.all(all)).flat();
}

const folderName = (path: string): string => nameOf(folderOf(path));

export async function followFile(
  suspect: FileSuspect,
  now: View,
  change: Change | undefined,
  written: WrittenBlocks,
): Promise<Verdict> {
  const { doc, block, target, old, before } = suspect;
  const fault = faultOf(suspect);
  if (!suspect.rendering && !fault) return {};
  const oldPath = before?.rendering.files[0];
  const committed = oldPath === undefined ? undefined : await change?.oldText(oldPath);
  const [range, file] = [rangeOf(target.part), await readNow(now, target.path)];
  if (range && file) {
    const wasCurrent = before && (before.old === before.rendering.body || before.old.trim() === '');
    const whenWritten = before?.rendering.body === old ? undefined : written.sourceOf(doc.path, block, old);
    const oldText = whenWritten ?? (wasCurrent || before?.rendering.body === old ? committed : undefined);
    const verdict =
      before || oldText !== undefined || !change?.earlier.changed.has(doc.path)
        ? followRange(suspect, range, file, oldText)
        : {};
    return verdict.stop || verdict.value || !before || oldText !== undefined
      ? verdict
      : followRange(suspect, range, file, committed);
  }
  if (!fault || !change) return {};
  // The doc moved, and its file did not.
  const stayed =
    before?.target.type === 'file' && before.target.path !== target.path && (await readNow(now, before.target.path));
  if (stayed && stayed.text === committed)
    return { value: valueFor(suspect, { path: stayed.path, part: target.part }) };

  const shown = codeIn(before?.rendering.body ?? old);
  if (shown === undefined) return {};
  const candidates = await candidatesFor(suspect, change, committed);
  const same = narrow(
    candidates.filter(({ code }) => code === shown),
    ({ part }) => part === target.part,
    ({ path }) => path === target.path,
    ({ path }) => nameOf(path) === nameOf(target.path),
    ({ path }) => folderName(path) === folderName(target.path),
  );
  if (same.length === 1 && (before || (suspect.isUncommitted && written.has(doc.path, block, old))))
    return { value: valueFor(suspect, same[0]!) };
  const likely = same.length > 0 ? same : likeliest(shown, candidates, ({ code }) => code);
  const values = likely.map((one) => `FILE ${valueFor(suspect, one)}`);
  if (values.length > 0) return { stop: { ...fault, remedy: `if its code went there, write ${orList(values)}` } };
  return before && fault.code === 'region-not-found'
    ? { stop: { ...fault, remedy: 'put the region back, or remove the block' } }
    : {};
}
