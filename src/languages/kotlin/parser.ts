import { MAX_NESTING } from '../../shared/limits.ts';
import type { ParseError } from '../language.ts';
import { skipExpression } from './expressions.ts';
import {
  createNode,
  hasModifier,
  markUnfinished,
  readAlias,
  readBody,
  readConstructor,
  readFunction,
  readParameters,
  readProperty,
  readTypeHeader,
} from './headers.ts';
import type { Indentation } from './layout.ts';
import { Reader } from './reader.ts';
import { tokenize } from './recovery.ts';
import { parseErrorIn, isName, type Range } from './tokens.ts';
import type { KotlinImport, KotlinNode, KotlinNodeKind, KotlinTree } from './tree.ts';

interface Parse {
  readonly reader: Reader;
  readonly layout: Indentation | undefined;
  /** Syntax errors in declarations, as opposed to those in tokens and brackets. */
  readonly parseErrors: ParseError[];
}

/** Reads the declarations of a Kotlin file or script. It steps over bodies and statements, and never throws. */
export function parse(text: string): KotlinTree {
  const { tokens, layout } = tokenize(text);
  const reader = new Reader(tokens);
  if (tokens.parseErrors[0]?.tooDeep) {
    return { reader, fileAnnotations: [], namespace: '', imports: [], members: [], parseErrors: tokens.parseErrors };
  }
  const { end, ...preamble } = readPreamble(reader);
  const state: Parse = { reader, layout, parseErrors: [] };
  const members: KotlinNode[] = [];
  readMembers(state, { from: end, to: tokens.count }, members, 0);
  const parseErrors = tokens.parseErrors.concat(state.parseErrors).sort((a, b) => a.offset - b.offset);
  return { reader, ...preamble, members, parseErrors };
}

function readPreamble(reader: Reader): Pick<KotlinTree, 'fileAnnotations' | 'namespace' | 'imports'> & { end: number } {
  const fileAnnotations: Range[] = [];
  const imports: KotlinImport[] = [];
  let namespace = '';
  let end = 0;
  const pathOf = (from: number, to: number): string => {
    let path = '';
    for (let at = from; at < to; at += 2) path += (at > from ? '.' : '') + reader.name(at);
    return path;
  };

  for (let at = 0; at < reader.tokens.count;) {
    const word = reader.word(at);
    if (reader.kind(at) === '@' && reader.word(at + 1) === 'file') {
      end = Math.max(at + 2, reader.skipAnnotation(at));
      fileAnnotations.push({ from: at, to: end });
    } else if (word === 'package' || word === 'import') {
      end = reader.opensLine(at + 1) ? at + 1 : reader.skipQualifiedName(at + 1);
      const path = pathOf(at + 1, end);
      if (word === 'package') namespace ||= path;
      else if (reader.kind(end) === '.' && reader.kind(end + 1) === '*') {
        imports.push({ path: `${path}.*` });
        end += 2;
      } else if (reader.word(end) === 'as' && reader.hasName(end + 1)) {
        imports.push({ path, alias: reader.name(end + 1) });
        end += 2;
      } else if (path) imports.push({ path });
    } else if (reader.declares(at)) break;
    else {
      // Stray text must not hide the package or the imports under it.
      at = reader.next(at);
      continue;
    }
    at = end;
  }
  return { fileAnnotations, namespace, imports, end };
}

function kindAt(reader: Reader, at: number, inType: boolean): KotlinNodeKind | undefined {
  const word = reader.word(at);
  switch (word) {
    case 'fun':
      return reader.word(at + 1) === 'interface' && !reader.opensLine(at + 1) ? 'interface' : 'function';
    case 'val':
    case 'var':
      return 'property';
    case 'class':
    case 'interface':
    case 'object':
      return word;
    case 'typealias':
      return 'type';
    case 'constructor':
      return inType ? word : undefined;
    case 'init':
      return inType && reader.kind(at + 1) === '{' ? word : undefined;
    default:
      return undefined;
  }
}

function readMembers(state: Parse, { from, to }: Range, members: KotlinNode[], depth: number): void {
  const { reader } = state;
  for (let at = from; at < to;) {
    const keyword = reader.skipModifiers(at);
    if (keyword >= to) return;
    const kind = kindAt(reader, keyword, depth > 0);
    // In a script, an anonymous function or object can be a statement.
    const anonymous = depth === 0 && (kind === 'object' || kind === 'function') && !reader.declares(keyword);
    if (!kind || anonymous) {
      const end = depth > 0 || reader.kind(keyword) === 'bad' ? keyword : skipExpression(reader, keyword, to).end;
      at = Math.max(end, reader.next(keyword));
      continue;
    }
    const node = createNode(kind, at, keyword);
    node.to = readDeclaration(state, node, to, depth);
    // When only the indentation showed where the block ends, that end can fall inside a header.
    if (node.to > to) return;
    checkEnd(state, node, to, depth);
    members.push(node);
    at = node.to;
  }
}

function readDeclaration(state: Parse, node: KotlinNode, limit: number, depth: number): number {
  const { reader } = state;
  const from = node.keyword + 1;
  switch (node.kind) {
    case 'function':
      return readFunction(reader, node, from, limit);
    case 'property':
      return readProperty(reader, node, from, limit);
    case 'type':
      return readAlias(reader, node, from);
    case 'constructor':
      return readConstructor(reader, node, from, limit);
    case 'init':
      return readBody(reader, node, from, limit);
    default: {
      const name = reader.word(node.keyword) === 'fun' ? from + 1 : from;
      return readTypeBody(state, node, readTypeHeader(reader, node, name, limit), depth);
    }
  }
}

function readTypeBody(state: Parse, node: KotlinNode, at: number, depth: number): number {
  const { reader } = state;
  if (reader.kind(at) !== '{') return at;
  node.brace = at;
  readTypeMembers(state, node, reader.inside(at), depth);
  return reader.next(at);
}

function readTypeMembers(state: Parse, node: KotlinNode, { from, to }: Range, depth: number): void {
  const { reader } = state;
  // Brackets are never nested this deep, but bodies that only the layout shows can add to them.
  if (depth >= MAX_NESTING) return;
  let at = from;
  const hasEntries = hasModifier(reader, node, 'enum');
  while (hasEntries && at < to && !reader.declares(at)) {
    const name = reader.skipModifiers(at);
    if (name >= to || !isName(reader.kind(name))) break;
    const entry = createNode('entry', at, name);
    entry.name = reader.name(name);
    at = entry.to = readTypeBody(state, entry, readParameters(reader, entry, name + 1), depth + 1);
    node.members.push(entry);
    if (reader.kind(at) === ',') at++;
  }
  readMembers(state, { from: at, to }, node.members, depth + 1);
}

/** Marks a declaration whose end is in doubt, and extends it over the lines that are indented under it. */
function checkEnd(state: Parse, node: KotlinNode, limit: number, depth: number): void {
  const { reader, layout } = state;
  const { parseErrors, starts, ends } = reader.tokens;
  const next = node.to;
  const closed = reader.kind(next - 1) === '}';
  const trailed = next < limit && !reader.opensLine(next) && reader.kind(next) !== ';';
  if (trailed && !closed && !reader.declares(next)) markUnfinished(reader, node, next + 1);
  if (node.broken) state.parseErrors.push(node.broken);
  if (!layout) return;

  // Deeper lines that lead up to a syntax error are a block that has lost its opening bracket.
  const indent = layout.indents[node.from]!;
  const settled = closed && (reader.opensLine(next - 1) || reader.kind(next) === 'bad');
  if (next < limit && !settled && reader.opensLine(node.from) && (trailed || layout.indents[next]! > indent)) {
    const outdented = Math.min(limit, layout.lineAtMost(next, indent));
    const endAt = (line: number): number =>
      line < limit && isSpareCloser(reader, line) && layout.indents[line] === indent ? line + 1 : line;
    if (node.broken || parseErrorIn(parseErrors, starts[next]!, ends[endAt(outdented) - 1]!)) {
      let line = next;
      while (line < outdented) line = reader.next(line);
      const isType = node.kind === 'class' || node.kind === 'interface' || node.kind === 'object';
      if (isType && node.brace === undefined) readTypeMembers(state, node, { from: next, to: line }, depth);
      node.to = endAt(line);
    }
  }
  const parseError = parseErrorIn(parseErrors, starts[node.from]!, ends[node.to - 1]!);
  if (parseError) node.broken = parseError;
}

const isSpareCloser = (reader: Reader, at: number): boolean =>
  reader.kind(at) === 'bad' && ')]}'.includes(reader.source(at, at + 1));
