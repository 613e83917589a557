// Finds the value that leads a directive to its samples' new place.
import { readInputs } from '../../queries/inputs.ts';
import { lookupsOf } from '../../queries/lookups.ts';
import type { View } from '../../queries/view.ts';
import { readValue, type Value } from '../../markdown/value.ts';
import { lookUp, type Match } from '../../samples/lookup.ts';
import { suffixOf, tailOf } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import type { NameTarget } from '../../samples/target.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { namesFor, pathBaseOf, quoted, readsBack, spellPath } from './spelling.ts';
import { identityOf } from './namesakes.ts';
import type { Suspect } from './suspects.ts';
import type { Trail } from './trace.ts';

export interface FollowedName extends Trail {
  readonly suspect: Suspect;
  /** The doc's imports, as they are to be. */
  readonly imports: readonly string[];
}

export const typedValue = ({ doc, block }: Suspect): string => doc.source.text.slice(block.valueStart, block.valueEnd);

/** The names that may lead to a sample. A group stays a group, and a glob keeps its pattern behind a new qualifier. */
function namesToTry({ doc, before }: Suspect, { type, name }: NameTarget, sample: Sample, old?: Sample): string[] {
  if (type === 'glob') {
    const pattern = tailOf(name);
    if (!old || pattern === name) return [name];
    const spellings = namesFor(sample, old, name.slice(0, -pattern.length) + old.declaration.name, '');
    return [name, ...spellings.map((spelling) => spelling.slice(0, -sample.declaration.name.length) + pattern)];
  }
  const suffix = suffixOf(sample, doc.project.suffixes);
  const wasGroup = before ? before.rendering.match?.shape === 'group' : !name.endsWith(suffix);
  const oldSuffix = before?.rendering.match?.members[0]!.suffix ?? '';
  return wasGroup && suffix ? namesFor(sample, old, name, suffix) : namesFor(sample, old, name + oldSuffix, '');
}

/** The values to try, in order: the old one, then names from short to long, then names within their file. */
function valuesFor({ suspect, steps, samples: [sample] }: FollowedName): string[] {
  const { doc, block } = suspect;
  const target = suspect.target as NameTarget;
  const typed = typedValue(suspect);
  if (!sample) return [typed];
  const names = namesToTry(suspect, target, sample, steps[0]?.from);
  const oldPath = target.pinned ? block.value.slice(0, block.value.indexOf('#')) : '';
  const isInPlace = target.pinned && target.scopes[0]!.path === sample.source.path;
  const path = isInPlace ? oldPath : spellPath(sample.source.path, oldPath, pathBaseOf(doc));
  const spellings = (name: string, hadQuotes: boolean): string[] => (hadQuotes ? [quoted(name)] : [name, quoted(name)]);
  const free = target.pinned ? [] : names.flatMap((name) => spellings(name, block.literal));
  const pinned = names.flatMap((name) =>
    spellings(name, typed.includes('#"')).map((spelling) => `${path}#${spelling}`),
  );
  return [typed, ...free, ...(target.pinned || target.type !== 'glob' ? pinned : [])].filter((value) =>
    readsBack(block.kind, value),
  );
}

/** Overloads share a name, so samples are told apart by where they stand. */
function leadsTo(match: Match, { samples, steps }: FollowedName): boolean {
  const isFound = (wanted: Sample, i: number): boolean =>
    match.members.some(
      ({ sample }) =>
        identityOf(sample) === identityOf(wanted) &&
        (steps[i]?.from === wanted || sample.declaration.start === wanted.declaration.start),
    );
  return samples.every(isFound);
}

export interface Spelled {
  readonly value: string;
  readonly match: Match;
}

/** For blocks of one project, the first value that finds each one's samples. Each is tried as a run would look it up. */
export async function spellNames(view: View, all: readonly FollowedName[]): Promise<(Spelled | undefined)[]> {
  if (all.length === 0) return [];
  const { project } = all[0]!.suspect.doc;
  const values = all.map(valuesFor);
  const lookups = all.map(({ suspect: { doc, block }, imports }, i) => {
    const blocks = values[i]!.map((typed) => ({ ...block, ...(readValue(block.kind, typed) as Value), options: {} }));
    return lookupsOf(doc.path, { imports: imports.map((value) => ({ value })), blocks }, project);
  });
  const inputs = await readInputs(view, project, lookups);
  return all.map((followed, i) => {
    for (const [j, target] of lookups[i]!.targets.entries()) {
      const match = lookUp(target as NameTarget, project.suffixes, inputs);
      if (!isDiagnostic(match) && leadsTo(match, followed)) return { value: values[i]![j]!, match };
    }
    return undefined;
  });
}
