// What each kind of node is called on a page, and which listing it goes into.
import { isTypeKind } from '../code/declaration.ts';
import type { Node } from '../model/node.ts';

/** The listing that each label goes into, in the order of a page. Any other label is that of a type. */
const LISTINGS: Readonly<Record<string, string>> = {
  module: 'Modules',
  package: 'Packages',
  namespace: 'Namespaces',
  'enum entry': 'Entries',
  constructor: 'Constructors',
  class: 'Types',
  constant: 'Constants',
  variable: 'Variables',
  property: 'Properties',
  field: 'Fields',
  function: 'Functions',
  method: 'Methods',
  're-export': 'Re-exports',
  'entry point': 'Entry points',
};
export const LISTING_ORDER = Object.values(LISTINGS);

const LABELS = new Map([
  ['root', 'module'],
  ['type', 'type alias'],
  ['entry', 'enum entry'],
  ['reexport', 're-export'],
]);

/** Whether a function or a property belongs to a Java or TypeScript type, where it has another name. */
export const isClassMember = ({ file, owner }: Node): boolean =>
  file?.dialect !== 'kotlin' && !!owner && isTypeKind(owner.kind) && owner.kind !== 'namespace';

function propertyLabel(node: Node): string {
  const { keyword, modifiers } = node.declaration!;
  const { dialect } = node.file!;
  if (dialect === 'kotlin') return modifiers.includes('const') ? 'constant' : 'property';
  if (dialect === 'typescript')
    return keyword === 'const' ? 'constant' : keyword === 'let' || keyword === 'var' ? 'variable' : 'property';
  const isImplied = node.owner!.kind === 'interface' || node.owner!.kind === 'annotation';
  return isImplied || (modifiers.includes('static') && modifiers.includes('final')) ? 'constant' : 'field';
}

/** The kind of a node as its language calls it, such as "method" or "constant". */
export function labelOf(node: Node): string {
  const { kind, owner, members } = node;
  if (kind === 'property') return propertyLabel(node);
  if (kind === 'function' && (isClassMember(node) || owner!.kind === 'property')) return 'method';
  if (kind === 'package' && members[0]?.file?.dialect === 'typescript') return 'entry point';
  return LABELS.get(kind) ?? kind;
}

export const listingOf = (node: Node): string => LISTINGS[labelOf(node)] ?? 'Types';

/** The name of a node's icon, which is its kind, except that a constant has one of its own. */
export const iconOf = (node: Node): string => (labelOf(node) === 'constant' ? 'constant' : node.kind);
