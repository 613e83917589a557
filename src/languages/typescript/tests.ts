import type { CallExpression, Node, Program } from 'oxc-parser';
import type { SourceDeclaration } from '../language.ts';
import { loadOxc } from './oxc.ts';
import { bodySpan, functionBody } from './parse.ts';

/** What calling a name declares. A uvu suite is a function that declares tests under its title. */
interface Role {
  readonly declares: 'test' | 'suite';
  readonly title?: string;
}

const TEST: Role = { declares: 'test' };
const SUITE: Role = { declares: 'suite' };

const GLOBALS = new Map<string, Role>([
  ...['it', 'test', 'specify', 'fit', 'xit', 'xtest', 'xspecify'].map((name) => [name, TEST] as const),
  ...['describe', 'suite', 'context', 'fdescribe', 'xdescribe', 'xcontext'].map((name) => [name, SUITE] as const),
]);

const MODIFIERS = new Set(
  'only skip todo each for concurrent sequential serial parallel shuffle fails failing fail fixme slow skipIf runIf extend'.split(
    ' ',
  ),
);

class TestFinder {
  readonly tests: SourceDeclaration[] = [];
  private readonly roles = new Map(GLOBALS);

  constructor(private readonly text: string) {}

  /** Without recursion, since a long chain of operators is a deep tree. */
  walk(root: Node, parents: readonly string[], context?: string): void {
    const { visitorKeys } = loadOxc();
    const pending: Node[] = [root];
    for (let node; (node = pending.pop());) {
      this.learn(node);
      const call = node.type === 'ExpressionStatement' ? node.expression : node;
      if (call.type === 'CallExpression' && this.declare(call, node, parents, context)) continue;
      const keys = visitorKeys[node.type] ?? [];
      for (let k = keys.length - 1; k >= 0; k--) {
        const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[keys[k]!];
        if (child && !Array.isArray(child)) pending.push(child);
        else if (child) for (let i = child.length - 1; i >= 0; i--) if (child[i]) pending.push(child[i]!);
      }
    }
  }

  private learn(node: Node): void {
    if (node.type === 'ImportSpecifier' && node.imported.type === 'Identifier') {
      const role = GLOBALS.get(node.imported.name);
      if (role) this.roles.set(node.local.name, role);
    } else if (node.type === 'ImportDeclaration' && node.source.value === 'node:test') {
      for (const { type, local } of node.specifiers) if (type !== 'ImportSpecifier') this.roles.set(local.name, TEST);
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      const { init } = node;
      const isUvuSuite =
        init.type === 'CallExpression' && this.roleOf(init.callee) === SUITE && !init.arguments.some(functionBody);
      const role = isUvuSuite
        ? { declares: 'test' as const, title: this.titleOf(init.arguments[0]) }
        : this.roleOf(init);
      if (role) this.roles.set(node.id.name, role);
    }
  }

  /** `context` is the parameter through which a node:test test declares its subtests. */
  private roleOf(node: Node, context?: string): Role | undefined {
    if (node.type === 'Identifier') return this.roles.get(node.name);
    if (node.type === 'CallExpression')
      return node.callee.type === 'MemberExpression' ? this.roleOf(node.callee) : undefined;
    if (node.type === 'TaggedTemplateExpression') return this.roleOf(node.tag);
    if (node.type !== 'MemberExpression' || node.property.type !== 'Identifier') return undefined;
    const { object, property } = node;
    if (MODIFIERS.has(property.name)) return this.roleOf(object);
    const owns =
      object.type === 'Identifier' &&
      (object.name === context || object.name === 'Deno' || this.roles.has(object.name));
    return owns ? GLOBALS.get(property.name) : undefined;
  }

  /** A title that is computed goes by how it is written. */
  private titleOf(node: Node | undefined): string | undefined {
    if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
    if (node?.type !== 'TemplateLiteral') return undefined;
    return (
      (node.expressions.length === 0 && node.quasis[0]?.value.cooked) || this.text.slice(node.start + 1, node.end - 1)
    );
  }

  private declare(call: CallExpression, statement: Node, parents: readonly string[], context?: string): boolean {
    const role = this.roleOf(call.callee, context);
    const [first, ...rest] = call.arguments;
    if (!role || !first) return false;
    const callback = call.arguments.findLast(functionBody);
    const body = functionBody(callback);
    const written =
      body && callback !== first ? this.text.slice(first.start, first.end).replace(/\.name$/, '') : undefined;
    const name = this.titleOf(first) ?? written;
    if (name === undefined || rest.length === 0) return false;
    const path = role.title ? [...parents, role.title] : parents;
    const { start, end } = statement;
    if (role.declares === 'test')
      this.tests.push({ kind: 'test', name, parents: path, start, end, body: body && bodySpan(body), isTest: true });
    const [parameter] = callback && 'params' in callback && Array.isArray(callback.params) ? callback.params : [];
    const own = parameter?.type === 'Identifier' ? parameter.name : undefined;
    if (body && (role.declares === 'suite' || own)) this.walk(body, [...path, name], own);
    return body !== undefined || role.declares === 'test';
  }
}

/** The tests of Vitest, Jest, Mocha, node:test, uvu and Playwright, by title. */
export function testsIn(program: Program, text: string): SourceDeclaration[] {
  const finder = new TestFinder(text);
  if (/\b(f?it|x?test|xit|x?specify|suite)\b/.test(text)) finder.walk(program, []);
  return finder.tests;
}
