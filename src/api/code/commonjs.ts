// Reads what a JavaScript file declares by assignment: `require`, `module.exports`, and members that are added to an
// object or a prototype. Only top-level statements count, because any other may never run.
import type { Node } from 'oxc-parser';
import { WHOLE_MODULE, type Binding, type Declaration } from './declaration.ts';
import { membersOf } from './typescript-declarations.ts';
import { declarationOfValue } from './typescript-statements.ts';
import { commentBefore, keyOf, type Script } from './typescript-text.ts';
import { bareValue } from './typescript-values.ts';

/** What a file or a namespace imports, exports and declares. */
export interface Body {
  readonly imports: Binding[];
  readonly exports: Binding[];
  readonly declarations: Declaration[];
}

/** `a.b.c` for a chain of member accesses, with `module.exports` written as `exports`. */
function pathOf(node: Node): string | undefined {
  const parts: string[] = [];
  let at = node;
  for (; at.type === 'MemberExpression'; at = at.object) {
    const { property, computed } = at;
    const name =
      property.type === 'Literal'
        ? String(property.value)
        : property.type === 'Identifier' && !computed
          ? property.name
          : undefined;
    if (name === undefined) return undefined;
    parts.unshift(name);
  }
  return at.type === 'Identifier' ? [at.name, ...parts].join('.').replace(/^module\.exports\b/, 'exports') : undefined;
}

/** The module and the export of `require('a')` or `require('a').b`. */
function requireOf(node: Node): Omit<Binding, 'name'> | undefined {
  const call = node.type === 'MemberExpression' ? node.object : node;
  const [specifier] = call.type === 'CallExpression' && pathOf(call.callee) === 'require' ? call.arguments : [];
  if (specifier?.type !== 'Literal' || typeof specifier.value !== 'string') return undefined;
  if (node.type !== 'MemberExpression') return { from: specifier.value, path: WHOLE_MODULE };
  return node.property.type === 'Identifier' ? { from: specifier.value, path: node.property.name } : undefined;
}

/** Splits `a = b = value` into its targets and its value. */
function unchain(node: Node): [targets: string[], value: Node] {
  const targets: string[] = [];
  let value = node;
  for (; value.type === 'AssignmentExpression' && value.operator === '='; value = value.right)
    targets.push(pathOf(value.left) ?? '');
  return [targets, value];
}

class AssignmentReader {
  /** True if the file has `export` statements, so that `exports` is an ordinary name. */
  private readonly isEsModule: boolean;

  constructor(
    private readonly script: Script,
    private readonly body: Body,
  ) {
    this.isEsModule = body.exports.length > 0;
  }

  read(statement: Node): void {
    if (statement.type === 'VariableDeclaration')
      for (const { id, init } of statement.declarations) if (init) this.readVariable(id, init, statement);
    if (statement.type !== 'ExpressionStatement') return;
    const { expression } = statement;
    if (expression.type === 'CallExpression') this.readDefinition(expression, statement);
    const [targets, value] = unchain(expression);
    // Compiled modules set every export to `void 0` before they give it its value.
    if (value.type !== 'UnaryExpression' || value.operator !== 'void')
      for (const target of new Set(targets)) this.assign(target, value, statement);
  }

  private readVariable(id: Node, init: Node, statement: Node): void {
    const { imports, declarations } = this.body;
    const [targets, value] = unchain(init);
    const required = requireOf(value);
    const bind = (name: string, path: string): void => {
      imports.push({ ...required!, name, path });
      const at = declarations.findIndex((one) => one.name === name);
      if (at >= 0) declarations.splice(at, 1);
    };
    if (required && id.type === 'Identifier') bind(id.name, required.path);
    else if (required?.path === WHOLE_MODULE && id.type === 'ObjectPattern')
      for (const one of id.properties)
        if (one.type === 'Property' && one.value.type === 'Identifier')
          bind(one.value.name, keyOf(this.script, one.key));
    if (id.type !== 'Identifier' || targets.length === 0) return;
    const at = declarations.findIndex((one) => one.name === id.name);
    if (at >= 0)
      declarations[at] = declarationOfValue(this.script, id.name, value, statement, declarations[at]!.keyword);
    for (const target of new Set(targets)) this.assign(target, id, statement);
  }

  /** `Object.defineProperty(owner, 'name', …)`, or a helper such as `defineGetter` that is called the same way. */
  private readDefinition(
    { callee, arguments: [owner, key, last] }: Extract<Node, { type: 'CallExpression' }>,
    statement: Node,
  ): void {
    const path = owner && /(^|\.)define(Property|Getter)$/.test(pathOf(callee) ?? '') ? pathOf(owner) : undefined;
    if (path === undefined || key?.type !== 'Literal' || !last) return;
    const value =
      last.type === 'ObjectExpression'
        ? last.properties.find((one) => one.type === 'Property' && keyOf(this.script, one.key) === 'value')
        : undefined;
    this.assign(`${path}.${String(key.value)}`, value?.type === 'Property' ? value.value : undefined, statement);
  }

  private assign(target: string, value: Node | undefined, statement: Node): void {
    const [owner = '', ...rest] = target.split('.');
    if (owner !== 'exports' || this.isEsModule) this.addMember(owner, rest, value, statement);
    else if (rest.length === 0 && value) this.exportWhole(value, statement);
    else if (rest.length === 1 && rest[0] !== '__esModule') this.exportAs(rest[0]!, value, statement);
    else if (rest.length > 1) this.addMember(`exports.${rest[0]}`, rest.slice(1), value, statement);
  }

  private exportWhole(value: Node, statement: Node): void {
    const object = bareValue(value);
    const spread = (node: Node): void => {
      const from = requireOf(node) ?? this.body.imports.find(({ name }) => name === pathOf(node));
      if (from?.path === WHOLE_MODULE)
        this.body.exports.push({ name: '*', path: '*', from: from.from, line: this.script.lineOf(node.start) });
    };
    if (object.type === 'ObjectExpression') {
      const accessors = object.properties.filter((one) => one.type === 'Property' && one.kind !== 'init');
      for (const one of object.properties)
        if (one.type !== 'Property') spread(one.argument);
        else if (!one.computed && one.kind === 'init') this.exportAs(keyOf(this.script, one.key), one.value, one);
      for (const one of membersOf(this.script, accessors).filter(({ name }) => !name.startsWith('['))) {
        const path = `exports.${one.name}`;
        this.body.declarations.push({ ...one, localName: path });
        this.body.exports.push({ name: one.name, path, line: one.line });
      }
      return;
    }
    spread(value);
    this.exportAs('default', value, statement, true);
  }

  private exportAs(name: string, value: Node | undefined, place: Node, isWholeModule?: true): void {
    const { script, body } = this;
    const [head, member, ...deeper] = (value && pathOf(value)?.split('.')) ?? [];
    const imported = body.imports.find((one) => one.name === head);
    const isLocal =
      head !== undefined && member === undefined && (imported ?? body.declarations.find((one) => one.name === head));
    let source = value && requireOf(value);
    if (imported?.path === WHOLE_MODULE && member && deeper.length === 0)
      source = { from: imported.from, path: member };
    else if (isLocal) source = { path: head };
    else if (!source) {
      // The value has no name of its own, so it is filed under one that no variable can have.
      const ownName =
        name === 'default' && value && 'id' in value && value.id?.type === 'Identifier' ? value.id.name : name;
      source = { path: `exports.${name}` };
      // A later assignment replaces an earlier one.
      const replaced = body.declarations.findIndex(({ localName }) => localName === `exports.${name}`);
      if (replaced >= 0) body.declarations.splice(replaced, 1);
      body.declarations.push({ ...declarationOfValue(script, ownName, value, place, 'const'), localName: source.path });
    }
    const earlier = body.exports.findIndex((one) => one.name === name);
    if (earlier >= 0) body.exports.splice(earlier, 1);
    body.exports.push({
      ...source,
      name,
      isWholeModule,
      line: script.lineOf(place.start),
      comment: commentBefore(script, place.start),
    });
  }

  private addMember(ownerName: string, path: readonly string[], value: Node | undefined, statement: Node): void {
    const { declarations } = this.body;
    const at = declarations.findIndex(({ name, localName = name }) => localName === ownerName);
    const isOnPrototype = path[0] === 'prototype';
    const [name, ...deeper] = isOnPrototype ? path.slice(1) : path;
    if (at < 0 || deeper.length > 0 || name === 'constructor') return;
    const isWholePrototype = isOnPrototype && name === undefined && value?.type === 'ObjectExpression';
    if (name === undefined && !isWholePrototype) return;
    const owner = isOnPrototype ? asClass(declarations[at]!) : declarations[at]!;
    const named =
      value?.type === 'Identifier'
        ? declarations.find((one) => one.name === value.name && one.kind === 'function')
        : undefined;
    const own = name === undefined ? undefined : declarationOfValue(this.script, name, value, statement, undefined);
    const member =
      own && named ? { ...named, name: own.name, members: undefined, comment: own.comment ?? named.comment } : own;
    const isStatic = !isOnPrototype && owner.kind !== 'property';
    const added = isWholePrototype
      ? membersOf(this.script, value.properties)
      : [isStatic ? { ...member!, modifiers: ['static', ...member!.modifiers] } : member!];
    declarations[at] = { ...owner, members: [...(owner.members ?? []).filter((one) => one.name !== name), ...added] };
  }
}

/** A function that has members on its prototype is a class, and the function itself is its constructor. */
function asClass(declaration: Declaration): Declaration {
  if (declaration.kind !== 'function') return declaration;
  const { members = [], parameters, name, line, visibility, localName, comment } = declaration;
  const base = { line, visibility, modifiers: [], annotations: [], comment };
  const description = comment && { ...comment, text: comment.text.replace(/^\s*@(param|returns?)\b.*/gm, '') };
  return {
    ...base,
    kind: 'class',
    name,
    localName,
    comment: description,
    members: [{ ...base, kind: 'constructor', name: 'constructor', parameters }, ...members],
  };
}

/** Adds to `body` what the statements import, export and declare by assignment. */
export function readAssignments(script: Script, statements: readonly Node[], body: Body): void {
  const reader = new AssignmentReader(script, body);
  for (const statement of statements) reader.read(statement);
}
