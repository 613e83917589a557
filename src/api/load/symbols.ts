import type { Project } from '../../config/project.ts';
import { isInSet, pathsIn, sampleFilesOf } from '../../queries/file-sets.ts';
import { kindOf } from '../../queries/files.ts';
import { searchFiles } from '../../queries/search.ts';
import type { View } from '../../queries/view.ts';
import { WordFilter, wordsOf } from '../../queries/word-filter.ts';
import type { ShowSymbol } from '../../samples/inputs.ts';
import type { NameTarget } from '../../samples/target.ts';
import { isDiagnostic, isError, type Diagnostic } from '../../shared/diagnostic.ts';
import { groupBy } from '../../shared/groups.ts';
import { lastPart, typeNameOf, type Declaration } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { namesInExpression } from '../code/expression.ts';
import { dialectOf } from '../code/index.ts';
import { commentOriginsOf, Comments } from '../comments/comment.ts';
import { findSymbol, symbolText } from '../directive.ts';
import { buildModel } from '../model/build.ts';
import { descendants, transitiveLinks, type Node } from '../model/node.ts';
import { variantOf } from '../pages/variants.ts';
import { CodeFiles } from './code-files.ts';
import { gatherIncludes } from './includes.ts';
import { apiFilesOf } from './sources.ts';

const allIn = (declarations: readonly Declaration[] = []): Declaration[] =>
  declarations.flatMap((one) => [one, ...allIn(one.members)]);

/** The names that decide the type of a reference to a Kotlin declaration, or of a call of it. */
function namesBehindType(declaration: Declaration, called: ReadonlySet<string>): string[] {
  const { name, kind, type = '', parameters = [], expression, members = [] } = declaration;
  const constructors = members.filter((one) => one.kind === 'constructor');
  const own = called.has(name) && kind !== 'constructor' ? [type, ...namesInExpression(expression)] : [];
  const isUsed = called.has(name) || members.some((one) => called.has(one.name) && one.isInferred);
  const taken = isUsed ? [...parameters, ...constructors.flatMap((one) => one.parameters ?? [])] : [];
  return [...own, ...taken.map((one) => one.type ?? '')].flatMap(wordsOf);
}

const LINKS = /\[[^[\]]*\]|\{@(?:link\w*|value|inheritDoc|see)\s[^}]*\}|\$\{?[\w.]+|@(?:see|throws|exception)\s+\S+/gi;

/**
 * The names that must be loaded for a declaration: its supertypes and receiver and, if it is `asked` for, what its
 * signature and comment mention.
 */
function namesUsed(declaration: Declaration, asked: ReadonlySet<string>): string[] {
  const { name, supertypes = [], receiver = '', members = [], comment, parameters = [], type = '' } = declaration;
  const related = [receiver, ...supertypes.map((one) => one.type)].map(typeNameOf);
  const isAsked = asked.has(name) || members.some((member) => asked.has(member.name));
  const shown = isAsked
    ? [type, ...parameters.map((one) => one.type ?? ''), ...(comment?.text.match(LINKS) ?? [])]
    : [];
  return [...related, ...shown].flatMap(wordsOf);
}

/**
 * The files that declare the names, their supertypes, and what their comments link to. That is all which can change a
 * block, so it comes out the same whatever other docs are rendered with it.
 */
async function filesFor(
  reader: CodeFiles,
  search: (wanted: WordFilter) => Promise<string[]>,
  names: readonly string[],
): Promise<LinkedFile[]> {
  const asked = new Set(names);
  const known = new Set(names);
  const called = new Set<string>();
  const kept = new Set<string>();
  for (let fresh = new Set(names); fresh.size > 0;) {
    const filter = new WordFilter();
    for (const name of fresh) filter.addName(name);
    const next = new Set<string>();
    for (const file of await reader.read(await search(filter))) {
      const declarations = allIn(file.declarations);
      const isWanted = ({ name }: Declaration): boolean => fresh.has(name);
      if (!declarations.some(isWanted)) continue;
      kept.add(file.path);
      const involved = declarations.filter((one) => isWanted(one) || allIn(one.members).some(isWanted));
      const used = new Set(involved.flatMap((one) => namesUsed(one, asked)));
      // Inference follows calls, so what an untyped declaration calls is searched for, and then what that calls.
      const untyped = involved.filter((one) => one.isInferred && (asked.has(one.name) || called.has(one.name)));
      for (const name of untyped.flatMap((one) => [one.name, ...namesInExpression(one.expression).flatMap(wordsOf)]))
        if (file.dialect === 'kotlin' && !called.has(name)) {
          called.add(name);
          next.add(name);
        }
      for (const name of involved.flatMap((one) => namesBehindType(one, called))) used.add(name);
      for (const { name, path } of file.imports)
        if (used.has(name))
          wordsOf(path)
            .slice(-2)
            .forEach((word) => used.add(word));
      // A TypeScript file's imports say where its names come from, so it needs no search.
      const borrowed = declarations.flatMap(({ comment }) =>
        [...(comment?.text.matchAll(/\{@inheritDoc\s+([^}]+)/gi) ?? [])].flatMap(([, name]) => wordsOf(name!)),
      );
      for (const name of file.dialect === 'typescript' ? borrowed : used) if (!known.has(name)) next.add(name);
    }
    for (const name of next) known.add(name);
    fresh = next;
  }
  return reader.withImports([...kept]);
}

const MAX_FILES_FOR_SUGGESTIONS = 300;

/** Reads the sources that some `API` directives need, and returns a pure function that renders one directive. */
export async function gatherSymbols(view: View, project: Project, targets: readonly NameTarget[]): Promise<ShowSymbol> {
  const named = targets.flatMap(({ scopes }) =>
    scopes.flatMap(({ path }) => (path && kindOf(view, path) === 'file' ? path : [])),
  );
  const config = project.config.api ?? {};
  const sets = [sampleFilesOf(project), ...(config.sources === undefined ? [] : [apiFilesOf(project)])];
  const codeAmong = (paths: readonly string[]): string[] => [...new Set(paths)].filter(dialectOf).sort();
  const search = async (wanted: WordFilter): Promise<string[]> => {
    const results = await Promise.all(sets.map((files) => searchFiles(view, files, wanted)));
    return codeAmong([...named, ...results.flatMap(({ paths }) => paths)]);
  };
  const reader = new CodeFiles(view);
  const files = await filesFor(
    reader,
    search,
    targets.map(({ name }) => lastPart(name)),
  );
  const model = buildModel([{ name: '', config, files, entryPoints: new Map() }]);
  const declared = descendants(model.root).filter(({ declaration }) => declaration);
  const byName = groupBy(declared, ({ name }) => name);
  const find = (target: NameTarget, all: readonly Node[]): ReturnType<typeof findSymbol> => {
    const isInReach = ({ occurrences }: Node): boolean =>
      occurrences.some(
        ({ file }) =>
          sets.some((set) => isInSet(view, set, file.path)) || target.scopes.some(({ path }) => path === file.path),
      );
    return findSymbol(target, (byName.get(lastPart(target.name)) ?? []).filter(isInReach), all);
  };
  const found = targets.map((target) => find(target, []));
  const nodes = found.flatMap((one) => (isDiagnostic(one) ? [] : one));
  const commentSources = new Set(
    nodes
      .flatMap((node) => [node, ...transitiveLinks(node, 'overrides')])
      .flatMap((node) => [node, node.owner!, ...transitiveLinks(node, 'supertype')]),
  );
  const mayInheritByName = [...commentSources].some(({ file }) => file?.dialect === 'typescript');
  const includes = await gatherIncludes(
    view,
    project,
    (mayInheritByName ? declared : [...commentSources]).flatMap((node) => commentOriginsOf(node)),
  );
  const others = found.some(isDiagnostic)
    ? await reader.withImports(
        codeAmong(sets.flatMap((set) => pathsIn(view, set))).slice(0, MAX_FILES_FOR_SUGGESTIONS),
        () => false,
      )
    : [];
  const suggestible = descendants(
    buildModel([{ name: '', config, files: others, entryPoints: new Map() }]).root,
  ).filter(({ declaration }) => declaration);

  return (target, info) => {
    const symbol = find(target, suggestible);
    const isAbout = ({ path }: Diagnostic): boolean =>
      isDiagnostic(symbol) || symbol.some(({ occurrences }) => occurrences.some(({ file }) => file.path === path));
    const broken = reader.diagnostics.filter(isAbout).sort((a, b) => (a.path < b.path ? -1 : 1))[0];
    if (isDiagnostic(symbol))
      return broken
        ? { ...symbol, cause: `${symbol.cause}, and at ${broken.path}:${broken.line} ${broken.cause}` }
        : symbol;
    const comments = new Comments(includes);
    const variants = symbol.map((node) => variantOf(comments, node, config.signatures ?? 'source'));
    const diagnostics = [
      ...(broken ? [broken] : []),
      ...comments.diagnostics.filter(({ code }) => code !== 'unresolved-link'),
    ];
    const diagnostic = diagnostics.find(isError) ?? diagnostics[0];
    if (diagnostic)
      return {
        code: diagnostic.code,
        cause: `at ${diagnostic.path}:${diagnostic.line} ${diagnostic.cause}`,
        remedy: diagnostic.code === 'syntax-error' ? 'mend the syntax error' : diagnostic.remedy,
      };
    const read = new Set([...symbol.map(({ file }) => file!.path), ...comments.includedFiles]);
    for (const { comment } of variants) if (comment.inheritedFrom) read.add(comment.inheritedFrom.file!.path);
    return { text: symbolText(variants, info), files: [...read], line: symbol[0]!.declaration!.line };
  };
}
