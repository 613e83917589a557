// The evidence by which files, and then the declarations and regions in them, are paired. The strongest comes first.
import { groupBy } from '../../shared/groups.ts';
import { Pairing, tellingWords, type Tracked } from './pairing.ts';
import { similarity } from './similarity.ts';

/** Git too takes a file for renamed from this likeness up. */
const LEAST_LIKENESS_OF_FILES = 0.5;
export const LEAST_LIKENESS_OF_BODIES = 0.4;
/** A body that changes both its name and its file must have this many telling words to be known again. */
const LEAST_WORDS_TO_TRAVEL = 4;

const isTelling = ({ body }: Tracked): boolean => tellingWords(body).length > 0;

function endingOf({ path }: Tracked, depth: number): string | undefined {
  const names = path.split('/');
  return names.length < depth ? undefined : names.slice(-depth).join('/');
}

/** Pairs the files that a change removes with those that it adds. Equal files of a moved folder go by their paths' ends. */
export function pairFiles(removed: readonly Tracked[], added: readonly Tracked[]): Pairing<Tracked> {
  const files = new Pairing(removed, added);
  const isAlike = (old: Tracked, current: Tracked): boolean =>
    old.body === current.body || similarity(old.body, current.body) >= LEAST_LIKENESS_OF_FILES;
  const deepest = removed.reduce((most, { path }) => Math.max(most, path.split('/').length), 0);
  for (let depth = deepest; depth > 0; depth--) {
    files.pairBy((file) => [endingOf(file, depth), file.body]);
    if (depth === 1) files.pairBy(({ body }) => [body], isTelling);
    files.pairBy((file) => [endingOf(file, depth)], isAlike);
  }
  return files;
}

/** A declaration or a region. */
export interface FilePart extends Tracked {
  /** Only parts of one kind are paired. */
  readonly kind: string;
  /** The classes or suites around it. */
  readonly parents: string;
  /** The `funSuffix` that its name ends in. */
  readonly suffix: string;
  /** The cases of a parameterised test. Such tests often share a body, and differ only in this. */
  readonly table: string;
  /** Its body without the names that a rename changes in it. */
  readonly namelessBody: string;
}

const ownerOf = ({ path, parents }: Pick<FilePart, 'path' | 'parents'>): string => `${path}\0${parents}`;

/** By class, suite or file, the one other to which all the members that left it went. */
function ownersMovedTo(parts: Pairing<FilePart>): Map<string, string | undefined> {
  const steps = parts.old.map((old) => ({ from: ownerOf(old), to: ownerOf(parts.successorOf(old) ?? old) }));
  const moves = steps.filter(({ from, to }) => from !== to);
  const movedTo = new Map<string, string | undefined>();
  for (const { from, to } of moves) movedTo.set(from, !movedTo.has(from) || movedTo.get(from) === to ? to : undefined);
  return movedTo;
}

/** `homeOf` gives the path that an old file has now. */
export function pairParts<T extends FilePart>(
  old: readonly T[],
  current: readonly T[],
  homeOf: (path: string) => string,
): Pairing<T> {
  const parts = new Pairing(old, current);
  const fileOf = ({ path }: T, isOld: boolean): string => (isOld ? homeOf(path) : path);
  const placeOf = (part: T, isOld: boolean): string => ownerOf({ path: fileOf(part, isOld), parents: part.parents });
  parts.pairBy((part, isOld) => [placeOf(part, isOld), part.kind, part.name, part.body]);
  parts.pairBy((part, isOld) => [placeOf(part, isOld), part.kind, part.name]);

  // Where one new part has an old one's name and body, and another has its place and body, either may be its successor.
  const inPlace = new Set(parts.added.map((part) => `${ownerOf(part)}\0${part.body}`));
  const named = new Set(parts.added.map(({ name, body }) => `${name}\0${body}`));
  const hasLeft = (part: T): boolean => !inPlace.has(`${placeOf(part, true)}\0${part.body}`);
  const byNameInFile = groupBy(parts.added, ({ path, kind, name }) => `${path}\0${kind}\0${name}`);
  // A namesake beside the new part may be the old one, edited, and the new part only a copy of what it was.
  const hasNamesakeBeside = ({ kind, name }: T, { path }: T): boolean =>
    byNameInFile.get(`${path}\0${kind}\0${name}`)?.some((part) => !parts.predecessorOf(part)) ?? false;
  const isRenamed = (from: T, to: T): boolean =>
    isTelling(from) &&
    from.table === to.table &&
    !named.has(`${from.name}\0${from.body}`) &&
    (from.name === to.name || !hasNamesakeBeside(from, to));
  const owners = new Set(current.map(ownerOf));
  const isOwnerGone = (part: T): boolean => !owners.has(placeOf(part, true));

  function pairRenamed(scopeOf: (part: T, isOld: boolean) => string | undefined, isSure: (part: T) => boolean): void {
    for (const body of ['body', 'namelessBody'] as const)
      for (const bySuffix of [true, false])
        parts.pairBy(
          (part, isOld) => [scopeOf(part, isOld), part.kind, bySuffix ? part.suffix : '', part[body]],
          (from, to) => isRenamed(from, to) && isSure(from),
        );
  }

  // Each pair shows where a class or a suite went, which may settle its other members in a second round.
  for (let round = 0; round < 2; round++) {
    parts.pairBy(({ kind, parents, name, body }) => [kind, parents, name, body], hasLeft);
    for (const scopeOf of [fileOf, () => ''])
      parts.pairBy(
        (part, isOld) => [scopeOf(part, isOld), part.kind, part.name, part.body],
        (part) => hasLeft(part) && isTelling(part),
      );
    const movedTo = ownersMovedTo(parts);
    const withSiblings = (part: T, isOld: boolean): string | undefined =>
      isOld ? movedTo.get(ownerOf(part)) : ownerOf(part);
    parts.pairBy(
      (part, isOld) => [withSiblings(part, isOld), part.kind, part.name],
      (from, to) => isOwnerGone(from) || similarity(from.body, to.body) >= LEAST_LIKENESS_OF_BODIES,
    );
    pairRenamed(placeOf, () => true);
    pairRenamed(withSiblings, isOwnerGone);
    pairRenamed(fileOf, (part) => parts.hasOwnBody(part));
    pairRenamed(
      () => '',
      (part) => parts.hasOwnBody(part) && tellingWords(part.body).length >= LEAST_WORDS_TO_TRAVEL,
    );
  }
  return parts;
}
