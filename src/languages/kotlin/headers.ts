// Each `read` function fills in a node from the token after its keyword, and gives the token after what it read.
import { skipExpression } from './expressions.ts';
import type { Reader } from './reader.ts';
import { isName, type KotlinTokenKind } from './tokens.ts';
import type { KotlinNode, KotlinNodeKind } from './tree.ts';
import { skipAngles, skipType, skipTypeModifiers, skipTypeSegment } from './types.ts';

export const createNode = (kind: KotlinNodeKind, from: number, keyword: number): KotlinNode => ({
  kind,
  name: '',
  from,
  to: keyword + 1,
  keyword,
  members: [],
});

export function markUnfinished(reader: Reader, node: KotlinNode, at: number): void {
  node.broken ??= { offset: reader.tokens.starts[at - 1]!, cause: 'a declaration is not finished' };
}

export function readFunction(reader: Reader, node: KotlinNode, from: number, limit: number): number {
  let at = readName(reader, node, readTypeParameters(reader, node, from));
  if (reader.kind(at) !== '(') markUnfinished(reader, node, at);
  at = readConstraints(reader, node, readType(reader, node, readParameters(reader, node, at)));
  return readBody(reader, node, at, limit);
}

export function readConstructor(reader: Reader, node: KotlinNode, from: number, limit: number): number {
  let at = readParameters(reader, node, from);
  if (reader.kind(at) === ':' && reader.hasName(at + 1)) {
    at = reader.kind(at + 2) === '(' ? reader.next(at + 2) : at + 2;
  }
  return readBody(reader, node, at, limit);
}

export function readProperty(reader: Reader, node: KotlinNode, from: number, limit: number): number {
  let at = readTypeParameters(reader, node, from);
  // A script may destructure, which declares nothing that has one name.
  const destructures = reader.kind(at) === '(' && reader.kind(reader.next(at)) === '=';
  at = destructures ? reader.next(at) : readName(reader, node, at);
  at = readConstraints(reader, node, readType(reader, node, at));
  if (reader.kind(at) === '=' || reader.word(at) === 'by') at = readExpression(reader, node, at + 1, limit);

  while (at < limit) {
    const first = reader.kind(at) === ';' ? at + 1 : at;
    const keyword = reader.skipModifiers(first);
    const kind = keyword < limit ? accessorAt(reader, keyword, limit) : undefined;
    if (!kind || node.members.some((member) => member.kind === kind)) break;
    const accessor = createNode(kind, first, keyword);
    at = readType(reader, accessor, readParameters(reader, accessor, keyword + 1));
    at = accessor.to = readBody(reader, accessor, at, limit);
    if (accessor.broken) node.broken ??= accessor.broken;
    node.members.push(accessor);
  }
  return at;
}

function accessorAt(reader: Reader, at: number, limit: number): KotlinNodeKind | undefined {
  const word = reader.word(at);
  const following = reader.kind(at + 1);
  if (word === 'field') return following === '=' || following === ':' ? 'field' : undefined;
  if (word !== 'get' && word !== 'set') return undefined;
  const kind = word === 'get' ? 'getter' : 'setter';
  if (following !== '(') {
    return at + 1 === limit || following === ';' || reader.opensLine(at + 1) ? kind : undefined;
  }
  // In a script, `get("/") { }` is a call.
  const { from, to } = reader.inside(at + 1);
  return (word === 'get' ? from === to : isName(reader.kind(reader.skipModifiers(from)))) ? kind : undefined;
}

export function readAlias(reader: Reader, node: KotlinNode, from: number): number {
  const at = readTypeParameters(reader, node, readPlainName(reader, node, from));
  if (reader.kind(at) !== '=') markUnfinished(reader, node, at);
  return readType(reader, node, at, '=');
}

/** A class, interface or object, up to its body. */
export function readTypeHeader(reader: Reader, node: KotlinNode, from: number, limit: number): number {
  let at = from;
  const isCompanion = node.kind === 'object' && hasModifier(reader, node, 'companion');
  if (isCompanion && (reader.opensLine(at) || !reader.hasName(at))) node.name = 'Companion';
  else at = readTypeParameters(reader, node, readPlainName(reader, node, at));

  const keyword = reader.skipModifiers(at);
  const spelt = reader.word(keyword) === 'constructor';
  if (node.kind === 'class' && (spelt || reader.kind(at) === '(')) {
    const primary = createNode('constructor', at, keyword);
    at = primary.to = readParameters(reader, primary, spelt ? keyword + 1 : at);
    node.members.push(primary);
  }

  if (reader.kind(at) === ':') {
    node.supertypes = [];
    do {
      const first = at + 1;
      at = skipType(reader, first);
      if (at === first) markUnfinished(reader, node, at);
      if (reader.kind(at) === '(' && !reader.opensLine(at)) at = reader.next(at);
      if (reader.word(at) === 'by') at = skipExpression(reader, at + 1, limit, true).end;
      if (at > first) node.supertypes.push({ from: first, to: at });
    } while (reader.kind(at) === ',');
  }
  return readConstraints(reader, node, at);
}

export function hasModifier(reader: Reader, node: KotlinNode, modifier: string): boolean {
  for (let at = node.from; at < node.keyword; at = Math.max(reader.next(at), reader.skipAnnotation(at))) {
    if (reader.word(at) === modifier) return true;
  }
  return false;
}

export function readParameters(reader: Reader, node: KotlinNode, at: number): number {
  if (reader.kind(at) !== '(') return at;
  node.parameters = reader.inside(at);
  return reader.next(at);
}

export function readBody(reader: Reader, node: KotlinNode, at: number, limit: number): number {
  if (reader.kind(at) === '=') return readExpression(reader, node, at + 1, limit);
  if (reader.kind(at) !== '{') return at;
  node.brace = at;
  return reader.next(at);
}

function readExpression(reader: Reader, node: KotlinNode, from: number, limit: number): number {
  const { end, whole } = skipExpression(reader, from, limit);
  if (!whole) markUnfinished(reader, node, end);
  if (end > from) node.expression = { from, to: end };
  return end;
}

function readPlainName(reader: Reader, node: KotlinNode, at: number): number {
  if (!reader.hasName(at)) {
    markUnfinished(reader, node, at);
    return at;
  }
  node.name = reader.name(at);
  return at + 1;
}

/** A name, after any receiver. */
function readName(reader: Reader, node: KotlinNode, from: number): number {
  let at = skipTypeModifiers(reader, from);
  for (let end = skipTypeSegment(reader, at); end > at && reader.kind(end) === '.'; end = skipTypeSegment(reader, at)) {
    node.receiver = { from, to: end };
    at = end + 1;
  }
  const end = readPlainName(reader, node, at);
  return end > at ? skipAngles(reader, end) : Math.max(at, skipTypeSegment(reader, at));
}

function readTypeParameters(reader: Reader, node: KotlinNode, from: number): number {
  const to = skipAngles(reader, from);
  if (to > from) node.typeParameters = { from, to };
  return to;
}

function readType(reader: Reader, node: KotlinNode, at: number, introducer: KotlinTokenKind = ':'): number {
  if (reader.kind(at) !== introducer) return at;
  const to = skipType(reader, at + 1);
  if (to > at + 1) node.type = { from: at + 1, to };
  else markUnfinished(reader, node, to);
  return to;
}

function readConstraints(reader: Reader, node: KotlinNode, from: number): number {
  if (reader.word(from) !== 'where') return from;
  let at = from;
  do {
    at = skipType(reader, at + 1);
    if (reader.kind(at) === ':') at = skipType(reader, at + 1);
    else markUnfinished(reader, node, at);
  } while (reader.kind(at) === ',');
  node.constraints = { from: from + 1, to: at };
  return at;
}
