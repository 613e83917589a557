import type { Node, ParseResult } from 'oxc-parser';
import type { Span } from '../../languages/language.ts';
import { tooDeep } from '../../languages/nesting.ts';
import { parseWithOxc } from '../../languages/typescript/oxc.ts';
import { killsParser, langOf, TOO_DEEP } from '../../languages/typescript/parse.ts';
import { countWhile, lineFinder } from '../../shared/lines.ts';
import { readAssignments, type Body } from './commonjs.ts';
import { rawComment, type CodeFacts, type Declaration, type RawComment } from './declaration.ts';
import { definesTypes, typeDefinitionsIn, withJsDocTypes } from './jsdoc.ts';
import { mergeOverloadsAndAccessors } from './typescript-declarations.ts';
import { orUndefined } from './typescript-inner-comments.ts';
import { declarationsOfStatement } from './typescript-statements.ts';
import { commentBefore, isModuleComment, keyOf, type Script } from './typescript-text.ts';

const isExportList = (node: Node): boolean =>
  node.type === 'TSExportAssignment' || (node.type === 'ExportNamedDeclaration' && !node.declaration);

function statementOf(script: Script, node: Node, start: number, isAmbient: boolean): Declaration[] {
  if (node.type !== 'TSModuleDeclaration') return declarationsOfStatement(script, node, start);
  if (node.kind === 'global' || node.id.type === 'Literal') return [];
  const ambient = isAmbient || node.declare;
  const { declarations, exports } = bodyOf(script, node.body?.body ?? [], ambient);
  // In an ambient namespace everything is exported, unless it has an export list.
  const exportsAll = ambient && !node.body?.body.some(isExportList);
  const members = declarations.flatMap((one): Declaration[] => {
    const names = new Set(exports.filter(({ path, from }) => path === one.name && !from).map(({ name }) => name));
    return names.size > 0
      ? [...names].map((name) => ({ ...one, name }))
      : [exportsAll ? one : { ...one, visibility: 'private' }];
  });
  const outer = exports.filter(({ path }) => !declarations.some(({ name }) => name === path));
  const base = {
    kind: 'namespace',
    line: script.lineOf(start),
    visibility: 'public',
    modifiers: [],
    annotations: [],
  } as const;
  const comment = commentBefore(script, start);
  return keyOf(script, node.id)
    .split('.')
    .reduceRight(
      (inner, name) => [
        { ...base, name, comment, members: inner, exports: inner === members ? orUndefined(outer) : undefined },
      ],
      members,
    );
}

function bodyOf(script: Script, statements: readonly Node[], isAmbient: boolean): Body {
  const { imports, exports, declarations }: Body = { imports: [], exports: [], declarations: [] };
  const add = (node: Node, start: number): Declaration[] => {
    const found = statementOf(script, node, start, isAmbient);
    declarations.push(...found);
    return found;
  };
  const placeOf = ({ start }: Node): { line: number; comment?: RawComment } => ({
    line: script.lineOf(start),
    comment: commentBefore(script, start),
  });
  for (const node of statements) {
    if (node.type === 'ImportDeclaration') {
      for (const one of node.specifiers) {
        const path =
          one.type === 'ImportSpecifier'
            ? keyOf(script, one.imported)
            : one.type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        imports.push({ name: one.local.name, path, from: node.source.value });
      }
    } else if (node.type === 'ExportAllDeclaration') {
      const name = node.exported ? keyOf(script, node.exported) : '*';
      exports.push({ name, path: '*', from: node.source.value, ...placeOf(node) });
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { name } of node.declaration ? add(node.declaration, node.start) : [])
        exports.push({ name, path: name });
      for (const { exported, local } of node.specifiers)
        exports.push({
          name: keyOf(script, exported),
          path: keyOf(script, local),
          from: node.source?.value,
          ...placeOf(node),
        });
    } else if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment') {
      const value = node.type === 'TSExportAssignment' ? node.expression : node.declaration;
      const path = value.type === 'Identifier' ? value.name : add(value, node.start)[0]?.name;
      const isWholeModule = node.type === 'TSExportAssignment' || undefined;
      exports.push({ name: 'default', path: path ?? 'default', isWholeModule, ...placeOf(node) });
      if (path !== undefined) continue;
      const shape = { modifiers: [], annotations: [], keyword: 'const', isInferred: true };
      declarations.push({ kind: 'property', name: 'default', visibility: 'public', ...placeOf(node), ...shape });
    } else add(node, node.start);
  }
  return { imports, exports, declarations: withoutEnumAliases(mergeOverloadsAndAccessors(declarations)) };
}

/** An object with `@enum` usually has a type alias of the same name, and the two are one enum. */
function withoutEnumAliases(declarations: Declaration[]): Declaration[] {
  const enums = new Set(declarations.filter(({ kind }) => kind === 'enum').map(({ name }) => name));
  return declarations.filter(({ kind, name }) => kind !== 'type' || !enums.has(name));
}

/** Adds what only JavaScript declares: CommonJS exports, and the types in JSDoc comments. */
function withJavaScript(script: Script, statements: readonly Node[], body: Body): Body {
  readAssignments(script, statements, body);
  const { text, comments, lineOf } = script;
  const isTopLevel = ({ start }: Span): boolean =>
    (statements[countWhile(statements, (one) => one.start < start) - 1]?.end ?? 0) <= start;
  const types = comments
    .filter((one) => one.value.startsWith('*') && definesTypes(one.value) && isTopLevel(one))
    .flatMap(({ start, end }) => typeDefinitionsIn(rawComment(text.slice(start, end), lineOf(start))));
  for (const type of types) {
    // `@typedef {import('./a.js').B} B` is how JSDoc re-exports a type.
    const [, from, path] = /^import\(['"]([^'"]+)['"]\)\.([\w$]+)$/.exec(type.type!) ?? [];
    if (path) body.imports.push({ name: type.name, path, from });
    else body.declarations.push(type);
    body.exports.push({ name: type.name, path: type.name });
  }
  return { ...body, declarations: body.declarations.map(withJsDocTypes) };
}

/**
 * Reads the `declare module 'name'` blocks. In a module they add to another one. A file that is no module itself, and
 * has one such block, describes a package with it.
 */
function withModuleBlocks(
  script: Script,
  statements: readonly Node[],
  body: Body,
): Body & Pick<CodeFacts, 'augmentations'> {
  const blocks = statements.flatMap((node) =>
    node.type === 'TSModuleDeclaration' && node.id.type === 'Literal' && !node.id.value.includes('*')
      ? { from: node.id.value, inside: (node.body?.body ?? []) as readonly Node[] }
      : [],
  );
  if (blocks.length === 1 && body.imports.length + body.exports.length === 0 && !statements.some(isExportList)) {
    const { inside } = blocks[0]!;
    const own = bodyOf(script, inside, true);
    const names = inside.some(isExportList) ? [] : own.declarations.map(({ name }) => name);
    const implied = names.filter((name) => !own.exports.some(({ path }) => path === name));
    return {
      imports: own.imports,
      exports: [...own.exports, ...implied.map((name) => ({ name, path: name }))],
      declarations: [...body.declarations, ...own.declarations],
    };
  }
  const augmentations = blocks.map(({ from, inside }) => ({
    from,
    declarations: bodyOf(script, inside, true).declarations.filter(({ kind }) => kind === 'interface'),
  }));
  return { ...body, augmentations: orUndefined(augmentations) };
}

export function readTypeScript(text: string, extension: string): CodeFacts {
  const lineOf = lineFinder(text);
  const empty = { dialect: 'typescript', namespace: '', imports: [], declarations: [] } as const;
  const deep =
    tooDeep(text, extension)?.parseErrors[0] ?? (killsParser(text, langOf(extension)) ? TOO_DEEP : undefined);
  if (deep) return { ...empty, parseError: { line: lineOf(deep.offset), cause: deep.cause } };
  const parse = (lang: 'ts' | 'tsx' | 'jsx' | 'dts', sourceType: 'module' | 'commonjs' = 'module'): ParseResult =>
    parseWithOxc('source', text, { lang, sourceType, preserveParens: false });
  const asModule = parse(langOf(extension));
  // CommonJS allows what a module does not, such as `return` at the top level.
  const asScript = asModule.errors.length > 0 && extension.includes('j') ? parse('jsx', 'commonjs') : undefined;
  const plain = asScript?.errors.length === 0 ? asScript : asModule;
  // Facts are cached by the last extension alone, so a .d.ts file has to be recognised by its text.
  const ambient = plain.errors.length > 0 && extension.endsWith('ts') ? parse('dts') : undefined;
  const { program, comments, errors } = ambient?.errors.length === 0 ? ambient : plain;
  const head = comments.find(({ type, value }) => type === 'Block' && value.startsWith('*') && isModuleComment(value));
  const [error] = errors;
  const script = { text, comments, lineOf };
  const body = bodyOf(script, program.body, ambient?.errors.length === 0);
  return {
    ...empty,
    ...(extension.includes('j')
      ? withJavaScript(script, program.body, body)
      : withModuleBlocks(script, program.body, body)),
    comment: head && rawComment(text.slice(head.start, head.end), lineOf(head.start)),
    parseError: error && {
      line: lineOf(error.labels[0]?.start ?? 0),
      cause: `there is a syntax error (${error.message})`,
    },
  };
}
