import { TEST_ANNOTATION } from '../jvm-tests.ts';
import { type DeclarationKind, type Outline, type Parser, type SourceDeclaration, type Span } from '../language.ts';
import { kotestTests } from './kotest.ts';
import { parse } from './parser.ts';
import type { Reader } from './reader.ts';
import { tooDeep } from './tokens.ts';
import type { KotlinNode, KotlinNodeKind, KotlinTree } from './tree.ts';

const NAMED: ReadonlySet<KotlinNodeKind> = new Set(['function', 'class', 'interface', 'object', 'property', 'type']);
const isNamed = (kind: KotlinNodeKind): kind is KotlinNodeKind & DeclarationKind => NAMED.has(kind);

/** Later syntax errors mostly follow from the first ones, and keeping them all would swell the cached outline. */
const MAX_PARSE_ERRORS = 100;

/** Every declaration lists all its parents, so a text both very deep and very wide would outgrow its own size. */
const MAX_PARENTS = 20_000_000;

/** The part of a tree that directives can name. */
function outlineOf(tree: KotlinTree): Outline {
  const { reader } = tree;
  const declarations: SourceDeclaration[] = [];
  let parentCount = 0;
  const add = (declaration: SourceDeclaration): void => {
    declarations.push(declaration);
    parentCount += declaration.parents.length;
  };

  const visit = (nodes: readonly KotlinNode[], parents: readonly string[]): void => {
    for (const node of nodes) {
      const { kind, name, broken } = node;
      if (!isNamed(kind) || name === '' || parentCount > MAX_PARENTS) continue;
      const { start, end } = reader.span(node.from, node.to);
      const runs = (kind === 'function' && isTest(reader, node)) || undefined;
      add({ kind, name, parents, start, end, body: bodyOf(reader, node), isTest: runs, broken });
      if (kind === 'property' || (node.members.length === 0 && !node.supertypes)) continue;
      const inner = [...parents, name];
      kotestTests(tree, node, inner).forEach(add);
      visit(node.members, inner);
    }
  };
  visit(tree.members, []);

  if (parentCount > MAX_PARENTS) {
    return { namespace: '', declarations: [], comments: [], parseErrors: [tooDeep(declarations.at(-1)!.start)] };
  }
  declarations.sort((a, b) => a.start - b.start);
  const parseErrors = tree.parseErrors.slice(0, MAX_PARSE_ERRORS);
  return { namespace: tree.namespace, declarations, comments: reader.tokens.comments, parseErrors };
}

function bodyOf(reader: Reader, node: KotlinNode): Span | undefined {
  if (node.kind === 'property') {
    // An accessor with no body, such as `private set`, adds no code.
    const [accessor, other] = node.members.filter(({ brace, expression }) => brace !== undefined || expression);
    const isOnlyGetter = accessor?.kind === 'getter' && !other && !node.expression;
    if (accessor) return isOnlyGetter ? bodyOf(reader, accessor) : undefined;
  }
  if (node.brace !== undefined) return reader.between(node.brace);
  return node.expression && reader.span(node.expression.from, node.expression.to);
}

function isTest(reader: Reader, node: KotlinNode): boolean {
  const namesTest = (at: number): boolean => TEST_ANNOTATION.test(reader.name(reader.skipQualifiedName(at) - 1));
  for (let at = node.from; at < node.keyword; at = reader.next(at)) {
    if (reader.kind(at) !== '@') continue;
    const name = reader.annotationName(at);
    if (namesTest(name)) return true;
    if (reader.kind(name) !== '[') continue;
    const { from, to } = reader.inside(name);
    for (let item = from; item < to; item = reader.next(item)) if (TEST_ANNOTATION.test(reader.name(item))) return true;
  }
  return false;
}

export const kotlin: Parser = { outline: (text) => outlineOf(parse(text)) };
