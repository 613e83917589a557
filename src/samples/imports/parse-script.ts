// The imports of TypeScript and JavaScript, `require` included.
import type { SyntaxStatement } from '../syntax/statements.ts';
import { isGroup, shapeOf, splitAt, type SyntaxNode, type Nodes } from '../syntax/tree.ts';
import type { Imported } from './imported.ts';

export const unquoted = ({ kind, text }: SyntaxNode): string => (kind === 'string' ? text.slice(1, -1) : text);

interface Renaming {
  readonly name: string;
  readonly local: string;
  readonly isType: boolean;
}

/** The entries of `{ a, b as c, type D }`, or of the pattern `{ a, b: c }`. */
export function renamingsIn({ children }: SyntaxNode): Renaming[] {
  return splitAt(children, ',').flatMap((entry) => {
    const isType = entry[0]!.text === 'type' && entry.length % 2 === 0;
    const [name, link, local = name] = entry.slice(isType ? 1 : 0);
    if (local!.kind === 'group' || (link && !/^(?:as|:)$/.test(link.text))) return [];
    return { name: unquoted(name!), local: unquoted(local!), isType };
  });
}

/** The module and the member that `require('a')` or `require('a').b` gives. */
export function requiredBy(nodes: Nodes): { path: SyntaxNode; name: string } | undefined {
  const path = nodes[1]?.children[0];
  if (!/^require\(\)(?:\.[\w$]+)?$/.test(shapeOf(nodes)) || path?.kind !== 'string') return undefined;
  return { path, name: nodes[3]?.text ?? '*' };
}

function required({ nodes: [keyword, ...rest], semicolon }: SyntaxStatement): Imported[] {
  return splitAt(rest, ',').flatMap(([target, equals, ...value]) => {
    const found = equals?.text === '=' ? requiredBy(value) : undefined;
    if (!found) return [];
    const style = { keyword: keyword!.text, quote: found.path.text[0]!, semicolon: semicolon ? ';' : '' };
    const common = { from: unquoted(found.path), form: 'require', style };
    if (target!.kind === 'word') return { ...common, name: found.name, local: target!.text };
    if (!isGroup(target, '{') || found.name !== '*') return [];
    return renamingsIn(target).map(({ name, local }) => ({ ...common, name, local }));
  });
}

/** What one statement imports. An import that binds no name gives nothing. */
export function scriptImports(statement: SyntaxStatement): Imported[] {
  const { nodes, semicolon } = statement;
  const first = nodes[0]!.text;
  if (/^(?:const|let|var)$/.test(first) || (first === 'import' && nodes[2]?.text === '=')) return required(statement);
  const at = nodes.findIndex(({ text }, i) => text === 'from' && nodes[i + 1]?.kind === 'string');
  if (first !== 'import' || at < 0) return [];
  const path = nodes[at + 1]!;
  const isAllTypes = nodes[1]!.text === 'type' && at > 2 && nodes[2]!.text !== ',';
  const style = { keyword: 'import', quote: path.text[0]!, semicolon: semicolon ? ';' : '' };
  const renamings = splitAt(nodes.slice(isAllTypes ? 2 : 1, at), ',').flatMap((part): Renaming[] => {
    if (isGroup(part[0], '{')) return renamingsIn(part[0]);
    return [{ name: part[0]!.text === '*' ? '*' : 'default', local: part.at(-1)!.text, isType: false }];
  });
  const hasAttributes = isGroup(nodes[at + 3], '{');
  return renamings.map(({ name, local, isType }) => ({
    from: unquoted(path),
    name,
    local,
    form: isAllTypes || isType ? 'type' : hasAttributes ? 'json' : undefined,
    style,
  }));
}
