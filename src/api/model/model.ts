import type { ApiConfig } from '../../config/config.ts';
import type { Declaration, RawComment } from '../code/declaration.ts';
import type { BuildModule, Exports, LinkedFile } from '../code/exports.ts';
import type { LinkTarget, Node } from './node.ts';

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

/** The documentation model, with the indexes that names are resolved by. */
export interface Model {
  readonly root: Node;
  readonly modules: ReadonlyMap<Node, ModuleInput>;
  /** Kotlin and Java packages by name. Several modules may each have a package of the same name. */
  readonly packages: Map<string, Node[]>;
  /** The node of each top-level TypeScript declaration, and of each file that is exported whole. */
  readonly typeScriptNodes: Map<Declaration | LinkedFile, Node>;
  readonly exports: Exports;
  /** The node of each Gradle or Maven module, in a build that has several. */
  readonly buildModules: Map<BuildModule, Node>;
  /** The files of the modules that have common code. Only their declarations are labelled with source sets. */
  readonly multiplatform: ReadonlySet<LinkedFile>;
  /** The comments of modules and packages, from package-info.java, `@packageDocumentation` and `api.includes`. */
  readonly packageComments: Map<Node, readonly { readonly comment: RawComment; readonly file: LinkedFile }[]>;
  readonly memo: Memo;
}

/** Answers that are asked for many times. They are stored only after the model is complete. */
export class Memo {
  /** The nodes that a fully qualified name in a link refers to. */
  readonly nodesByFullName = new Map<string, readonly Node[]>();
  /** For each module, the address of a name outside the model. */
  readonly externalTargets = new Map<Node, Map<string, LinkTarget | undefined>>();
  /** For each scope, where a type's name links to. The inner key holds the file's path and the name. */
  readonly typeTargets = new Map<Node, Map<string, LinkTarget | undefined>>();
  /** The libraries that any file imports from. */
  importedLibraries?: ReadonlySet<string>;
}
