// The documentation model: a tree of nodes with links between them, and the indexes that all its nodes share.
import type { ApiConfig } from '../../config/config.ts';
import type { JvmModule } from '../../packages/jvm-modules.ts';
import { append, reachable } from '../../shared/groups.ts';
import type { Declaration, Kind, RawComment } from '../code/declaration.ts';
import type { Exports, LinkedFile } from '../code/exports.ts';

export type DetailKind = 'parameter' | 'typeParameter';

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
 * declaration, package or module; a detail is a parameter or a type parameter.
 */
export class Node {
  /** Hidden nodes stay in the model, because shown ones inherit from them and link to them. */
  isShown = false;
  /** True for a wildcard's entry point or a build's module. Any other node gets first choice of an address. */
  isSecondary = false;
  /** Where the symbol is declared, with the `expect` first. Empty for a detail, a package or a module. */
  occurrences: readonly Occurrence[] = NONE;
  readonly members: Node[] = [];
  readonly details: Node[] = [];
  private byName?: Map<string, Node[]>;
  private companionList?: readonly Node[];
  private linked?: Map<Relation, Node[]>;

  constructor(
    readonly model: Model,
    readonly kind: NodeKind,
    readonly name: string,
    /** The node that this one is a member or a detail of. */
    readonly owner?: Node,
  ) {}

  get isDetail(): boolean {
    return this.kind === 'parameter' || this.kind === 'typeParameter';
  }

  /** Ask only after all members are added, because the answer is kept. */
  get companions(): readonly Node[] {
    return (this.companionList ??= this.members.filter(isCompanion));
  }

  get declaration(): Declaration | undefined {
    return this.occurrences[0]?.declaration;
  }

  get file(): LinkedFile | undefined {
    return this.occurrences[0]?.file;
  }

  addMember(kind: 'module' | 'package' | Kind, name: string): Node {
    if (this.isDetail) throw new Error(`the detail ${this.name} cannot have members`);
    const member = new Node(this.model, kind, name, this);
    this.members.push(member);
    append((this.byName ??= new Map()), name, member);
    return member;
  }

  addDetail(kind: DetailKind, name: string): void {
    this.details.push(new Node(this.model, kind, name, this));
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

export interface ModuleInput {
  readonly name: string;
  readonly config: ApiConfig;
  /** The source files, sorted by path. */
  readonly files: readonly LinkedFile[];
  /** The path of each TypeScript entry point, by the name of the package that its exports make. */
  readonly entryPoints: ReadonlyMap<string, string>;
  /** The paths of the entry points that only a wildcard in `exports` names. */
  readonly wildcardEntryPoints?: ReadonlySet<string>;
}

/** The root of the nodes, with the indexes that names are resolved by. */
export class Model {
  readonly root: Node = new Node(this, 'root', '');
  readonly modules = new Map<Node, ModuleInput>();
  /** Kotlin and Java packages by name. Several modules may each have a package of the same name. */
  readonly packages = new Map<string, Node[]>();
  /** The node of each top-level TypeScript declaration, and of each file that is exported whole. */
  readonly typeScriptNodes = new Map<Declaration | LinkedFile, Node>();
  /** The node of each Gradle or Maven module, in a build that has several. */
  readonly buildModules = new Map<JvmModule, Node>();
  /** The files of the modules that have common code. Only their declarations are labelled with source sets. */
  readonly multiplatform = new Set<LinkedFile>();
  /** The comments of modules and packages, from package-info.java, `@packageDocumentation` and `api.includes`. */
  readonly packageComments = new Map<Node, { readonly comment: RawComment; readonly file: LinkedFile }[]>();

  constructor(readonly exports: Exports) {}
}

/** The node and its owners, innermost first. */
export function scopesOf(node: Node): Node[] {
  const scopes: Node[] = [];
  for (let at: Node | undefined = node; at; at = at.owner) scopes.push(at);
  return scopes;
}

export const moduleOf = (node: Node): Node => scopesOf(node).at(-2) ?? node;

export const configOf = (node: Node): ApiConfig => node.model.modules.get(moduleOf(node))?.config ?? {};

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

export const withSupertypes = (type: Node): Node[] => [type, ...transitiveLinks(type, 'supertype')];

/** The constructor that a Kotlin class declares in its header. */
export const primaryConstructorOf = (type: Node): Node | undefined =>
  type.named(type.name).find(({ kind, declaration }) => kind === 'constructor' && declaration?.origin === 'header');

export const detailNames = (node: Node, kind: DetailKind): string[] =>
  node.details.filter((detail) => detail.kind === kind).map(({ name }) => name);

export const isCompanion = (node: Node): boolean => node.declaration?.modifiers.includes('companion') ?? false;

/** Where a link leads. */
export type LinkTarget =
  | { readonly node: Node; readonly url?: undefined; readonly fragment?: string }
  | { readonly url: string; readonly node?: undefined };
