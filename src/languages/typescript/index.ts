import type { Node } from 'oxc-parser';
import type { SourceDeclaration, DeclarationKind, Parser, Span } from '../language.ts';
import { outlineWith, type StrictParse } from '../recover.ts';
import { bodySpan, functionBody, inside, lexiconOf, parseScript, unwrapped } from './parse.ts';
import { testsIn } from './tests.ts';

function nameOf(key: Node | null | undefined): string | undefined {
  if (key?.type === 'Identifier') return key.name;
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key?.type === 'TSQualifiedName') return `${nameOf(key.left)}.${key.right.name}`;
  return key?.type === 'Literal' && typeof key.value === 'string' ? key.value : undefined;
}

/** Adds what a list of statements or members declares. */
function collect(nodes: readonly Node[], parents: readonly string[], declarations: SourceDeclaration[]): void {
  let overloads: { name?: string; start: number } | undefined;

  function add(kind: DeclarationKind, name: string | undefined, span: Span, body?: Span, members?: Node[]): void {
    if (name === undefined) return;
    // A function and the overload signatures above it are one declaration.
    const earlier = overloads?.name === name ? overloads : undefined;
    if (earlier) declarations.pop();
    const start = earlier?.start ?? span.start;
    declarations.push({ kind, name, parents, start, end: span.end, body });
    overloads = kind === 'function' && !body ? { name, start } : undefined;
    if (members) collect(members, [...parents, name], declarations);
  }

  function addValue(name: string | undefined, span: Span, written: Node | null | undefined): void {
    const value = written && unwrapped(written);
    const body = functionBody(value);
    if (body) add('function', name, span, bodySpan(body));
    else if (value?.type === 'TSEmptyBodyFunctionExpression') add('function', name, span);
    else if (value?.type === 'ClassExpression') add('class', name, span, inside(value.body), value.body.body);
    else {
      const methods =
        value?.type === 'ObjectExpression'
          ? value.properties.filter((property) => property.type === 'Property' && functionBody(property.value))
          : [];
      add('property', name, span, value ? bodySpan(value) : undefined, methods);
    }
  }

  for (const outer of nodes) {
    const isExport = outer.type === 'ExportNamedDeclaration' || outer.type === 'ExportDefaultDeclaration';
    const node = isExport ? outer.declaration : outer;
    switch (node?.type) {
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        add('function', nameOf(node.id), outer, node.body ? inside(node.body) : undefined);
        break;
      case 'ClassDeclaration': {
        const start = Math.min(outer.start, node.decorators[0]?.start ?? Infinity);
        add('class', nameOf(node.id), { start, end: outer.end }, inside(node.body), node.body.body);
        break;
      }
      case 'TSInterfaceDeclaration':
      case 'TSEnumDeclaration':
        add(node.type === 'TSEnumDeclaration' ? 'class' : 'interface', node.id.name, outer, inside(node.body));
        break;
      case 'TSTypeAliasDeclaration':
        add('type', node.id.name, outer);
        break;
      case 'TSModuleDeclaration':
        if (node.body) add('object', nameOf(node.id), outer, inside(node.body), node.body.body);
        break;
      case 'VariableDeclaration':
        for (const declarator of node.declarations) {
          const [index, isShared] = [declarations.length, node.declarations.length > 1];
          addValue(nameOf(declarator.id), isShared ? declarator : outer, declarator.init);
          if (isShared && declarations[index]) declarations[index] = { ...declarations[index], keyword: node.kind };
        }
        break;
      case 'MethodDefinition':
      case 'TSAbstractMethodDefinition':
      case 'PropertyDefinition':
      case 'Property':
        if (!node.computed) addValue(nameOf(node.key), node, node.value);
        break;
    }
  }
}

function outlineStrictly(text: string, extension: string): ReturnType<StrictParse> {
  const result = parseScript(text, extension);
  if ('cause' in result) return result;
  const declarations: SourceDeclaration[] = [];
  collect(result.program.body, [], declarations);
  return {
    namespace: '',
    declarations: declarations.concat(testsIn(result.program, text)).sort((a, b) => a.start - b.start),
    comments: result.comments.map(({ start, end }) => ({ start, end })),
  };
}

export const typescript: Parser = {
  outline: (text, extension) => outlineWith((part) => outlineStrictly(part, extension), text, lexiconOf(extension)),
};
