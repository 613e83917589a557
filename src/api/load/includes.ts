import type { Project } from '../../config/project.ts';
import { addSuggestionSources, readInputs } from '../../queries/inputs.ts';
import { lookupsOf } from '../../queries/lookups.ts';
import type { View } from '../../queries/view.ts';
import { fenceNameOf } from '../../languages/fences.ts';
import { sharedPrefix } from '../../markdown/lines.ts';
import { cutSample } from '../../samples/cut.ts';
import { Catalog, type Inputs } from '../../samples/inputs.ts';
import { lookUp, type Match } from '../../samples/lookup.ts';
import { excerptOfFile } from '../../samples/cut-file.ts';
import { directiveTarget, type NameTarget, type Target } from '../../samples/target.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { FindInclude, IncludedCode } from '../comments/link-resolver.ts';
import type { CommentOrigin } from '../comments/links.ts';
import type { ProseBlock } from '../comments/prose.ts';
import { includedNames } from '../comments/tags.ts';
import { qualifiedName, scopesOf } from '../model/node.ts';

const MAX_WITH_SUGGESTIONS = 20;

/** A comment shows code as it is, whatever options the config gives to blocks. */
const AS_WRITTEN = { imports: false, asserts: 'keep', link: false } as const;

const fenceOf = (text: string, path: string): ProseBlock => ({ type: 'fence', language: fenceNameOf(path), text });

type Lookup = Match | UnplacedDiagnostic;

const isMissing = (result: object): boolean => isDiagnostic(result) && result.code === 'sample-not-found';

/** Looks a sample up through the scopes and imports of the comment's file, and failing that in the whole project. */
function findSample(target: NameTarget, origin: CommentOrigin, { suffixes }: Project, inputs: Inputs): Lookup {
  const { path, imports } = origin.file;
  const [first = ''] = target.name.split('.');
  const imported = imports.flatMap(({ name, path }) =>
    name === '*' ? path : name === first ? path.replace(/\.?[^.]+$/, '') : [],
  );
  const owners = scopesOf(origin.node).slice(0, -2).map(qualifiedName);
  const named = [...owners, ...imported].filter(Boolean).map((name) => ({ name }));
  const scopes = inputs.files.has(path) ? [{ path }, ...named] : named;
  const find = (within: Inputs): Lookup => {
    const near = target.pinned || scopes.length === 0 ? undefined : lookUp({ ...target, scopes }, suffixes, within);
    return near && !isMissing(near) ? near : lookUp(target, suffixes, within);
  };
  const match = find(inputs);
  const sameNamed = inputs.catalog.endingLike(target.name).map(({ source }) => source);
  if (!isDiagnostic(match) || match.code !== 'sample-ambiguous') return match;
  // Each source set may have a sample of the same name. The comment means the one whose path is nearest to its own.
  const hits = [...new Set(sameNamed)]
    .sort((a, b) => sharedPrefix(b.path, path).length - sharedPrefix(a.path, path).length)
    .map((source) => find({ ...inputs, catalog: new Catalog([source]) }))
    .filter((hit): hit is Match => !isDiagnostic(hit));
  const namespaces = new Set(hits.map(({ members }) => members[0]!.sample.source.namespace));
  return hits.length > 1 && namespaces.size === 1 ? hits[0]! : match;
}

function includedFile(target: Target, inputs: Inputs): IncludedCode | UnplacedDiagnostic | undefined {
  if (target.type !== 'file') return undefined;
  const file = inputs.files.get(target.path);
  if (!file || isDiagnostic(file)) return file;
  const excerpt = excerptOfFile(file, target.part);
  return isDiagnostic(excerpt) ? excerpt : { prose: [fenceOf(excerpt.code, file.path)], files: [file.path] };
}

function included(name: string, origin: CommentOrigin, project: Project, inputs: Inputs): ReturnType<FindInclude> {
  const targetAs = (kind: 'FILE' | 'FUN'): Target =>
    directiveTarget({ kind, value: name, literal: false }, [], { doc: origin.file.path, project: project.folder });
  const file = origin.comment.text.includes('!{') ? includedFile(targetAs('FILE'), inputs) : undefined;
  if (file && !isDiagnostic(file)) return file;
  const match = findSample(targetAs('FUN') as NameTarget, origin, project, inputs);
  if (isDiagnostic(match)) return file && (name.includes('/') || file.code !== 'file-not-found') ? file : match;
  const prose: ProseBlock[] = [];
  for (const { sample } of match.members) {
    const code = cutSample(sample);
    if (isDiagnostic(code)) return code;
    prose.push(fenceOf(code, sample.source.path));
  }
  const files = match.members.map(({ sample }) => sample.source.path);
  return { prose, files, symbols: match.members.map(({ sample }, i) => `${files[i]}#${sample.declaration.name}`) };
}

/** Reads the code that a project's comments include, with the same lookup and cutting as `FUN` and `FILE`. */
export async function gatherIncludes(
  view: View,
  project: Project,
  origins: readonly CommentOrigin[],
): Promise<FindInclude> {
  const asked = origins.flatMap((origin) => {
    const { text } = origin.comment;
    const names = includedNames(text);
    if (names.length === 0) return [];
    // A name in `!{…}` may also be that of a file.
    const kinds = text.includes('!{') ? (['FUN', 'FILE'] as const) : (['FUN'] as const);
    const blocks = names.flatMap((value) =>
      kinds.map((kind) => ({ kind, value, literal: false, importCount: 0, options: AS_WRITTEN })),
    );
    const lookups = lookupsOf(origin.file.path, { imports: [], blocks }, project);
    // A sample may be in the same file as the comment, even if `samples` leaves that file out.
    const scopes = origin.node.declaration ? [...lookups.scopes, origin.file.path] : lookups.scopes;
    return { origin, names, lookups: { ...lookups, scopes, outputs: [] } };
  });
  const allLookups = asked.map(({ lookups }) => lookups);
  const inputs = await readInputs(view, project, allLookups);
  // Suggesting a similar name compares every sample, so the first pass skips it, and only a few misses get a second.
  const bare = { ...inputs, catalog: new Catalog([]) };
  const suffixes = ['', ...project.suffixes];
  const find: FindInclude = (name, origin) => {
    const mayMatch = suffixes.some((suffix) => inputs.catalog.endingLike(name + suffix).length > 0);
    return included(name, origin, project, mayMatch ? inputs : bare);
  };
  const missed = asked.filter(({ origin, names }) => names.some((name) => isMissing(find(name, origin))));
  const withSuggestions = missed.slice(0, MAX_WITH_SUGGESTIONS);
  const missedLookups = withSuggestions.map(({ lookups }) => lookups);
  const wider = missed.length > 0 ? await addSuggestionSources(view, project, inputs, missedLookups) : inputs;
  return (name, origin) => {
    const first = find(name, origin);
    const getsSuggestion = isMissing(first) && withSuggestions.some((miss) => miss.origin.comment === origin.comment);
    const second = getsSuggestion ? included(name, origin, project, wider) : first;
    return isDiagnostic(second) ? second : first;
  };
}
