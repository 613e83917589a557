// The imports of a source file, in each language.
import type { Span } from '../../languages/language.ts';
import { WHOLE_MODULE } from '../../modules/binding.ts';
import { parseModule } from '../../modules/read.ts';
import { indentAt, statementsOf, type SyntaxStatement } from '../syntax/statements.ts';
import { isGroup, shapeOf, splitAt, textOf, type Dialect, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import type { Imported } from './imported.ts';

const joined = (nodes: Nodes): string => nodes.map(({ text }) => text).join('');

/** Parts `a.b as c` into the path and the alias. */
function aliased(nodes: Nodes): [path: Nodes, alias: string | undefined] {
  return nodes.at(-2)?.text === 'as' ? [nodes.slice(0, -2), nodes.at(-1)!.text] : [nodes, undefined];
}

/** Each statement is parsed alone, since the text around it may be a fragment. One that binds no name gives nothing. */
function scriptImports({ nodes, semicolon }: SyntaxStatement, tree: SyntaxTree): Imported[] {
  const { text: keyword, start } = nodes[0]!;
  const isRequired = nodes.some(({ text }, i) => text === 'require' && isGroup(nodes[i + 1], '('));
  if (isRequired ? !/^(?:const|let|var|import)$/.test(keyword) : keyword !== 'import') return [];
  // Tokens alone take a line break before or after `from` for the statement's end.
  const isCut = !isRequired && !nodes.some(({ kind }) => kind === 'string');
  const last = isCut ? tree.nodes.find((node) => node.kind === 'string' && node.start > start) : nodes.at(-1);
  const code = tree.text.slice(start, last?.end ?? start);
  const hasSemicolon = semicolon !== undefined || tree.text[start + code.length] === ';';
  const style = {
    keyword,
    quote: /(?:from|require\s*\()\s*(['"`])/.exec(code)?.[1] ?? "'",
    semicolon: hasSemicolon ? ';' : '',
  };
  return parseModule(code, '.ts').imports.flatMap(({ name: local, path, from, isType }) => {
    const form = isRequired ? 'require' : isType ? 'type' : isGroup(last, '{') ? 'json' : undefined;
    return from === undefined ? [] : { from, name: path === WHOLE_MODULE ? '*' : path, local, form, style };
  });
}

function pythonImports(statement: SyntaxStatement): Imported[] {
  const nodes = statement.nodes.filter(({ text }) => text !== '\\');
  const at = nodes.findIndex(({ text }) => text === 'import');
  if (at < 0 || !/^(?:import|from)$/.test(nodes[0]!.text)) return [];
  const list = isGroup(nodes[at + 1], '(') ? nodes[at + 1]!.children : nodes.slice(at + 1);
  return splitAt(list, ',').map((part) => {
    const [path, alias] = aliased(part);
    const name = joined(path);
    if (at === 0) return { from: name, name: '*', local: alias ?? name };
    return { from: joined(nodes.slice(1, at)), name, local: name === '*' ? '' : (alias ?? name) };
  });
}

function jvmImports({ nodes }: SyntaxStatement): Imported[] {
  if (nodes[0]!.text !== 'import' || nodes.length < 2) return [];
  const form = /^(?:static|module)$/.test(nodes[1]!.text) && nodes[2]?.kind === 'word' ? nodes[1]!.text : undefined;
  const [path, alias] = aliased(nodes.slice(form ? 2 : 1));
  if (form === 'module') return [{ from: joined(path), name: '', local: '', form }];
  const name = path.at(-1)?.text ?? '';
  return [{ from: joined(path.slice(0, -2)), name, local: name === '*' ? '' : (alias ?? name), form }];
}

/** By convention: `gopkg.in/yaml.v3`, `go-yaml/v2` and `yaml-go` are all the package `yaml`. */
const goPackageName = (path: string): string =>
  path
    .replace(/[/.]v\d+$/, '')
    .replace(/^.*\/(?:go-)?/, '')
    .replace(/[-.]go$/, '')
    .replace(/\W/g, '');

function goImports({ nodes }: SyntaxStatement): Imported[] {
  if (nodes[0]!.text !== 'import') return [];
  const list = isGroup(nodes[1], '(') ? nodes[1].children : nodes.slice(1);
  return list.flatMap((node, i) => {
    const alias = list[i - 1]?.kind === 'string' || list[i - 1]?.text === ';' ? undefined : list[i - 1]?.text;
    if (node.kind !== 'string' || alias === '_') return [];
    const from = node.text.slice(1, -1);
    return { from, name: '*', local: alias === '.' ? '' : (alias ?? goPackageName(from)), form: alias && 'alias' };
  });
}

function rustUses(nodes: Nodes, above: readonly string[]): Imported[] {
  const [path, alias] = aliased(nodes);
  const own = path.filter(({ kind, text }) => kind !== 'group' && text !== '::');
  const parts = [...above, ...own.map(({ text }) => text)];
  const last = path.at(-1);
  if (isGroup(last, '{')) return splitAt(last.children, ',').flatMap((part) => rustUses(part, parts));
  if (parts.at(-1) === 'self') parts.pop();
  const name = parts.pop() ?? '';
  return [{ from: parts.join('::'), name, local: name === '*' ? '' : (alias ?? name) }];
}

function rustImports({ nodes }: SyntaxStatement): Imported[] {
  const at = nodes.findIndex(({ text }) => text === 'use');
  return at >= 0 && /^(?:#\[\])* ?(?:pub(?:\(\))?)?$/.test(shapeOf(nodes.slice(0, at)))
    ? rustUses(nodes.slice(at + 1), [])
    : [];
}

function csharpImports(statement: SyntaxStatement, tree: SyntaxTree): Imported[] {
  const nodes = statement.nodes.slice(statement.nodes[0]!.text === 'global' ? 1 : 0);
  const isStatic = nodes[1]?.text === 'static';
  const rest = nodes.slice(isStatic ? 2 : 1);
  if (nodes[0]?.text !== 'using' || rest[0]?.kind !== 'word') return [];
  if (rest[1]?.text === '=') return [{ from: textOf(tree, rest.slice(2)), name: '*', local: rest[0].text }];
  // `using var file = …` disposes of something, and imports nothing.
  if (rest.some(({ text }) => text === '=')) return [];
  return [{ from: textOf(tree, rest), name: '*', local: '', form: isStatic ? 'static' : undefined }];
}

const READERS: Record<Dialect, (statement: SyntaxStatement, tree: SyntaxTree) => Imported[]> = {
  script: scriptImports,
  python: pythonImports,
  kotlin: jvmImports,
  java: jvmImports,
  go: goImports,
  rust: rustImports,
  csharp: csharpImports,
};

/** Python's functions have no brackets, so each one's extent comes from the indents. */
function inPython(tree: SyntaxTree): Imported[] {
  const open: { indent: number; scope: { start: number; end: number } }[] = [];
  return statementsOf(tree, tree.nodes).flatMap((statement) => {
    const { start, startsLine } = statement.nodes[0]!;
    const indent = indentAt(tree, start).length;
    while (startsLine && indent <= (open.at(-1)?.indent ?? -1)) open.pop()!.scope.end = start;
    if (/^(?:async )?def /.test(shapeOf(statement.nodes.slice(0, 3))))
      open.push({ indent, scope: { start, end: tree.text.length } });
    return pythonImports(statement).map((imported) => ({ ...imported, scope: open.at(-1)?.scope }));
  });
}

function inBlock(tree: SyntaxTree, nodes: Nodes, scope?: Span): Imported[] {
  const own = statementsOf(tree, nodes).flatMap((statement) => READERS[tree.dialect](statement, tree));
  const inner = (list: Nodes): Imported[] =>
    list.flatMap((node) =>
      isGroup(node, '{') ? inBlock(tree, node.children, { start: node.start, end: node.end }) : inner(node.children),
    );
  const mayNest = tree.dialect === 'script' || tree.dialect === 'rust' || tree.dialect === 'csharp';
  return [...own.map((imported) => ({ ...imported, scope })), ...(mayNest ? inner(nodes) : [])];
}

const WELL_KNOWN_TRAIT = /^(?:Read|Write|BufRead|Seek|FromStr|Hash|Hasher|Deref|Borrow|Rng|Itertools|\w+Ext)$/;

/** Rust warns of an unused import, so a type that a file imports and never names is a trait whose methods it calls. */
function markTraits(imports: readonly Imported[], { text }: SyntaxTree): Imported[] {
  const body = text.replace(/\buse [^;]*;/g, '');
  const isTrait = ({ name, local }: Imported): boolean =>
    local === '_' ||
    WELL_KNOWN_TRAIT.test(name) ||
    (/^[A-Z]\w*$/.test(local) && !new RegExp(`\\b${local}\\b`).test(body));
  return imports.map((imported) => (isTrait(imported) ? { ...imported, isImplicit: true } : imported));
}

/** Those of outer scopes first, and otherwise in the order of the text. */
export function importsOf(tree: SyntaxTree): Imported[] {
  if (tree.dialect === 'python') return inPython(tree);
  const imports = inBlock(tree, tree.nodes);
  return tree.dialect === 'rust' ? markTraits(imports, tree) : imports;
}
