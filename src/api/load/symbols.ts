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
import { lastPart, typeNameOf, withMembers, type Declaration } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { namesInExpression } from '../code/expression.ts';
import { dialectOf } from '../code/index.ts';
import { commentOriginsOf, Comments } from '../comments/comment.ts';
import { findSymbol, symbolText } from '../directive.ts';
import { buildModel } from '../model/build.ts';
import { descendants, transitiveLinks, type Node, type Occurrence } from '../model/node.ts';
import { variantOf } from '../pages/variants.ts';
import { CodeFiles } from './code-files.ts';
import { gatherIncludes } from './includes.ts';
import { apiFilesOf } from './sources.ts';

const typeText = ({ type = '' }: { readonly type?: string }): string => type;

/** The names that decide the type of a reference to a Kotlin declaration, or of a call of it. */
function namesBehindType(declaration: Declaration, called: ReadonlySet<string>): string[] {
  const { name, kind, type = '', parameters = [], expression, members = [] } = declaration;
  const constructors = members.filter((member) => member.kind === 'constructor');
  const own = called.has(name) && kind !== 'constructor' ? [type, ...namesInExpression(expression)] : [];
  const isUsed = called.has(name) || members.some((member) => called.has(member.name) && member.isInferred);
  const taken = isUsed ? [...parameters, ...constructors.flatMap((constructor) => constructor.parameters ?? [])] : [];
  return [...own, ...taken.map(typeText)].flatMap(wordsOf);
}

const LINKS = /\[[^[\]]*\]|\{@(?:link\w*|value|inheritDoc|see)\s[^}]*\}|\$\{?[\w.]+|@(?:see|throws|exception)\s+\S+/gi;

/**
 * The names that must be loaded for a declaration: its supertypes and receiver and, if it is `asked` for, what its
 * signature and comment mention.
 */
function namesUsed(declaration: Declaration, asked: ReadonlySet<string>): string[] {
  const { name, supertypes = [], receiver = '', members = [], comment, parameters = [], type = '' } = declaration;
  const related = [receiver, ...supertypes.map(typeText)].map(typeNameOf);
  const isAsked = asked.has(name) || members.some((member) => asked.has(member.name));
  const shown = isAsked ? [type, ...parameters.map(typeText), ...(comment?.text.match(LINKS) ?? [])] : [];
  return [...related, ...shown].flatMap(wordsOf);
}

type Search = (wanted: WordFilter) => Promise<string[]>;

/**
 * The files that declare the names, their supertypes, and what their comments link to. That is all which can change a
 * block, so it comes out the same whatever other docs are rendered with it.
 */
async function filesFor(reader: CodeFiles, search: Search, names: readonly string[]): Promise<LinkedFile[]> {
  const asked = new Set(names);
  const known = new Set(names);
  const called = new Set<string>();
  const kept = new Set<string>();
  for (let fresh = new Set(names); fresh.size > 0;) {
    const filter = new WordFilter();
    for (const name of fresh) filter.addName(name);
    const next = new Set<string>();
    for (const file of await reader.read(await search(filter))) {
      const declarations = withMembers(file.declarations);
      const isWanted = ({ name }: Declaration): boolean => fresh.has(name);
      if (!declarations.some(isWanted)) continue;
      kept.add(file.path);
      const involved = declarations.filter((outer) => withMembers([outer]).some(isWanted));
      // Inference follows calls, so what an untyped declaration calls is searched for, and then what that calls.
      const untyped = involved.filter(({ name, isInferred }) => isInferred && (asked.has(name) || called.has(name)));
      const calls = untyped.flatMap(({ name, expression }) => [
        name,
        ...namesInExpression(expression).flatMap(wordsOf),
      ]);
      for (const name of file.dialect === 'kotlin' ? calls : []) {
        if (!called.has(name)) next.add(name);
        called.add(name);
      }
      const used = new Set(involved.flatMap((part) => [...namesUsed(part, asked), ...namesBehindType(part, called)]));
      for (const { name, path } of file.imports)
        if (used.has(name)) for (const word of wordsOf(path).slice(-2)) used.add(word);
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
  const declaredIn = (files: readonly LinkedFile[]): Node[] =>
    descendants(buildModel([{ name: '', config, files, entryPoints: new Map() }]).root).filter(({ file }) => file);
  const names = targets.map(({ name }) => lastPart(name));
  const declared = declaredIn(await filesFor(reader, search, names));
  const byName = groupBy(declared, ({ name }) => name);
  const find = (target: NameTarget, all: readonly Node[]): ReturnType<typeof findSymbol> => {
    const isInReach = ({ file }: Occurrence): boolean =>
      sets.some((set) => isInSet(view, set, file.path)) || target.scopes.some(({ path }) => path === file.path);
    const namesakes = (byName.get(lastPart(target.name)) ?? []).filter((node) => node.occurrences.some(isInReach));
    return findSymbol(target, namesakes, all);
  };
  const symbols = targets.map((target) => find(target, []));
  const commentSources = symbols
    .flatMap((symbol) => (isDiagnostic(symbol) ? [] : symbol))
    .flatMap((node) => [node, ...transitiveLinks(node, 'overrides')])
    .flatMap((node) => [node, node.owner!, ...transitiveLinks(node, 'supertype')]);
  const mayInheritByName = commentSources.some(({ file }) => file?.dialect === 'typescript');
  const origins = (mayInheritByName ? declared : [...new Set(commentSources)]).flatMap(commentOriginsOf);
  const includes = await gatherIncludes(view, project, origins);
  const others = symbols.some(isDiagnostic) ? codeAmong(sets.flatMap((set) => pathsIn(view, set))) : [];
  const suggestible = declaredIn(await reader.read(others.slice(0, MAX_FILES_FOR_SUGGESTIONS)));

  return (target, info) => {
    const symbol = find(target, suggestible);
    const isAbout = ({ path }: Diagnostic): boolean =>
      isDiagnostic(symbol) || symbol.some(({ occurrences }) => occurrences.some(({ file }) => file.path === path));
    const broken = reader.diagnostics.filter(isAbout).sort((a, b) => (a.path < b.path ? -1 : 1))[0];
    const placed = ({ path, line, cause }: Diagnostic): string => `at ${path}:${line} ${cause}`;
    if (isDiagnostic(symbol)) return broken ? { ...symbol, cause: `${symbol.cause}, and ${placed(broken)}` } : symbol;
    const comments = new Comments(includes);
    const variants = symbol.map((node) => variantOf(comments, node, config.signatures ?? 'source'));
    const unread = comments.diagnostics.filter(({ code }) => code !== 'unresolved-link');
    const diagnostic = broken ?? unread.find(isError) ?? unread[0];
    if (diagnostic) {
      const { code, remedy } = diagnostic;
      return { code, cause: placed(diagnostic), remedy: code === 'syntax-error' ? 'mend the syntax error' : remedy };
    }
    const read = new Set([...symbol.map(({ file }) => file!.path), ...comments.includedFiles]);
    for (const { comment } of variants) if (comment.inheritedFrom) read.add(comment.inheritedFrom.file!.path);
    return { text: symbolText(variants, info), files: [...read], line: symbol[0]!.declaration!.line };
  };
}
