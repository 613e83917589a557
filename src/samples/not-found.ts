import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { memoized } from '../shared/groups.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import { lineAt } from '../shared/lines.ts';
import { maySuggestFrom, nearest } from '../shared/suggest.ts';
import type { Catalog, Inputs, SearchPlace } from './inputs.ts';
import { fullName, keyOf, localName, namespaceOf, partsOf, qualifiedName, tailOf } from './names.ts';
import { placeOfSample, type Sample } from './source.ts';
import type { NameTarget } from './target.ts';

/** What a directive asks for, and where it is looked up. */
export interface SampleSearch {
  readonly target: NameTarget;
  readonly places: readonly SearchPlace[];
  readonly suffixes: readonly string[];
  readonly inputs: Inputs;
}

const MOST_LISTED = 10;
const SHORTEST_PART = 4;

export function ambiguous(name: string, samples: readonly Sample[]): UnplacedDiagnostic {
  const listed = samples.slice(0, MOST_LISTED).map((sample) => `${qualifiedName(sample)} (${placeOfSample(sample)})`);
  const more = samples.length > MOST_LISTED ? ` and ${samples.length - MOST_LISTED} more` : '';
  const first = fullName(samples[0]!);
  const remedy = samples.some((sample) => fullName(sample) !== first)
    ? `add an IMPORT, or write a longer name, such as ${first}`
    : 'rename one, or give only one of them a SampleStart';
  return { code: 'sample-ambiguous', cause: `"${name}" could be ${listed.join(' or ')}${more}`, remedy };
}

function importFor(sample: Sample): string {
  if (!namespaceOf(sample) || sample.declaration.kind === 'test') return `write ${fullName(sample)}`;
  return `add IMPORT ${partsOf(sample).slice(0, -1).join(sample.source.language.separator)} above the directive`;
}

const brokenSourcesOf = memoized(({ sources }: Catalog) => sources.filter(({ parseErrors }) => parseErrors.length > 0));

/** A file that the name may be in, but that could not be read or parsed. */
function obstacle({ target, places, inputs }: SampleSearch): UnplacedDiagnostic | undefined {
  const source = places
    .flatMap(({ catalog }) => brokenSourcesOf(catalog))
    .find(({ text }) => text.includes(tailOf(target.name)));
  const parseError = source?.parseErrors[0];
  if (!source || !parseError) return places.some((place) => !place.isFile) ? inputs.unread[0] : undefined;
  const place = `${source.path}:${lineAt(source.text, parseError.offset)}`;
  if (parseError.tooDeep) {
    const cause = `${place} nests deeper than the limit of ${MAX_NESTING} levels`;
    return { code: 'limit-exceeded', cause, remedy: 'flatten the code' };
  }
  const remedy = 'mend the syntax error, which may hide the sample';
  return { code: 'sample-not-found', cause: `at ${place} ${parseError.cause}`, remedy };
}

/** Names that hold the typed one, as `test_total` holds `total`; the shortest first. */
function namesContaining(typed: string, names: readonly string[]): string[] {
  const part = typed.toLowerCase();
  if (part.length < SHORTEST_PART) return [];
  const longer = names.filter((name) => name !== typed && tailOf(name).toLowerCase().includes(part));
  return longer.sort((a, b) => a.length - b.length).slice(0, 3);
}

type Spellings = ReadonlyMap<string, Sample>;

/** The ways to write each sample of a place. A catalog serves one project, so its suffixes do not vary. */
function spellingsIn({ catalog, prefix = '' }: SearchPlace, suffixes: readonly string[]): Spellings {
  const known = catalog.spellings.get(prefix);
  if (known) return known;
  const spellings = new Map<string, Sample>();
  for (const sample of catalog.all.filter((candidate) => keyOf(partsOf(candidate).join('.')).startsWith(prefix))) {
    for (const spelling of [sample.declaration.name, localName(sample), qualifiedName(sample)]) {
      const suffix = suffixes.find((ending) => spelling.endsWith(ending));
      for (const form of [spelling, spelling.slice(0, spelling.length - (suffix?.length ?? 0))]) {
        if (!spellings.has(form)) spellings.set(form, sample);
      }
    }
  }
  catalog.spellings.set(prefix, spellings);
  return spellings;
}

function suggestion({ target: { name }, places, suffixes, inputs: { catalog } }: SampleSearch): string | undefined {
  for (const circle of maySuggestFrom(catalog) ? [places, [{ catalog }]] : []) {
    const all = circle.map((place) => spellingsIn(place, suffixes));
    const sampleOf = (spelling: string): Sample => all.find((spellings) => spellings.has(spelling))!.get(spelling)!;
    const names = all.flatMap((spellings) => [...spellings.keys()]);
    const slips = nearest(name, names);
    const near = (slips.length > 0 ? slips : namesContaining(name, names))
      .filter((spelling, i, list) => list.findIndex((other) => sampleOf(other) === sampleOf(spelling)) === i)
      .map((spelling) => `${spelling} (${placeOfSample(sampleOf(spelling))})`);
    if (near.length > 0) return `did you mean ${near.join(' or ')}?`;
  }
  return undefined;
}

export function notFound(search: SampleSearch): UnplacedDiagnostic {
  const { target, suffixes, inputs } = search;
  const { name, scopes, pinned } = target;
  const code = 'sample-not-found';
  const where = pinned ? ` in ${scopes[0]?.path}` : scopes.length > 0 ? ' under the imports above it' : '';
  const cause = `no sample ${target.type === 'glob' ? 'matches' : 'named'} "${name}"${where}`;
  const [elsewhere] = ['', ...suffixes].flatMap((suffix) => inputs.catalog.endingLike(name + suffix));
  if (elsewhere) {
    const namesake = `${qualifiedName(elsewhere)} (${placeOfSample(elsewhere)})`;
    return { code, cause: `${cause}, but there is ${namesake}`, remedy: importFor(elsewhere) };
  }
  const blocked = obstacle(search);
  if (blocked) return { ...blocked, cause: `${cause}, and ${blocked.cause}` };
  const remedy = suggestion(search) ?? `check the name, and that the config's "samples" take in its file`;
  return { code, cause, remedy };
}
