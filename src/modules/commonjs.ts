// What `require` and `module.exports` bind. Only top-level statements count, because any other may never run.
import type { Node } from 'oxc-parser';
import { unwrapped } from '../languages/typescript/parse.ts';
import { WHOLE_MODULE, type ModuleBinding } from './binding.ts';
import { keyName, namesDeclaredBy, type WrittenBinding } from './statements.ts';

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value && 'start' in value;

/** An initializer without its casts and without `Object.freeze`. */
export function bareValue(init: Node): Node {
  const value = unwrapped(init);
  const isFrozen = value.type === 'CallExpression' && /\.freeze$/.test(pathOf(value.callee) ?? '');
  return isFrozen && value.arguments[0] ? unwrapped(value.arguments[0]) : value;
}

/** `a.b.c` for a chain of member accesses, with `module.exports` written as `exports`. */
function pathOf(node: Node): string | undefined {
  const parts: string[] = [];
  let at = node;
  for (; at.type === 'MemberExpression'; at = at.object) {
    if (at.computed && at.property.type !== 'Literal') return undefined;
    parts.unshift(keyName(at.property));
  }
  return at.type === 'Identifier' ? [at.name, ...parts].join('.').replace(/^module\.exports\b/, 'exports') : undefined;
}

/** The module and the export of `require('a')` or `require('a').b`. */
function requireOf(node: Node): Omit<ModuleBinding, 'name'> | undefined {
  const call = node.type === 'MemberExpression' ? node.object : node;
  const [specifier] = call.type === 'CallExpression' && pathOf(call.callee) === 'require' ? call.arguments : [];
  const isPlainTemplate = specifier?.type === 'TemplateLiteral' && specifier.expressions.length === 0;
  const from = isPlainTemplate ? specifier.quasis[0]!.value.cooked : specifier?.type === 'Literal' && specifier.value;
  if (typeof from !== 'string') return undefined;
  if (node.type !== 'MemberExpression') return { from, path: WHOLE_MODULE };
  return node.computed ? undefined : { from, path: keyName(node.property) };
}

/** Splits `a = b = value` into its targets and its value. */
export function unchain(node: Node): { targets: Node[]; value: Node } {
  const targets: Node[] = [];
  let value = node;
  for (; value.type === 'AssignmentExpression' && value.operator === '='; value = value.right) targets.push(value.left);
  return { targets, value };
}

/** The variables of a statement that `require` gives their values. */
export function requiredBy(statement: Node): ModuleBinding[] {
  return (statement.type === 'VariableDeclaration' ? statement.declarations : []).flatMap(({ id, init }) => {
    const required = init && requireOf(unchain(init).value);
    if (required && id.type === 'Identifier') return { ...required, name: id.name };
    return (required?.path === WHOLE_MODULE && id.type === 'ObjectPattern' ? id.properties : []).flatMap((part) =>
      part.type === 'Property' && !part.computed && part.value.type === 'Identifier'
        ? { ...required, name: part.value.name, path: keyName(part.key) }
        : [],
    );
  });
}

export interface Assignment {
  /** The parts of `a.b.c`, with `module.exports` written as `exports`. */
  readonly path: readonly string[];
  readonly target: Node;
  /** Absent for a getter that is defined by a call. */
  readonly value: Node | undefined;
  readonly statement: Node;
}

/** The assignments of a statement, with `Object.defineProperty` and helpers such as `defineGetter` that look like it. */
export function assignmentsIn(statement: Node): Assignment[] {
  const assign = (target: Node, value: Node | undefined, ...keys: string[]): Assignment[] => {
    const path = pathOf(target)?.split('.');
    return path ? [{ path: [...path, ...keys], target, value, statement }] : [];
  };
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id, init }) =>
      init && id.type === 'Identifier' ? unchain(init).targets.flatMap((target) => assign(target, id)) : [],
    );
  if (statement.type !== 'ExpressionStatement') return [];
  const { targets, value } = unchain(statement.expression);
  if (targets.length > 0 || value.type !== 'CallExpression') return targets.flatMap((target) => assign(target, value));
  const [owner, key, last] = value.arguments;
  if (!/(^|\.)define(Property|Getter)$/.test(pathOf(value.callee) ?? '') || key?.type !== 'Literal' || !last) return [];
  const properties = last.type === 'ObjectExpression' ? last.properties.filter((part) => part.type === 'Property') : [];
  return assign(owner!, properties.find((part) => keyName(part.key) === 'value')?.value, keyName(key));
}

/** Compiled modules set every export to `void 0` before they give it its value. */
export const isPlaceholder = ({ value }: Assignment): boolean =>
  value?.type === 'UnaryExpression' && value.operator === 'void';

/** Whether the code may add to `exports` in a way other than by assigning to the `known` targets. */
function mayAddExports(statements: readonly Node[], known: ReadonlySet<Node>): boolean {
  const queue = [...statements];
  for (const node of queue) {
    const isUnknownAssignment = node.type === 'AssignmentExpression' && !known.has(node.left);
    if (isUnknownAssignment && /^exports(\.[^.]+)?$/.test(pathOf(node.left) ?? '')) return true;
    const path = pathOf(node);
    if (path === 'exports' && !known.has(node)) return true;
    if (path === undefined) for (const child of Object.values(node).flat().filter(isNode)) queue.push(child);
  }
  return false;
}

/** What is assigned to `exports`, and whether the code may export more than that. */
export function assignedExports(
  statements: readonly Node[],
  imports: readonly ModuleBinding[],
): { exports: WrittenBinding[]; isComputed: boolean } {
  const locals = new Set([...statements.flatMap(namesDeclaredBy), ...imports.map(({ name }) => name)]);
  const moduleNamed = (local: string | undefined): ModuleBinding | undefined =>
    imports.find(({ name, path }) => name === local && path === WHOLE_MODULE);
  let exports: WrittenBinding[] = [];
  let isComputed = false;

  function sourceOf(value: Node): Omit<ModuleBinding, 'name'> | undefined {
    const [head = '', member, ...deeper] = pathOf(value)?.split('.') ?? [];
    if (member === undefined) return locals.has(head) ? { path: head } : requireOf(value);
    return moduleNamed(head) && deeper.length === 0 ? { from: moduleNamed(head)!.from, path: member } : undefined;
  }

  function exportAs(name: string, value: Node | undefined, place: Node, isWholeModule?: true): void {
    // A value that has no name of its own is filed under one that no variable can have.
    const source = (value && sourceOf(value)) ?? { path: `exports.${name}`, value };
    // A later assignment replaces an earlier one.
    exports = [...exports.filter((earlier) => earlier.name !== name), { ...source, name, isWholeModule, place }];
  }

  function spread(value: Node): boolean {
    const { from, path } = requireOf(value) ?? moduleNamed(pathOf(value)) ?? {};
    if (path === WHOLE_MODULE) exports.push({ name: '*', path, from, place: value });
    return path === WHOLE_MODULE;
  }

  function exportWhole(value: Node, statement: Node): void {
    const object = bareValue(value);
    if (object.type !== 'ObjectExpression') {
      spread(value);
      return exportAs('default', value, statement, true);
    }
    for (const part of object.properties)
      if (part.type !== 'Property') isComputed = !spread(part.argument) || isComputed;
      else if (part.computed) isComputed = true;
      else exportAs(keyName(part.key), part.kind === 'init' ? part.value : object, part);
  }

  const assignments = statements.flatMap(assignmentsIn).filter(({ path }) => path[0] === 'exports');
  let whole: Node | undefined;
  for (const { path, value, statement } of assignments.filter((assignment) => !isPlaceholder(assignment))) {
    const [, name, ...deeper] = path;
    // `exports = module.exports = value` is one export.
    if (name === undefined && value !== whole) exportWhole((whole = value!), statement);
    else if (name && name !== '__esModule' && deeper.length === 0) exportAs(name, value, statement);
  }
  return {
    exports,
    isComputed: isComputed || mayAddExports(statements, new Set(assignments.map(({ target }) => target))),
  };
}
