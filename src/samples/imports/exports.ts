// What a script exports, and where each export comes from.
import { statementsOf } from '../syntax/statements.ts';
import { isGroup, shapeOf, splitAt, type Nodes, type SyntaxTree } from '../syntax/tree.ts';
import { renamingsIn, requiredBy, scriptImports, unquoted } from './parse-script.ts';

/**
 * `exported` is `*` for `export *`, and `=` for the value of `module.exports`. With `from`, `name` is a name of that
 * module, or `*` for all of it; without, it is a name of this file.
 */
export interface Exported {
  readonly exported: string;
  readonly name: string;
  readonly from?: string;
}

const MODIFIER = /^(?:declare|abstract|async|const|let|var|function|\*|class|interface|type|enum|namespace|module)$/;

/** The export of a value, which is known by its name if it is one, and otherwise by the export's own. */
function valueAs(exported: string, value: Nodes): Exported {
  const required = requiredBy(value);
  if (required) return { exported, name: required.name, from: unquoted(required.path) };
  return { exported, name: value.length === 1 && value[0]!.kind === 'word' ? value[0]!.text : exported };
}

function declared(nodes: Nodes): string[] {
  const at = nodes.findIndex(({ text }, i) => !MODIFIER.test(text) || /^[=:]$/.test(nodes[i + 1]?.text ?? ''));
  const isVariable = /^(?:const|let|var)$/.test(nodes[at - 1]?.text ?? '');
  const targets = isVariable ? splitAt(nodes.slice(at), ',').map((part) => part[0]!) : nodes.slice(at, at + 1);
  return targets.flatMap((node) => {
    if (node.kind === 'group') return node.text === '(' ? [] : renamingsIn(node).map(({ local }) => local);
    return node.kind === 'word' && at > 0 ? node.text : [];
  });
}

function moduleExports(statement: Nodes): Exported[] {
  const nodes = statement.slice(statement[1]?.text === 'type' && statement[2]?.kind !== 'word' ? 2 : 1);
  const [first, second] = nodes;
  const at = nodes.findIndex(({ text }, i) => text === 'from' && nodes[i + 1]?.kind === 'string');
  const from = at < 0 ? undefined : unquoted(nodes[at + 1]!);
  if (isGroup(first, '{')) return renamingsIn(first).map(({ name, local }) => ({ exported: local, name, from }));
  if (first?.text === '*')
    return [{ exported: second?.text === 'as' && nodes[2] ? unquoted(nodes[2]) : '*', name: '*', from }];
  if (first?.text === '=') return [valueAs('=', nodes.slice(1))];
  if (first?.text !== 'default') return declared(nodes).map((name) => ({ exported: name, name }));
  const [name] = declared(nodes.slice(1));
  return [name ? { exported: 'default', name } : valueAs('default', nodes.slice(1))];
}

function commonJsExports(statement: Nodes): Exported[] {
  const parts = splitAt(statement, '=');
  const value = parts.pop()!;
  return parts.flatMap((target) => {
    const shape = shapeOf(target);
    const member = /^(?:module\.)?exports\.([\w$]+)$/.exec(shape)?.[1];
    if (member) return valueAs(member, value);
    if (shape !== 'module.exports') return [];
    if (!isGroup(value[0], '{')) return valueAs('=', value);
    return splitAt(value[0].children, ',').map(([key, ...rest]) => {
      if (key!.text === '...') return valueAs('*', rest);
      return valueAs(unquoted(key!), rest[0]?.text === ':' ? rest.slice(1) : [key!]);
    });
  });
}

export function exportsOf(tree: SyntaxTree): Exported[] {
  const statements = statementsOf(tree, tree.nodes);
  const imported = new Map(statements.flatMap(scriptImports).map((one) => [one.local, one]));
  return statements
    .flatMap(({ nodes }) => {
      // A decorator may stand before the keyword.
      const at = nodes[0]!.text === '@' ? nodes.findIndex(({ text }) => text === 'export') : 0;
      return nodes[at]?.text === 'export' ? moduleExports(nodes.slice(at)) : commonJsExports(nodes);
    })
    .map((one) => {
      const origin = one.from === undefined ? imported.get(one.name) : undefined;
      return origin ? { exported: one.exported, name: origin.name, from: origin.from } : one;
    });
}
