import { append, reachable } from '../../shared/groups.ts';
import type { Declaration, Kind } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';

export type DetailKind =
  'parameter' | 'typeParameter' | 'receiver' | 'supertype' | 'valueType' | 'annotationUse' | 'modifier';

export type NodeKind = 'root' | 'module' | 'package' | Kind | DetailKind;

/** Each relation between nodes, with the relation that leads back. */
export const INVERSE_RELATIONS = {
  supertype: 'inheritor',
  inheritor: 'supertype',
  receiver: 'extension',
  extension: 'receiver',
  overrides: 'overriddenBy',
  overriddenBy: 'overrides',
  /** From a second export of a TypeScript symbol to the first. */
  original: 'repeat',
  repeat: 'original',
  /** From a type alias to each type whose members it has. */
  aliasOf: 'alias',
  alias: 'aliasOf',
  /** From a top-level declaration to its Gradle or Maven module. */
  declaredIn: 'declares',
  declares: 'declaredIn',
  see: 'seenFrom',
  seenFrom: 'see',
} as const;

export type Relation = keyof typeof INVERSE_RELATIONS;

/** One place where a symbol is declared. `expect` and `actual` give a symbol several. */
export interface Occurrence {
  readonly declaration: Declaration;
  readonly file: LinkedFile;
}

const NONE: readonly never[] = [];

/**
 * A node of the documentation model. Each is created by its owner, so the nodes always form a tree. A member is a
 * declaration, package or module; a detail is a part of a signature, such as a parameter.
 */
export class Node {
  /** Hidden nodes stay in the model, because shown ones inherit from them and link to them. */
  isShown = false;
  /** True for a wildcard's entry point or a build's module. Any other node gets first choice of an address. */
  isSecondary = false;
  /** Where the symbol is declared, with the `expect` first. Empty for a detail, a package or a module. */
  occurrences: readonly Occurrence[] = NONE;
  private memberList?: Node[];
  private detailList?: Node[];
  private byName?: Map<string, Node[]>;
  private companionList?: readonly Node[];
  private linked?: Map<Relation, Node[]>;

  private constructor(
    readonly kind: NodeKind,
    readonly name: string,
    /** The node that this one is a member or a detail of. */
    readonly owner?: Node,
    readonly isDetail = false,
  ) {}

  static root(): Node {
    return new Node('root', '');
  }

  get members(): readonly Node[] {
    return this.memberList ?? NONE;
  }

  /** Ask only after all members are added, because the answer is kept. */
  get companions(): readonly Node[] {
    return (this.companionList ??= this.members.filter(isCompanion));
  }

  get details(): readonly Node[] {
    return this.detailList ?? NONE;
  }

  get declaration(): Declaration | undefined {
    return this.occurrences[0]?.declaration;
  }

  get file(): LinkedFile | undefined {
    return this.occurrences[0]?.file;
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
    // A linear search is enough: a node has few outgoing links, even if many lead back to it.
    if (this.links(relation).includes(target)) return;
    append((this.linked ??= new Map()), relation, target);
    append((target.linked ??= new Map()), INVERSE_RELATIONS[relation], this);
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

/** Every member under a node at any depth, each owner before its members. */
export function descendants(node: Node, into: Node[] = []): Node[] {
  for (const member of node.members) {
    into.push(member);
    descendants(member, into);
  }
  return into;
}

/**
 * Every node that a relation reaches in any number of steps, nearest first. Sources that do not compile can hold a
 * cycle.
 */
export function transitiveLinks(node: Node, relation: Relation): readonly Node[] {
  return node.links(relation).length === 0 ? NONE : reachable([node], (from) => from.links(relation)).slice(1);
}

/** The constructor that a Kotlin class declares in its header. */
export const primaryConstructorOf = (type: Node): Node | undefined =>
  type.named(type.name).find(({ kind, declaration }) => kind === 'constructor' && declaration?.origin === 'header');

export const isCompanion = (node: Node): boolean => node.declaration?.modifiers.includes('companion') ?? false;

/** Where a link leads. */
export type LinkTarget =
  | { readonly node: Node; readonly url?: undefined; readonly fragment?: string }
  | { readonly url: string; readonly node?: undefined };
