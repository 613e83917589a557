// What `import` and `export` statements bind. This reads oxc's tree, since its module record leaves out `export =`,
// `import a = b`, and all that stands in a namespace or in `declare module`.
import type { Node } from 'oxc-parser';
import { WHOLE_MODULE, type ModuleBinding } from './binding.ts';

/** A binding with the syntax behind it. */
export interface WrittenBinding extends ModuleBinding {
  /** The statement or property of an export that is no declaration itself. */
  readonly place?: Node;
  /** For a CommonJS export whose value has no name: that value, or the object that has its accessors. */
  readonly value?: Node;
}

export interface WrittenBindings {
  readonly imports: readonly WrittenBinding[];
  readonly exports: readonly WrittenBinding[];
}

/** The names in `a`, `'a'` or `a.b.c`. */
function partsOf(node: Node): string[] {
  if (node.type === 'TSQualifiedName') return [...partsOf(node.left), node.right.name];
  return node.type === 'Literal' ? [String(node.value)] : node.type === 'Identifier' ? [node.name] : [];
}

export const keyName = (key: Node): string => partsOf(key)[0] ?? '';

export function namesInPattern(node: Node | null): string[] {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'ObjectPattern')
    return node.properties.flatMap((part) => namesInPattern(part.type === 'Property' ? part.value : part));
  if (node?.type === 'ArrayPattern') return node.elements.flatMap(namesInPattern);
  if (node?.type === 'RestElement') return namesInPattern(node.argument);
  return node?.type === 'AssignmentPattern' ? namesInPattern(node.left) : [];
}

export function namesDeclaredBy(node: Node | null): string[] {
  if (node?.type === 'ExportNamedDeclaration' || node?.type === 'ExportDefaultDeclaration')
    return namesDeclaredBy(node.declaration);
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesInPattern(id));
  if (!node || !('id' in node) || !node.id || /Expression$|^TS(Import|NamespaceExport)/.test(node.type)) return [];
  return node.id.type === 'Literal' || ('global' in node && node.global) ? [] : [keyName(node.id)];
}

function importsOfStatement(node: Node | null): ModuleBinding[] {
  if (node?.type === 'TSImportEqualsDeclaration') {
    const { id, moduleReference: target } = node;
    if (target.type === 'TSExternalModuleReference')
      return [{ name: id.name, path: WHOLE_MODULE, from: target.expression.value }];
    const [path = '', ...members] = partsOf(target);
    return [{ name: id.name, path, members }];
  }
  if (node?.type !== 'ImportDeclaration') return [];
  return node.specifiers.map((part) => {
    const isNamed = part.type === 'ImportSpecifier';
    const path = isNamed ? keyName(part.imported) : part.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    const isType = node.importKind === 'type' || (isNamed && part.importKind === 'type') || undefined;
    return { name: part.local.name, path, from: node.source.value, isType };
  });
}

function exportsOfStatement(place: Node): WrittenBinding[] {
  const defaultExport = (value: Node): WrittenBinding => {
    const [path = 'default'] = value.type === 'Identifier' ? [value.name] : namesDeclaredBy(value);
    return { name: 'default', path, place };
  };
  switch (place.type) {
    case 'ExportAllDeclaration':
      return [{ name: place.exported ? keyName(place.exported) : '*', path: '*', from: place.source.value, place }];
    case 'ExportNamedDeclaration':
      return [
        ...namesDeclaredBy(place).map((name) => ({ name, path: name })),
        ...importsOfStatement(place.declaration).map((alias) => ({ ...alias, place })),
        ...place.specifiers.map(({ exported, local }) => ({
          name: keyName(exported),
          path: keyName(local),
          from: place.source?.value,
          place,
        })),
      ];
    case 'ExportDefaultDeclaration':
      return [defaultExport(place.declaration)];
    case 'TSExportAssignment':
      return [{ ...defaultExport(place.expression), isWholeModule: true }];
    default:
      return [];
  }
}

/** Whether a statement exports without declaring. An ambient body that has one exports no more than it says. */
const listsExports = (node: Node): boolean =>
  /^(Export|TSExportAssignment)/.test(node.type) &&
  !('declaration' in node && /Declaration$|^TSDeclareFunction$/.test(node.declaration?.type ?? ''));

/** The bindings of a file's or a namespace's statements. With `mayBeAmbient`, those that are then implied too. */
export function bindingsOf(statements: readonly Node[], mayBeAmbient: boolean): WrittenBindings {
  // A file may import a type and declare a value of the same name. Then the name leads to the value.
  const declared = new Set(statements.flatMap(namesDeclaredBy));
  const imports = statements
    .flatMap((node) => importsOfStatement(node.type === 'ExportNamedDeclaration' ? node.declaration : node))
    .filter(({ name }) => !declared.has(name));
  const exports = statements.flatMap(exportsOfStatement);
  for (const { path } of exports) declared.delete(path);
  const implied = mayBeAmbient && !statements.some(listsExports) ? [...declared] : [];
  return { imports, exports: [...exports, ...implied.map((name) => ({ name, path: name, isAmbient: true }))] };
}

/** The `declare module 'name'` blocks, less those for a pattern. */
export const moduleBlocksIn = (statements: readonly Node[]): { from: string; inside: readonly Node[] }[] =>
  statements.flatMap((node) =>
    node.type === 'TSModuleDeclaration' && node.id.type === 'Literal' && !node.id.value.includes('*')
      ? { from: node.id.value, inside: node.body?.body ?? [] }
      : [],
  );
