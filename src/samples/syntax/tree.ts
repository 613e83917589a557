// Tokens, nested by their brackets. That is enough syntax to find assertions and imports in all eight languages.
import type { Language, Span } from '../../languages/language.ts';
import { lex, type CodeToken } from '../../languages/lexer/lexer.ts';
import { MAX_NESTING } from '../../shared/limits.ts';

export interface SyntaxNode extends Span {
  /** A `group` is a pair of brackets or a JSX element; `types` are type arguments in angle brackets. */
  readonly kind: 'word' | 'mark' | 'string' | 'group' | 'types';
  /** For a group or type arguments, just the opening bracket. */
  readonly text: string;
  /** What is inside a group, or the code inside a string. */
  readonly children: readonly SyntaxNode[];
  /** A line break parts it from the token before. */
  readonly startsLine: boolean;
}

export type Nodes = readonly SyntaxNode[];

/** The languages that read alike here go by one name. */
export type Dialect = 'script' | 'python' | 'kotlin' | 'java' | 'go' | 'rust' | 'csharp';

export const dialectOf = ({ fence }: Language): Dialect => (/^[jt]sx?$/.test(fence) ? 'script' : (fence as Dialect));

export interface SyntaxTree {
  readonly text: string;
  readonly dialect: Dialect;
  readonly nodes: Nodes;
  readonly comments: readonly Span[];
  /** The strings that span lines, whose indent is part of their value. */
  readonly longStrings: readonly Span[];
}

type Draft = { -readonly [Key in keyof SyntaxNode]: Key extends 'children' ? Draft[] : SyntaxNode[Key] };

const OPERATOR = /\.\.\.?|[=!]==?|[<>:]=|=>|->|::|\?[.?:]|&&|\|\||!!|\+\+|--/y;
const IN_TYPE = /^(?:[,.?*&|:]|::|=>|->)$/;

/** Where type arguments that open at `nodes[from]` end, or -1 if that `<` is a comparison. */
function endOfTypes(nodes: Nodes, from: number): number {
  const before = nodes[from - 1];
  if (!before || before.end !== nodes[from]!.start || (before.kind !== 'word' && !/^(?:::|\.)$/.test(before.text)))
    return -1;
  for (let i = from, depth = 0; i < Math.min(nodes.length, from + 200); i++) {
    const { kind, text } = nodes[i]!;
    if (kind !== 'mark') continue;
    if (text === '<') depth++;
    else if (text === '>' && --depth === 0) return i;
    else if (text !== '>' && !IN_TYPE.test(text)) break;
  }
  return -1;
}

/** Folds type arguments into one node, so that a comma in them parts no arguments. */
function foldTypes(nodes: Draft[]): Draft[] {
  const folded: Draft[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i]!;
    const last = node.kind === 'mark' && node.text === '<' ? endOfTypes(nodes, i) : -1;
    folded.push(
      last < 0 ? node : { ...node, kind: 'types', end: nodes[last]!.end, children: nodes.slice(i + 1, last) },
    );
    i = Math.max(i, last);
  }
  return folded;
}

function nest(text: string, tokens: readonly CodeToken[], hasGenerics: boolean): Nodes {
  const root: Draft = { kind: 'group', text: '', start: 0, end: text.length, children: [], startsLine: true };
  const open = [root];
  const close = (): Draft => {
    const node = open.pop()!;
    if (hasGenerics) node.children = foldTypes(node.children);
    return node;
  };
  let [reached, lineBreak] = [0, text.indexOf('\n')];
  for (const { kind, start, end } of tokens) {
    while (open.at(-1)!.kind === 'string' && start >= open.at(-1)!.end) reached = close().end;
    // The lexer gives each character of an operator its own token.
    if (start < reached) continue;
    if (lineBreak >= 0 && lineBreak < reached) lineBreak = text.indexOf('\n', reached);
    const startsLine = reached === 0 || (lineBreak >= 0 && lineBreak < start);
    OPERATOR.lastIndex = start;
    reached = kind === 'mark' && OPERATOR.test(text) ? OPERATOR.lastIndex : end;
    if (kind === 'close' && open.length > 1 && open.at(-1)!.kind === 'group') {
      close().end = end;
      continue;
    }
    const mayNest = open.length <= MAX_NESTING;
    const own = kind === 'open' && mayNest ? 'group' : kind === 'word' || kind === 'string' ? kind : 'mark';
    const node: Draft = { kind: own, text: text.slice(start, reached), start, end: reached, children: [], startsLine };
    open.at(-1)!.children.push(node);
    if (own === 'group') node.end = text.length;
    if (own === 'string' && mayNest) reached = start + 1;
    if (own === 'group' || (own === 'string' && mayNest)) open.push(node);
  }
  while (open.length > 0) close();
  return root.children;
}

/** Never throws. Brackets that do not pair, as in a sample that is cut out of a block, are marks or run to the end. */
export function parseTree(text: string, language: Language): SyntaxTree {
  const tokens = lex(text, language.lexicon);
  const dialect = dialectOf(language);
  const code = tokens.filter(({ kind }) => kind !== 'comment');
  return {
    text,
    dialect,
    nodes: nest(text, code, dialect !== 'python' && dialect !== 'go'),
    comments: tokens.filter(({ kind }) => kind === 'comment'),
    longStrings: code.filter(({ kind, start, end }) => kind === 'string' && text.slice(start, end).includes('\n')),
  };
}

export const isGroup = (node: SyntaxNode | undefined, bracket: string): node is SyntaxNode & { kind: 'group' } =>
  node?.kind === 'group' && node.text === bracket;

/** False for a group whose closing bracket is missing. */
export const isClosed = ({ text }: SyntaxTree, { kind, start, end, children }: SyntaxNode): boolean =>
  kind !== 'group' || ((children.at(-1)?.end ?? start + 1) < end && ')]}'.includes(text[end - 1]!));

export const spanOf = (nodes: Nodes): Span => ({ start: nodes[0]!.start, end: nodes.at(-1)!.end });

export const textOf = ({ text }: SyntaxTree, nodes: Nodes): string =>
  nodes.length === 0 ? '' : text.slice(nodes[0]!.start, nodes.at(-1)!.end);

/** The runs between the marks with this text, less those that are empty. */
export function splitAt(nodes: Nodes, mark: string): Nodes[] {
  const parts: SyntaxNode[][] = [[]];
  for (const node of nodes) {
    if (node.kind === 'mark' && node.text === mark) parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts.filter((part) => part.length > 0);
}

/** Nodes as text to match a pattern on: `a.b(1, 2)` is `a.b()`, a string is `""`, and type arguments are left out. */
export function shapeOf(nodes: Nodes): string {
  const empty: Record<string, string> = { '(': '()', '[': '[]', '{': '{}', '<': '<>' };
  return nodes
    .filter(({ kind }) => kind !== 'types')
    .map(({ kind, text }, i, all) => {
      if (kind === 'word') return all[i - 1] && all[i - 1]!.kind !== 'mark' ? ` ${text}` : text;
      return kind === 'string' ? '""' : kind === 'group' ? empty[text] : text;
    })
    .join('');
}

/** Whether a test holds for a node or anything inside it. */
export const someNode = (nodes: Nodes, test: (node: SyntaxNode) => boolean): boolean =>
  nodes.some((node) => test(node) || someNode(node.children, test));
