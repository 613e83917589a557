import type { Node } from 'oxc-parser';
import { parseModule, typeCommentsIn, withoutSyntax, type ParsedModule } from '../../modules/read.ts';
import { bindingsOf, moduleBlocksIn, type WrittenBinding } from '../../modules/statements.ts';
import { lineFinder } from '../../shared/lines.ts';
import { withAssignments } from './commonjs.ts';
import { orUndefined, PLAIN, type Binding, type CodeFacts, type Declaration } from './declaration.ts';
import { typeDefinitionsIn, withJsDocTypes } from './jsdoc.ts';
import { mergeOverloadsAndAccessors } from './typescript-declarations.ts';
import { declarationsOfStatement } from './typescript-statements.ts';
import { commentBefore, docComment, isModuleComment, keyOf, type Script } from './typescript-text.ts';

const placeAt = (script: Script, start: number): Pick<Declaration, 'line' | 'comment'> => ({
  line: script.lineOf(start),
  comment: commentBefore(script, start),
});

const placed = (script: Script, binding: WrittenBinding): Binding => ({
  ...withoutSyntax(binding),
  ...(binding.place && placeAt(script, binding.place.start)),
});

function statementOf(script: Script, node: Node, start: number, isAmbient: boolean): Declaration[] {
  if (node.type !== 'TSModuleDeclaration') return declarationsOfStatement(script, node, start);
  if (node.kind === 'global' || node.id.type === 'Literal') return [];
  const [inside, ambient] = [node.body?.body ?? [], isAmbient || node.declare];
  const declarations = declarationsIn(script, inside, ambient);
  const { exports } = bindingsOf(inside, ambient);
  const members = declarations.flatMap((member): Declaration[] => {
    const own = exports.filter(({ path, from, members }) => path === member.name && !from && !members?.length);
    const names = [...new Set(own.map(({ name }) => name))];
    return names.length > 0 ? names.map((name) => ({ ...member, name })) : [{ ...member, visibility: 'private' }];
  });
  const outer = exports
    .filter(({ path }) => !declarations.some(({ name }) => name === path))
    .map((binding) => placed(script, binding));
  const base = { ...PLAIN, kind: 'namespace', ...placeAt(script, start) } as const;
  return keyOf(script, node.id)
    .split('.')
    .reduceRight(
      (inner, name) => [{ ...base, name, members: inner, exports: inner === members ? orUndefined(outer) : undefined }],
      members,
    );
}

function declarationsIn(script: Script, statements: readonly Node[], isAmbient: boolean): Declaration[] {
  const all = statements.flatMap((node): Declaration[] => {
    const declaredBy = (inner: Node | null): Declaration[] =>
      inner ? statementOf(script, inner, node.start, isAmbient) : [];
    if (node.type === 'ExportNamedDeclaration') return declaredBy(node.declaration);
    if (node.type !== 'ExportDefaultDeclaration' && node.type !== 'TSExportAssignment') return declaredBy(node);
    const value = node.type === 'TSExportAssignment' ? node.expression : node.declaration;
    const declared = declaredBy(value);
    if (value.type === 'Identifier' || declared.length > 0) return declared;
    const place = placeAt(script, node.start);
    return [{ ...PLAIN, kind: 'property', name: 'default', keyword: 'const', isInferred: true, ...place }];
  });
  return withoutEnumAliases(mergeOverloadsAndAccessors(all));
}

/** An object with `@enum` usually has a type alias of the same name, and the two are one enum. */
function withoutEnumAliases(declarations: Declaration[]): Declaration[] {
  const enums = new Set(declarations.filter(({ kind }) => kind === 'enum').map(({ name }) => name));
  return declarations.filter(({ kind, name }) => kind !== 'type' || !enums.has(name));
}

/** Adds what only JavaScript declares: by assignment, and in JSDoc comments. */
function withJavaScript(script: Script, module: ParsedModule, declarations: readonly Declaration[]): Declaration[] {
  const types = typeCommentsIn(module)
    .flatMap((comment) => typeDefinitionsIn(docComment(script, comment)))
    .filter((type) => !module.imports.some(({ name }) => name === type.name));
  return [...withAssignments(script, module, declarations), ...types].map(withJsDocTypes);
}

export function readTypeScript(text: string, extension: string): CodeFacts {
  const module = parseModule(text, extension);
  const { statements, described, comments, error, isAmbient = false } = module;
  const lineOf = lineFinder(text);
  const script = { text, comments, lineOf };
  const head = comments.find(({ type, value }) => type === 'Block' && value.startsWith('*') && isModuleComment(value));
  const stated = [...declarationsIn(script, statements, isAmbient), ...declarationsIn(script, described ?? [], true)];
  // In a module, a `declare module` block adds to another one.
  const augmentations = (described ? [] : moduleBlocksIn(statements)).map(({ from, inside }) => ({
    from,
    declarations: declarationsIn(script, inside, true).filter(({ kind }) => kind === 'interface'),
  }));
  return {
    dialect: 'typescript',
    namespace: '',
    imports: module.imports,
    exports: module.exports.map((binding) => placed(script, binding)),
    declarations: extension.includes('j') ? withJavaScript(script, module, stated) : stated,
    augmentations: orUndefined(augmentations),
    comment: head && docComment(script, head),
    parseError: error && { line: lineOf(error.offset), cause: error.cause },
  };
}
