import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Language, Parser as TreeSitter, type Node } from 'web-tree-sitter';
import { wasmChannel } from '../../shared/channels.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { once } from '../../shared/once.ts';
import { packageDir } from '../../shared/package.ts';
import type { SourceDeclaration, ParseError, Parser, Span } from '../language.ts';
import type { Lexicon } from '../lexer/lexicons.ts';
import { outlineWith, type StrictParse } from '../recover.ts';
import { respell } from './respell.ts';

/** What one node declares. With no `kind` it is only a scope for its members, as a namespace or an `impl` is. */
export interface NodeDeclaration extends Partial<Omit<SourceDeclaration, 'parents'>> {
  readonly name: string;
  /** Names that come between the enclosing scope and its own, such as a Go method's receiver. */
  readonly owners?: readonly string[];
  readonly members?: readonly Node[];
}

/** How to read one language's syntax tree. */
export interface Grammar {
  /** As in the name of its package. */
  readonly name: string;
  readonly namespace?: (root: Node) => string | undefined;
  /** Nodes that may hold declarations without being a scope, such as `#if`. */
  readonly transparent?: ReadonlySet<string>;
  readonly read: (node: Node, text: string) => NodeDeclaration | readonly NodeDeclaration[] | undefined;
}

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;

export const childrenOf = (node: Node | undefined): Node[] => node?.namedChildren ?? [];

export const childOfType = (node: Node | undefined, ...types: string[]): Node | undefined =>
  childrenOf(node).find((child) => types.includes(child.type));

export const spanOf = (node: Node | undefined): Span | undefined =>
  node && { start: node.startIndex, end: node.endIndex };

/** What lies between a node's braces. */
export const braced = (node: Node | undefined): Span | undefined =>
  node?.firstChild?.type === '{' ? { start: node.startIndex + 1, end: node.endIndex - 1 } : undefined;

/** The package of grammars has none that reads C# 14. The build copies the makers' own, whose package is large. */
const grammarFile = (name: string): string =>
  name === 'c-sharp'
    ? join(packageDir(), 'dist', 'tree-sitter-c_sharp.wasm')
    : createRequire(import.meta.url).resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`);

const initTreeSitter = once(() => {
  wasmChannel.publish(undefined);
  return TreeSitter.init();
});

/** Returns a function that parses a text and passes the tree to a callback. It then frees the tree, as the garbage collector cannot. */
export async function loadGrammar(name: string): Promise<<T>(text: string, use: (root: Node) => T) => T> {
  await initTreeSitter();
  const parser = new TreeSitter().setLanguage(await Language.load(readFileSync(grammarFile(name))));
  return (text, use) => {
    let tree = parser.parse(text)!;
    const respelt = tree.rootNode.hasError ? respell(name, text) : text;
    if (respelt !== text) {
      tree.delete();
      tree = parser.parse(respelt)!;
    }
    try {
      return use(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}

export function firstError(root: Node): ParseError {
  let node = root;
  for (let next; !node.isError && (next = node.children.find((child) => child.hasError));) node = next;
  return { offset: node.startIndex, cause: node.isMissing ? `${node.type} is missing` : 'there is a syntax error' };
}

function declarationsIn(root: Node, text: string, grammar: Grammar): SourceDeclaration[] | ParseError {
  const declarations: SourceDeclaration[] = [];
  /** False if the nodes nest too deep. */
  const collect = (nodes: readonly Node[], scope: readonly string[], depth: number): boolean =>
    depth <= MAX_NESTING &&
    nodes.every((node) => {
      if (grammar.transparent?.has(node.type)) return collect(childrenOf(node), scope, depth + 1);
      return [grammar.read(node, text) ?? []].flat().every(({ owners = [], members = [], kind, ...declared }) => {
        const parents = [...scope, ...owners];
        if (kind) declarations.push({ start: node.startIndex, end: node.endIndex, ...declared, kind, parents });
        return collect(members, [...parents, declared.name], depth + 1);
      });
    });
  if (collect(childrenOf(root), [], 0)) return declarations;
  return { offset: declarations.at(-1)?.start ?? 0, cause: 'declarations nest too deep', tooDeep: true };
}

const COMMENT_TYPES = ['comment', 'line_comment', 'block_comment'];

export async function parserFor(grammar: Grammar, lexicon: Lexicon): Promise<Parser> {
  const withTree = await loadGrammar(grammar.name);
  // Past an error, tree-sitter's guess at the structure can put a member in the wrong class, so it is never used.
  const parse: StrictParse = (text) =>
    withTree(text.endsWith('\n') ? text : `${text}\n`, (root) => {
      const declarations = root.hasError ? firstError(root) : declarationsIn(root, text, grammar);
      if ('cause' in declarations) return declarations;
      const comments = root.descendantsOfType(COMMENT_TYPES).map(({ startIndex: start, endIndex }) => ({
        start,
        end: start + text.slice(start, endIndex).trimEnd().length,
      }));
      return { namespace: grammar.namespace?.(root) ?? '', declarations, comments };
    });
  return { outline: (text) => outlineWith(parse, text, lexicon) };
}
