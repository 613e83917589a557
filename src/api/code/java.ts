import type { Node } from 'web-tree-sitter';
import { JAVA } from '../../languages/lexer/lexicons.ts';
import { tooDeep } from '../../languages/nesting.ts';
import { childOfType, childrenOf, field, firstError, loadGrammar } from '../../languages/tree-sitter/grammar.ts';
import { fencesIn, rewriteAround } from '../../markdown/fences.ts';
import { lineAt, withoutIndent } from '../../shared/lines.ts';
import { once } from '../../shared/once.ts';
import {
  IMPLICIT_CONSTRUCTOR,
  isDocComment,
  lastPart,
  oneLine,
  PLAIN,
  rawComment,
  type Binding,
  type CodeFacts,
  type Declaration,
  type Kind,
  type Parameter,
  type RawComment,
  type Supertype,
  type TypeParameter,
  type Visibility,
} from './declaration.ts';

const KINDS: Readonly<Record<string, Kind>> = {
  class_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
  annotation_type_declaration: 'annotation',
  method_declaration: 'function',
  annotation_type_element_declaration: 'function',
  constructor_declaration: 'constructor',
  compact_constructor_declaration: 'constructor',
  field_declaration: 'property',
  constant_declaration: 'property',
  enum_constant: 'entry',
};

const COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\*[^]*?\*\/|\/\/.*/g;
/** Most nodes are one word or a simple type, which needs no tidying. */
const UNTIDY = /[\s/]/;
function textOf(node: Node | undefined): string {
  const text = node?.text ?? '';
  return UNTIDY.test(text) ? oneLine(text.replace(COMMENT, '$1')) : text;
}

const partsOf = (node: Node | undefined): Node[] => childrenOf(node).filter((child) => !child.type.endsWith('comment'));
const prefixOf = (node: Node): string[] =>
  (childOfType(node, 'modifiers')?.children ?? []).map((child) => textOf(child ?? undefined)).filter(Boolean);
const typesIn = (node: Node | undefined): string[] => partsOf(childOfType(node, 'type_list') ?? node).map(textOf);

function parameterOf(node: Node): Parameter {
  const prefix = prefixOf(node).filter((word) => word !== 'final');
  if (node.type === 'spread_parameter') {
    const parts = partsOf(node).filter((part) => part.type !== 'modifiers');
    return { name: textOf(parts.at(-1)), type: textOf(parts[0]), prefix, isRest: true };
  }
  const type = textOf(field(node, 'type')) + textOf(field(node, 'dimensions'));
  return { name: textOf(field(node, 'name')), type, prefix };
}

const typeParameterOf = (node: Node): TypeParameter => ({
  name: textOf(childOfType(node, 'type_identifier', 'identifier')),
  bounds: typesIn(childOfType(node, 'type_bound')),
});

/** The members that the compiler supplies, and that callers use like any other. */
function implicitMembers(owner: Declaration, written: readonly Declaration[]): Declaration[] {
  const { kind, name, line, visibility, parameters = [] } = owner;
  const base = { ...PLAIN, kind: 'function', line, modifiers: ['public'], parameters: [], origin: 'implicit' } as const;
  const typesOf = (list: readonly Parameter[] = []): string => list.map(({ type }) => type).join();
  if (kind === 'enum') {
    const method = { ...base, modifiers: ['public', 'static'] };
    return [
      { ...method, name: 'values', type: `${name}[]` },
      { ...method, name: 'valueOf', parameters: [{ name: 'name', type: 'String' }], type: name },
    ];
  }
  const constructors = written.filter((member) => member.kind === 'constructor');
  const lacksConstructor =
    kind === 'record'
      ? !constructors.some((constructor) => typesOf(constructor.parameters) === typesOf(parameters))
      : kind === 'class' && constructors.length === 0;
  const modifiers = visibility === 'package' ? [] : [visibility!];
  const accessors = parameters
    .filter((component) => !written.some((member) => member.name === component.name && member.parameters?.length === 0))
    .map(({ name, type, isRest }) => ({ ...base, name, type: isRest ? `${type}[]` : type }));
  const constructor = { ...IMPLICIT_CONSTRUCTOR, name, line, visibility, modifiers, parameters };
  return lacksConstructor ? [constructor, ...accessors] : accessors;
}

/** A literal, or operators over literals and other constants. */
const isConstantExpression = (value: Node, type: string): boolean =>
  /^(?!class|null).*literal$|^(true|false|unary_expression)$/.test(value.type) ||
  (/^([a-z]+|String)$/.test(type) &&
    /^(binary|parenthesized|cast)_expression$/.test(value.type) &&
    value.descendantsOfType(['method_invocation', 'object_creation_expression', 'array_access']).length === 0);

function declarationsOf(node: Node, kind: Kind, comment: RawComment | undefined, owner?: Declaration): Declaration[] {
  const prefix = prefixOf(node);
  const modifiers = prefix.filter((word) => !word.startsWith('@'));
  const stated = modifiers.find((word): word is Visibility => /^(public|protected|private)$/.test(word));
  const isOpen = kind === 'entry' || owner?.kind === 'interface' || owner?.kind === 'annotation';
  const named = (declared: Node): Pick<Declaration, 'name' | 'line' | 'type'> => ({
    name: textOf(field(declared, 'name')),
    line: (field(declared, 'name') ?? declared).startPosition.row + 1,
    type: textOf(field(node, 'type')) + textOf(field(declared, 'dimensions')) || undefined,
  });
  const base = {
    kind,
    visibility:
      stated ?? (isOpen ? 'public' : kind === 'constructor' && owner?.kind === 'enum' ? 'private' : 'package'),
    modifiers,
    annotations: prefix.filter((word) => word.startsWith('@')),
    comment,
  } as const;
  const parts = partsOf(node);
  if (kind === 'property') {
    const isConstant = isOpen || (modifiers.includes('static') && modifiers.includes('final'));
    return parts
      .filter((part) => part.type === 'variable_declarator')
      .map((variable) => {
        const value = field(variable, 'value');
        const isPlain = isConstant && value && isConstantExpression(value, textOf(field(node, 'type')));
        return { ...base, ...named(variable), value: isPlain ? textOf(value) : undefined };
      });
  }
  const part = (type: string): Node | undefined => parts.find((child) => child.type === type);
  const listed = (type: string): string[] | undefined => part(type) && typesIn(part(type));
  const written = partsOf(part('formal_parameters')).filter((parameter) => parameter.type !== 'receiver_parameter');
  const isCallable = kind === 'function' || kind === 'constructor' || kind === 'record';
  const declaration: Declaration = {
    ...base,
    ...named(node),
    typeParameters: part('type_parameters') && partsOf(part('type_parameters')).map(typeParameterOf),
    parameters: node.type.startsWith('compact') ? owner?.parameters : isCallable ? written.map(parameterOf) : undefined,
    value: kind === 'function' ? textOf(field(node, 'value')) || undefined : undefined,
    throws: listed('throws'),
    permits: listed('permits'),
  };
  if (kind === 'function' || kind === 'constructor' || kind === 'entry') return [declaration];
  const members = membersOf(childrenOf(field(node, 'body')), declaration);
  const related = (clause: string, relation: Supertype['relation']): Supertype[] =>
    (listed(clause) ?? []).map((type) => ({ type, relation }));
  const supertypes = [
    ...related('superclass', 'extends'),
    ...related('extends_interfaces', 'extends'),
    ...related('super_interfaces', 'implements'),
  ];
  return [{ ...declaration, supertypes, members: [...members, ...implicitMembers(declaration, members)] }];
}

const SPAN_OR_MEMBER_LINK =
  /(`+)[^]*?\1|(?<!\w)(?:\[([^[\]]+)\])?\[([\w./]*#\w+(?:\((?:[^()\\\]]|\\.)*\))?)\](?![(:[])/g;

/** In a `///` comment, `[Type#member(int)]` is a link. The Markdown reader knows that form only as `{@link}`. */
const withLinkTags = (markdown: string): string =>
  rewriteAround(markdown, fencesIn(markdown, 'comment'), {
    prose: (prose) =>
      prose.replace(SPAN_OR_MEMBER_LINK, (all, _ticks, label = '', reference?: string) =>
        reference ? `{@link ${reference.replaceAll('\\', '')} ${label}}` : all,
      ),
  });

/** The doc comment among the comments that come before `nodes[at]`: the last block comment or run of `///` lines. */
function commentBeforeNode(nodes: readonly Node[], at: number): RawComment | undefined {
  for (let i = at - 1; nodes[i]?.type.endsWith('comment'); i--) {
    const { text, startPosition } = nodes[i]!;
    if (isDocComment(text)) return rawComment(text, startPosition.row + 1);
    if (!text.startsWith('///')) continue;
    const lines: string[] = [];
    for (; nodes[i]?.text.startsWith('///') && nodes[i]!.startPosition.row === startPosition.row - lines.length; i--)
      lines.unshift(nodes[i]!.text.slice(3));
    // A row of slashes is a divider, not a comment.
    if (lines.some((line) => line.startsWith('/'))) return undefined;
    const markdown = withoutIndent(lines).join('\n');
    return { text: withLinkTags(markdown), line: startPosition.row + 2 - lines.length, style: 'markdown' };
  }
  return undefined;
}

function membersOf(nodes: readonly Node[], owner?: Declaration): Declaration[] {
  return nodes.flatMap((node, at) => {
    const { type } = node;
    if (type === 'enum_body_declarations') return membersOf(childrenOf(node), owner);
    return KINDS[type] ? declarationsOf(node, KINDS[type], commentBeforeNode(nodes, at), owner) : [];
  });
}

function importOf(node: Node): Binding {
  const path = textOf(childOfType(node, 'scoped_identifier', 'identifier'));
  return { name: childOfType(node, 'asterisk') ? '*' : lastPart(path), path };
}

const exportedPackagesOf = (module: Node | undefined): string[] | undefined =>
  module && [...textOf(module).matchAll(/\bexports ([^\s;]+) ?;/g)].map(([, name]) => name!);

const javaGrammar = once(() => loadGrammar('java'));

export async function readJava(text: string): Promise<CodeFacts> {
  const failed = ({ offset, cause }: { offset: number; cause: string }): CodeFacts => ({
    dialect: 'java',
    namespace: '',
    imports: [],
    declarations: [],
    parseError: { line: lineAt(text, offset), cause },
  });
  const deep = tooDeep(text, JAVA);
  if (deep) return failed(deep);
  return (await javaGrammar())(`${text}\n`, (root) => {
    // Past an error, tree-sitter's guess at the structure can put a member in the wrong class.
    if (root.hasError) return failed(firstError(root));
    const nodes = childrenOf(root);
    const at = nodes.findIndex((node) => node.type === 'package_declaration');
    const declarations = membersOf(nodes);
    return {
      dialect: 'java',
      namespace: textOf(childOfType(nodes[at], 'scoped_identifier', 'identifier')),
      imports: nodes.filter((node) => node.type === 'import_declaration').map(importOf),
      comment: declarations.length === 0 ? commentBeforeNode(nodes, at) : undefined,
      exportedPackages: exportedPackagesOf(childOfType(root, 'module_declaration')),
      declarations,
    };
  });
}
