import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { preferring } from '../shared/groups.ts';
import { isMarked } from './cut.ts';
import type { Inputs, SearchPlace } from './inputs.ts';
import { ambiguous, notFound, type SampleSearch } from './not-found.ts';
import { keyOf, localName, partsOf, suffixOf, tailOf } from './names.ts';
import type { Sample } from './source.ts';
import type { NameTarget, ImportScope } from './target.ts';

export interface Member {
  readonly sample: Sample;
  /** The `funSuffix` that its name ends in, or ''. */
  readonly suffix: string;
}

export interface Match {
  readonly shape: 'single' | 'group' | 'list';
  readonly members: readonly Member[];
}

function placeOf(scope: ImportScope, inputs: Inputs): SearchPlace | UnplacedDiagnostic {
  const file = scope.path === undefined ? undefined : inputs.files.get(scope.path);
  if (file && !isDiagnostic(file) && file.catalog) return { catalog: file.catalog, isFile: true };
  if (scope.name !== undefined) return { catalog: inputs.catalog, prefix: keyOf(`${scope.name}::`) };
  if (isDiagnostic(file)) return file;
  const cause = `Korro cannot look names up in ${scope.path}`;
  return { code: 'unknown-language', cause, remedy: 'show it with FILE' };
}

/** The places to look in, in the order in which they are tried. An imported file that cannot be read gives a diagnostic. */
function placesOf({ name, scopes, pinned }: NameTarget, inputs: Inputs): (SearchPlace | UnplacedDiagnostic)[] {
  if (scopes.length === 0) return [{ catalog: inputs.catalog }];
  const places = scopes.map((scope) => placeOf(scope, inputs));
  return !pinned && tailOf(name) !== name ? [...places, { catalog: inputs.catalog, prefix: '' }] : places;
}

/** The keys that a sample goes by in a place. */
function keysIn({ prefix }: SearchPlace, sample: Sample): string[] {
  const parts = partsOf(sample);
  const { source, declaration } = sample;
  // Where modules are files, no source says which folder their names start from.
  const starts =
    prefix === undefined ? parts.length : source.language.moduleOf ? parts.length - declaration.parents.length : 1;
  const keys: string[] = [];
  for (let i = 0; i < starts; i++) {
    const key = keyOf(parts.slice(i).join('.'));
    if (key.startsWith(prefix ?? '')) keys.push(key.slice(prefix?.length));
  }
  return keys;
}

function findOne(place: SearchPlace, name: string): Sample | UnplacedDiagnostic | undefined {
  const key = keyOf(name);
  const isBare = (sample: Sample): boolean => place.prefix === undefined && sample.declaration.name === key;
  const isExact = (sample: Sample): boolean =>
    keyOf(place.isFile ? localName(sample) : partsOf(sample).join('.')) === key;
  const named = place.catalog
    .endingIn((place.prefix ?? '') + key)
    .filter((sample) => isBare(sample) || keysIn(place, sample).includes(key));
  // An exact name wins, or there would be no way to name `a.f` beside `b.a.f`.
  let samples = place.isFile || key.includes('.') ? preferring(named, isExact) : named;
  if (samples.length > 1) samples = preferring(samples, isMarked);
  return samples.length > 1 ? ambiguous(name, samples) : samples[0];
}

function findByName(place: SearchPlace, { target, suffixes }: SampleSearch): Match | UnplacedDiagnostic | undefined {
  const plain = findOne(place, target.name);
  if (plain) return isDiagnostic(plain) ? plain : { shape: 'single', members: [{ sample: plain, suffix: '' }] };
  const members: Member[] = [];
  for (const suffix of suffixes) {
    const sample = findOne(place, target.name + suffix);
    if (isDiagnostic(sample)) return sample;
    if (sample) members.push({ sample, suffix });
  }
  return members.length > 0 ? { shape: 'group', members } : undefined;
}

/** Matches `*` and `?`. It uses no regular expression, so that no pattern can take exponential time. */
export function matchesGlob(glob: string, name: string): boolean {
  const [pattern, text] = [[...glob], [...name]];
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resume] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return pattern.slice(p).every((char) => char === '*');
}

function findByGlob({ target, places, suffixes }: SampleSearch): Match | undefined {
  const key = keyOf(target.name);
  const dots = key.split('.').length;
  const matches = (place: SearchPlace, sample: Sample): boolean => {
    // With no prefix a glob is held against as many parts as it has, or `demo*` would match all of a package `demos`.
    const keys = place.prefix === undefined ? keysIn(place, sample).slice(-dots) : keysIn(place, sample);
    return keys.some((name) => matchesGlob(key, name));
  };
  const samples = places.flatMap((place) => place.catalog.all.filter((sample) => matches(place, sample)));
  const distinct = new Map(samples.map((sample) => [`${sample.source.path}:${sample.declaration.start}`, sample]));
  const members = [...distinct.values()].map((sample) => ({ sample, suffix: suffixOf(sample, suffixes) }));
  return members.length > 0 ? { shape: 'list', members } : undefined;
}

/** The samples that a name or a glob means. */
export function lookUp(target: NameTarget, suffixes: readonly string[], inputs: Inputs): Match | UnplacedDiagnostic {
  const places = placesOf(target, inputs);
  const usable = places.filter((place): place is SearchPlace => !isDiagnostic(place));
  const search = { target, places: usable, suffixes, inputs };
  if (target.type === 'glob') return places.find(isDiagnostic) ?? findByGlob(search) ?? notFound(search);
  for (const place of places) {
    const match = isDiagnostic(place) ? place : findByName(place, search);
    if (match) return match;
  }
  return notFound(search);
}
