// Finds what a sample became, by its body.
import { cutDeclaration, cutSample } from '../../samples/cut.ts';
import { localName } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import { remember } from '../../shared/groups.ts';
import type { SampleChange } from './change.ts';
import { bodyText } from './namesakes.ts';
import { likeliest, narrow, similarity } from './similarity.ts';
import type { Suspect } from './suspects.ts';

/** A body without its indents: as written, and without the names that a rename changes in it. */
interface Body {
  readonly written: string;
  readonly nameless: string;
}

const bodies = new WeakMap<object, Body>();

function bodyOf(sample: Sample): Body {
  const { declaration } = sample;
  if (!bodies.has(declaration)) {
    const written = bodyText(sample)
      .trim()
      .split('\n')
      .map((line) => line.trim())
      .join('\n');
    const names = new Set(declaration.kind === 'test' ? [] : [declaration.name, ...declaration.parents]);
    const nameless = written.replace(/[\p{L}\p{N}_$]+/gu, (word) => (names.has(word) ? '\0' : word));
    bodies.set(declaration, { written, nameless });
  }
  return bodies.get(declaration)!;
}

const isKin = (a: Sample, b: Sample): boolean =>
  a.source.language.separator === b.source.language.separator && a.declaration.kind === b.declaration.kind;

const hasSameBody = (a: Sample, b: Sample): boolean =>
  isKin(a, b) && (bodyOf(a).written === bodyOf(b).written || bodyOf(a).nameless === bodyOf(b).nameless);

export const suffixOf = ({ declaration }: Sample, suffixes: readonly string[]): string =>
  suffixes.find((suffix) => declaration.name.endsWith(suffix)) ?? '';

const ownerOf = ({ source, declaration }: Sample): string => [source.path, ...declaration.parents].join('\0');

/** The new samples that have an old one's body. One that also kept its name has only moved, and beats the others. */
export function successorsOf(old: Sample, { added, removed, suffixes }: SampleChange): readonly Sample[] {
  const twins = removed.filter((sample) => hasSameBody(old, sample));
  const takenNames = new Set(
    twins.map(({ declaration }) => declaration.name).filter((name) => name !== old.declaration.name),
  );
  const same = added.filter((sample) => hasSameBody(old, sample) && !takenNames.has(sample.declaration.name));
  const found = narrow(
    same,
    (sample) => sample.declaration.name === old.declaration.name,
    (sample) => localName(sample) === localName(old),
    (sample) => suffixOf(sample, suffixes) === suffixOf(old, suffixes),
  );
  // Where several samples with one body were renamed at once, each stays with its own suite or class.
  return twins.length > 1 ? narrow(found, (sample) => ownerOf(sample) === ownerOf(old)) : found;
}

/** An edited sample that kept its name, in the class or file to which its siblings moved unchanged. */
export function movedWithSiblings(old: Sample, change: SampleChange): Sample[] {
  const namesakes = change.added.filter((one) => isKin(old, one) && one.declaration.name === old.declaration.name);
  const siblings = namesakes.length > 0 ? change.removed.filter((one) => ownerOf(one) === ownerOf(old)) : [];
  const homes = new Set(siblings.flatMap((sibling) => successorsOf(sibling, change).map(ownerOf)));
  return namesakes.filter((one) => homes.has(ownerOf(one)));
}

export const likeliestSuccessors = (old: Sample, { added }: SampleChange): Sample[] =>
  likeliest(
    bodyText(old),
    added.filter((sample) => isKin(old, sample)),
    bodyText,
  );

const LEAST_LIKENESS = 0.4;

/** Whether a new sample with an old one's name is that sample, moved and edited in one change. */
export const isEditedMove = (old: Sample, sample: Sample): boolean =>
  isKin(old, sample) &&
  old.declaration.isTest === sample.declaration.isTest &&
  (localName(old) === localName(sample) || similarity(bodyText(old), bodyText(sample)) >= LEAST_LIKENESS);

/** The samples that would give a block the code that it holds. */
export function samplesShowing({ block }: Suspect, code: string, samples: readonly Sample[]): Sample[] {
  const cut = block.kind === 'DECL' ? cutDeclaration : cutSample;
  const firstLine = code.split('\n', 1)[0]!.trim();
  const mayHold = new Map<string, boolean>();
  return samples.filter(
    (sample) =>
      remember(mayHold, sample.source.path, () => sample.source.text.includes(firstLine)) &&
      cut(sample, { dedent: block.options.dedent }) === code,
  );
}
