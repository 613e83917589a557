import { parseSync, type Node } from 'oxc-parser';
import { tooDeep } from '../../languages/nesting.ts';
import { killsParser, langOf, TOO_DEEP } from '../../languages/typescript/parse.ts';
import { lineFinder } from '../../shared/lines.ts';
import { rawComment, type Binding, type CodeFacts, type Declaration, type RawComment } from './declaration.ts';
import {
  commentBefore,
  isModuleComment,
  keyOf,
  mergeOverloadsAndAccessors,
  type Script,
} from './typescript-declarations.ts';
import { declarationsOfStatement } from './typescript-statements.ts';

interface Body {
  readonly imports: Binding[];
  readonly exports: Binding[];
  readonly declarations: Declaration[];
}

function statementOf(script: Script, node: Node, start: number, isAmbient: boolean): Declaration[] {
  if (node.type !== 'TSModuleDeclaration') return declarationsOfStatement(script, node, start);
  if (node.kind === 'global' || node.id.type === 'Literal') return [];
  const ambient = isAmbient || node.declare;
  const { declarations, exports } = bodyOf(script, node.body?.body ?? [], ambient);
  const exported = new Set(exports.map(({ path }) => path));
  const members = declarations.map((one): Declaration =>
    ambient || exported.has(one.name) ? one : { ...one, visibility: 'private' },
  );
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
    .reduceRight((inner, name) => [{ ...base, name, comment, members: inner }], members);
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
      exports.push({ name: 'default', path: path ?? 'default', ...placeOf(node) });
      if (path !== undefined) continue;
      const shape = { modifiers: [], annotations: [], keyword: 'const', isInferred: true };
      declarations.push({ kind: 'property', name: 'default', visibility: 'public', ...placeOf(node), ...shape });
    } else add(node, node.start);
  }
  return { imports, exports, declarations: mergeOverloadsAndAccessors(declarations) };
}

export function readTypeScript(text: string, extension: string): CodeFacts {
  const lineOf = lineFinder(text);
  const empty = { dialect: 'typescript', namespace: '', imports: [], declarations: [] } as const;
  const deep = tooDeep(text)?.parseErrors[0] ?? (killsParser(text, langOf(extension)) ? TOO_DEEP : undefined);
  if (deep) return { ...empty, parseError: { line: lineOf(deep.offset), cause: deep.cause } };
  const parse = (lang: 'ts' | 'tsx' | 'jsx' | 'dts'): ReturnType<typeof parseSync> =>
    parseSync('source', text, { lang, sourceType: 'module', preserveParens: false });
  const plain = parse(langOf(extension));
  // Facts are cached by the last extension alone, so a .d.ts file has to be recognised by its text.
  const ambient = plain.errors.length > 0 && extension.endsWith('ts') ? parse('dts') : undefined;
  const { program, comments, errors } = ambient?.errors.length === 0 ? ambient : plain;
  const head = comments.find(({ type, value }) => type === 'Block' && value.startsWith('*') && isModuleComment(value));
  const [error] = errors;
  return {
    ...empty,
    ...bodyOf({ text, comments, lineOf }, program.body, ambient?.errors.length === 0),
    comment: head && rawComment(text.slice(head.start, head.end), lineOf(head.start)),
    parseError: error && {
      line: lineOf(error.labels[0]?.start ?? 0),
      cause: `there is a syntax error (${error.message})`,
    },
  };
}
