// Reads what a JavaScript file declares by assignment: the values in `module.exports`, and members that are added to an
// object or a prototype. Only top-level statements count, because any other may never run.
import type { Node } from 'oxc-parser';
import { assignmentsIn, isPlaceholder, unchain, type Assignment } from '../../modules/commonjs.ts';
import type { ParsedModule } from '../../modules/read.ts';
import type { WrittenBinding } from '../../modules/statements.ts';
import type { Declaration } from './declaration.ts';
import { membersOf } from './typescript-declarations.ts';
import { declarationOfValue } from './typescript-statements.ts';
import type { Script } from './typescript-text.ts';

/** In `var a = module.exports = value`, the variable is what the value declares. */
function redeclareChained(script: Script, declarations: Declaration[], statement: Node): void {
  for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
    if (init?.type !== 'AssignmentExpression' || id.type !== 'Identifier') continue;
    const at = declarations.findIndex(({ name }) => name === id.name);
    if (at >= 0)
      declarations[at] = declarationOfValue(script, id.name, unchain(init).value, statement, declarations[at]!.keyword);
  }
}

/** What an export declares whose value has no name of its own. */
function declarationOfExport(script: Script, { name, path, place, value }: WrittenBinding): Declaration {
  if (place!.type === 'Property' && place!.kind !== 'init' && value?.type === 'ObjectExpression')
    return { ...membersOf(script, value.properties).findLast((member) => member.name === name)!, localName: path };
  const ownName =
    name === 'default' && value && 'id' in value && value.id?.type === 'Identifier' ? value.id.name : name;
  return { ...declarationOfValue(script, ownName, value, place!, 'const'), localName: path };
}

function addMember(script: Script, declarations: Declaration[], { path, value, statement }: Assignment): void {
  const ownerName = path.slice(0, path[0] === 'exports' ? 2 : 1).join('.');
  const rest = path.slice(ownerName.split('.').length);
  const at = declarations.findIndex(({ name, localName = name }) => localName === ownerName);
  const isOnPrototype = rest[0] === 'prototype';
  const [name, ...deeper] = isOnPrototype ? rest.slice(1) : rest;
  if (at < 0 || deeper.length > 0 || name === 'constructor') return;
  const owner = isOnPrototype ? asClass(declarations[at]!) : declarations[at]!;
  const kept = (owner.members ?? []).filter((other) => other.name !== name);
  if (name !== undefined) {
    const own = declarationOfValue(script, name, value, statement);
    const named =
      value?.type === 'Identifier' &&
      declarations.find((other) => other.name === value.name && other.kind === 'function');
    const member = named
      ? { ...named, name: own.name, members: undefined, comment: own.comment ?? named.comment }
      : own;
    const modifiers = isOnPrototype || owner.kind === 'property' ? member.modifiers : ['static', ...member.modifiers];
    declarations[at] = { ...owner, members: [...kept, { ...member, modifiers }] };
  } else if (isOnPrototype && value?.type === 'ObjectExpression')
    declarations[at] = { ...owner, members: [...kept, ...membersOf(script, value.properties)] };
}

/** A function that has members on its prototype is a class, and the function itself is its constructor. */
function asClass(declaration: Declaration): Declaration {
  if (declaration.kind !== 'function') return declaration;
  const { members = [], parameters, name, line, visibility, localName, comment } = declaration;
  const base = { line, visibility, modifiers: [], annotations: [], comment };
  const description = comment && { ...comment, text: comment.text.replace(/^\s*@(param|returns?)\b.*/gm, '') };
  const constructor = { ...base, kind: 'constructor', name: 'constructor', parameters } as const;
  return { ...base, kind: 'class', name, localName, comment: description, members: [constructor, ...members] };
}

/** The declarations of a file's statements, with what its assignments add to them. */
export function withAssignments(script: Script, module: ParsedModule, stated: readonly Declaration[]): Declaration[] {
  const { statements, imports, exports } = module;
  const declarations = stated.filter(({ name }) => !imports.some((imported) => imported.name === name));
  for (const statement of statements) redeclareChained(script, declarations, statement);
  for (const binding of exports)
    if (binding.place && binding.path.startsWith('exports.')) declarations.push(declarationOfExport(script, binding));
  for (const assignment of statements.flatMap(assignmentsIn))
    if (!isPlaceholder(assignment)) addMember(script, declarations, assignment);
  return declarations;
}
