// Follows a range whose file is where it was, though its lines may not be.
import type { LineRange } from '../../samples/cut-file.ts';
import type { FollowDecision } from '../amendment.ts';
import { codeIn } from './evidence.ts';
import { valueFor, type FileSuspect } from './file-suspect.ts';
import { movedRange, rangeHolding, spellRange } from './ranges.ts';

/** The versions of a range's file. */
export interface FileVersions {
  readonly now: string;
  /** When Korro wrote the block's text, if it remembers that. */
  readonly whenWritten: string | undefined;
  /** Before the change. */
  readonly committed: string | undefined;
}

const rangeValue = (suspect: FileSuspect, range: LineRange): string =>
  valueFor(suspect, { path: suspect.target.path, part: spellRange(range, suspect.target.part!) });

function followByDiff(suspect: FileSuspect, range: LineRange, oldText: string, text: string): FollowDecision {
  const { path, part } = suspect.target;
  const moved = movedRange(range, oldText, text);
  if (moved) return moved.from === range.from && moved.to === range.to ? {} : { value: rangeValue(suspect, moved) };
  const cause = `the first or last line of ${part} is gone from ${path}, so it is not certain what to show`;
  const remedy = 'write the new range, or mark the lines with "#region name" and "#endregion" and name that region';
  return { stop: { code: 'range-lost', cause, remedy } };
}

/** Stops a block whose lines stand elsewhere in the file, as after a commit that skipped the hook. */
function stopIfShifted(suspect: FileSuspect, range: LineRange, text: string): FollowDecision | undefined {
  const { path, part } = suspect.target;
  const code = codeIn(suspect.old);
  const found = code === undefined ? undefined : rangeHolding(code, text);
  // A range of another length is one that its author has just changed.
  if (!found || found.from === range.from || found.to! - found.from !== range.to! - range.from) return undefined;
  const cause = `the lines in this block are now ${spellRange(found, part!)} of ${path}, not ${part}`;
  const remedy = `write FILE ${rangeValue(suspect, found)}, or empty the block if it should show ${part}`;
  return { stop: { code: 'range-lost', cause, remedy }, isOld: suspect.before !== undefined };
}

/** Goes by the version of the file that the range was last right for. With none, the block's text is the evidence. */
export function followShiftedRange(
  suspect: FileSuspect,
  range: LineRange,
  { now, whenWritten, committed }: FileVersions,
  isDocChanged: boolean,
): FollowDecision {
  const { before, old } = suspect;
  const isAsCommitted = before?.rendering.body === old;
  if (!isAsCommitted && whenWritten !== undefined) return followByDiff(suspect, range, whenWritten, now);
  // The author has just written this range.
  if (!before && isDocChanged) return {};
  const wasCurrent = before && (isAsCommitted || before.old === before.rendering.body || before.old.trim() === '');
  const stop = wasCurrent && committed !== undefined ? undefined : stopIfShifted(suspect, range, now);
  return stop ?? (committed === undefined ? {} : followByDiff(suspect, range, committed, now));
}
