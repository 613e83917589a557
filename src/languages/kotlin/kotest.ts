import type { SourceDeclaration } from '../language.ts';
import { stringValue } from './literals.ts';
import type { Reader } from './reader.ts';
import { parseErrorIn, isName } from './tokens.ts';
import type { KotlinNode, KotlinTree } from './tree.ts';

/** A Kotest test, or a container of tests. */
interface Case {
  readonly name: string;
  readonly isContainer: boolean;
  readonly brace: number;
}

const TESTS = ['test', 'it', 'should', 'then', 'scenario', 'expect'];
const CONTAINERS = ['context', 'describe', 'given', 'when', 'and', 'feature'];

/** The tests that a class or object declares in the lambda that it gives its supertype, or in `init` blocks. */
export function kotestTests(tree: KotlinTree, node: KotlinNode, parents: readonly string[]): SourceDeclaration[] {
  const { reader } = tree;
  const importsKotest = (): boolean => tree.imports.some(({ path }) => path.startsWith('io.kotest.'));
  for (const { from, to } of node.supertypes ?? []) {
    const call = reader.skipQualifiedName(from);
    if (call >= to || reader.kind(call) !== '(') continue;
    // A project's own base class has any name, but then its users import something of Kotest's.
    if (!reader.name(call - 1).endsWith('Spec') && !importsKotest()) continue;
    const inits = node.members.filter(({ kind }) => kind === 'init').flatMap(({ brace }) => brace ?? []);
    const tests: SourceDeclaration[] = [];
    for (const bracket of [call, ...inits]) collect(reader, bracket, parents, tests);
    return tests;
  }
  return [];
}

function collect(reader: Reader, bracket: number, parents: readonly string[], tests: SourceDeclaration[]): void {
  const { from, to } = reader.inside(bracket);
  for (let at = from; at < to; at++) {
    const testCase = caseAt(reader, at);
    if (!testCase) continue;
    const { name, brace, isContainer } = testCase;
    const [span, body] = [reader.span(at, reader.next(brace)), reader.between(brace)];
    const broken = parseErrorIn(reader.tokens.parseErrors, span.start, span.end);
    const before = tests.length;
    if (isContainer) collect(reader, brace, [...parents, name], tests);
    // Kotest runs a container that holds no tests as a test.
    if (tests.length === before) tests.push({ kind: 'test', name, parents, ...span, body, isTest: true, broken });
    at = reader.next(brace) - 1;
  }
}

/** `"name" {`, `"name" - {`, `"name" should {` or `word("name") {`, each with an optional `.config(…)`. */
function caseAt(reader: Reader, from: number): Case | undefined {
  let title = from;
  let at = from + 1;
  let isContainer = false;
  if (reader.kind(from) !== 'string') {
    title = reader.word(from + 2) === 'name' ? from + 4 : from + 2;
    if (!isName(reader.kind(from)) || reader.kind(at) !== '(' || reader.kind(title) !== 'string') return undefined;
    if (reader.kind(from - 1) === '.') return undefined;
    if (title + 1 !== reader.inside(at).to && reader.kind(title + 1) !== ',') return undefined;
    const word = reader.name(from).toLowerCase();
    // An `x` in front disables it and an `f` focuses on it.
    const matches = (known: string): boolean => word === known || word === `x${known}` || word === `f${known}`;
    isContainer = CONTAINERS.some(matches);
    if (!isContainer && !TESTS.some(matches)) return undefined;
    at = reader.next(at);
  } else if (!reader.opensLine(from) && !['{', '}', ';', '->'].includes(reader.source(from - 1, from))) {
    return undefined;
  }

  if (reader.kind(at) === '.' && reader.word(at + 1) === 'config' && reader.kind(at + 2) === '(') {
    at = reader.next(at + 2);
  }
  if (title === from && (reader.kind(at) === '-' || ['should', 'when'].includes(reader.name(at).toLowerCase()))) {
    isContainer = true;
    at++;
  }
  if (reader.kind(at) !== '{') return undefined;
  return { name: stringValue(reader.source(title, title + 1)), isContainer, brace: at };
}
