import { append } from '../../shared/groups.ts';
import type { Declaration, Kind } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';

export type DetailKind =
  'parameter' | 'typeParameter' | 'receiver' | 'supertype' | 'valueType' | 'annotationUse' | 'modifier';

export type NodeKind = 'root' | 'module' | 'package' | Kind | DetailKind;

/** Each relation with its back reference. */
export const BACK = {
  supertype: 'inheritor',
  inheritor: 'supertype',
  receiver: 'extension',
  extension: 'receiver',
  overrides: 'overriddenBy',
  overriddenBy: 'overrides',
  /** From a second export of a TypeScript symbol to the first. */
  original: 'repeat',
  repeat: 'original',
  see: 'seenFrom',
  seenFrom: 'see',
} as const;

export type Relation = keyof typeof BACK;

/** One place where a symbol is declared. `expect` and `actual` give a symbol several. */
export interface Written {
  readonly declaration: Declaration;
  readonly file: LinkedFile;
}

const NONE: readonly never[] = [];

/** A node of the documentation model. It is made by its owner, so Members and Details are trees by construction. */
export class Node {
  /** Hidden nodes stay in the model, as shown ones inherit from them and link to them. */
  isShown = false;
  /** The `expect` first. Empty for a Detail, a package or a module. */
  written: readonly Written[] = NONE;
  private memberList?: Node[];
  private detailList?: Node[];
  private byName?: Map<string, Node[]>;
  private linked?: Map<Relation, Node[]>;

  private constructor(
    readonly kind: NodeKind,
    readonly name: string,
    /** The back reference of a Member or a Detail. */
    readonly owner?: Node,
    readonly isDetail = false,
  ) {}

  static root(): Node {
    return new Node('root', '');
  }

  get members(): readonly Node[] {
    return this.memberList ?? NONE;
  }

  get details(): readonly Node[] {
    return this.detailList ?? NONE;
  }

  get declaration(): Declaration | undefined {
    return this.written[0]?.declaration;
  }

  get file(): LinkedFile | undefined {
    return this.written[0]?.file;
  }

  addMember(kind: 'module' | 'package' | Kind, name: string): Node {
    if (this.isDetail) throw new Error(`the detail ${this.name} cannot have members`);
    const member = new Node(kind, name, this);
    (this.memberList ??= []).push(member);
    append((this.byName ??= new Map()), name, member);
    return member;
  }

  addDetail(kind: DetailKind, name: string): Node {
    const detail = new Node(kind, name, this, true);
    (this.detailList ??= []).push(detail);
    return detail;
  }

  link(relation: Relation, target: Node): void {
    // A node has few links of its own making, however many lead back to it.
    if (this.links(relation).includes(target)) return;
    append((this.linked ??= new Map()), relation, target);
    append((target.linked ??= new Map()), BACK[relation], this);
  }

  links(relation: Relation): readonly Node[] {
    return this.linked?.get(relation) ?? NONE;
  }

  named(name: string): readonly Node[] {
    return this.byName?.get(name) ?? NONE;
  }
}

/** The node and its owners, innermost first. */
export function scopesOf(node: Node): Node[] {
  const scopes: Node[] = [];
  for (let at: Node | undefined = node; at; at = at.owner) scopes.push(at);
  return scopes;
}

export const moduleOf = (node: Node): Node => scopesOf(node).at(-2) ?? node;

export function qualifiedName(node: Node): string {
  const outer = node.owner && node.kind !== 'package' && node.kind !== 'module' ? qualifiedName(node.owner) : '';
  return outer ? `${outer}.${node.name}` : node.name;
}

/** Every Member under a node, owners first. */
export function descendants(node: Node, into: Node[] = []): Node[] {
  for (const member of node.members) {
    into.push(member);
    descendants(member, into);
  }
  return into;
}

/** All that a relation reaches, nearest first. Sources that do not compile can hold a cycle. */
export function reachedBy(node: Node, relation: Relation): readonly Node[] {
  if (node.links(relation).length === 0) return NONE;
  const reached = new Set([node]);
  for (const one of reached) for (const next of one.links(relation)) reached.add(next);
  return [...reached].slice(1);
}

export const isCompanion = (node: Node): boolean => node.declaration?.modifiers.includes('companion') ?? false;

/** Where a link leads. */
export type Target =
  { readonly node: Node; readonly url?: undefined } | { readonly url: string; readonly node?: undefined };
