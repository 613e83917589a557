import type { Project } from '../../config/project.ts';
import { addSuggestionSources, readInputs } from '../../queries/inputs.ts';
import { lookupsOf } from '../../queries/lookups.ts';
import type { View } from '../../queries/view.ts';
import { fenceNameOf } from '../../languages/fences.ts';
import { cutSample } from '../../samples/cut.ts';
import { Catalog, type Inputs } from '../../samples/inputs.ts';
import { lookUp, type Match } from '../../samples/lookup.ts';
import { cutFile } from '../../samples/cut-file.ts';
import { directiveTarget, type NameTarget } from '../../samples/target.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { FindInclude } from '../comments/link-resolver.ts';
import type { CommentOrigin } from '../comments/links.ts';
import type { ProseBlock } from '../comments/prose.ts';
import { includedNames } from '../comments/tags.ts';
import { qualifiedName, scopesOf } from '../model/node.ts';

const MAX_WITH_SUGGESTIONS = 20;

/** A comment shows code as it is, whatever options the config gives to blocks. */
const AS_WRITTEN = { imports: false, asserts: 'keep', link: false } as const;

const fenceOf = (text: string, path: string): ProseBlock => ({ type: 'fence', language: fenceNameOf(path), text });

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Looks a sample up through the scopes and imports of the comment's file, and failing that in the whole project. */
function findSample(
  target: NameTarget,
  { node, file: { path, imports } }: CommentOrigin,
  suffixes: readonly string[],
  inputs: Inputs,
): Match | UnplacedDiagnostic {
  const [first = ''] = target.name.split('.');
  const imported = imports.flatMap(({ name, path }) =>
    name === '*' ? path : name === first ? path.replace(/\.?[^.]+$/, '') : [],
  );
  const owners = scopesOf(node).slice(0, -2).map(qualifiedName);
  const scopes = [{ path }, ...[...owners, ...imported].filter(Boolean).map((name) => ({ name }))].slice(
    inputs.files.has(path) ? 0 : 1,
  );
  const find = (within: Inputs): Match | UnplacedDiagnostic => {
    const near = target.pinned || scopes.length === 0 ? undefined : lookUp({ ...target, scopes }, suffixes, within);
    return near && !(isDiagnostic(near) && near.code === 'sample-not-found') ? near : lookUp(target, suffixes, within);
  };
  const match = find(inputs);
  const sameNamed = inputs.catalog.endingLike(target.name).map(({ source }) => source);
  if (!isDiagnostic(match) || match.code !== 'sample-ambiguous') return match;
  // Each source set may have a sample of the same name. The comment means the one whose path is nearest to its own.
  const hits = [...new Set(sameNamed)]
    .sort((a, b) => sharedLength(b.path, path) - sharedLength(a.path, path))
    .map((source) => find({ ...inputs, catalog: new Catalog([source]) }))
    .filter((one): one is Match => !isDiagnostic(one));
  const namespaces = new Set(hits.map(({ members }) => members[0]!.sample.source.namespace));
  return hits.length > 1 && namespaces.size === 1 ? hits[0]! : match;
}

function included(name: string, origin: CommentOrigin, project: Project, inputs: Inputs): ReturnType<FindInclude> {
  const [request, from] = [
    { value: name, literal: false },
    { doc: origin.file.path, project: project.folder },
  ];
  const asFile = directiveTarget({ ...request, kind: 'FILE' }, [], from);
  const file = asFile.type === 'file' && origin.comment.text.includes('!{') ? inputs.files.get(asFile.path) : undefined;
  const excerpt =
    !file || isDiagnostic(file)
      ? file
      : cutFile(file.text, file.path, asFile.type === 'file' ? asFile.part : undefined);
  if (excerpt && !isDiagnostic(excerpt) && !isDiagnostic(file))
    return { prose: [fenceOf(excerpt.code, file!.path)], files: [file!.path] };
  const target = directiveTarget({ ...request, kind: 'FUN' }, [], from) as NameTarget;
  const match = findSample(target, origin, project.suffixes, inputs);
  if (isDiagnostic(match))
    return excerpt && isDiagnostic(excerpt) && (name.includes('/') || excerpt.code !== 'file-not-found')
      ? excerpt
      : match;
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
  const inputs = await readInputs(
    view,
    project,
    asked.map(({ lookups }) => lookups),
  );
  // Suggesting a similar name compares every sample, so the first pass skips it, and only a few misses get a second.
  const bare = { ...inputs, catalog: new Catalog([]) };
  const suffixes = ['', ...project.suffixes];
  const find: FindInclude = (name, origin) => {
    const mayMatch = suffixes.some((suffix) => inputs.catalog.endingLike(name + suffix).length > 0);
    return included(name, origin, project, mayMatch ? inputs : bare);
  };
  const isMissing = (one: ReturnType<FindInclude>): boolean => isDiagnostic(one) && one.code === 'sample-not-found';
  const missed = asked.filter(({ origin, names }) => names.some((name) => isMissing(find(name, origin))));
  const withSuggestions = missed.slice(0, MAX_WITH_SUGGESTIONS);
  const wider =
    withSuggestions.length > 0
      ? await addSuggestionSources(
          view,
          project,
          inputs,
          withSuggestions.map(({ lookups }) => lookups),
        )
      : inputs;
  return (name, origin) => {
    const found = find(name, origin);
    const getsSuggestion = isMissing(found) && withSuggestions.some((one) => one.origin.comment === origin.comment);
    const again = getsSuggestion ? included(name, origin, project, wider) : found;
    return isDiagnostic(again) ? again : found;
  };
}
