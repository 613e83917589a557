/** A name that a script imports or exports. Plain data. */
export interface ModuleBinding {
  /** The name that it makes: a local one for an import, a public one for an export. `*` passes on a module's names. */
  readonly name: string;
  /** The name that it stands for: a local one, or with `from` an export, `*` or `WHOLE_MODULE`. */
  readonly path: string;
  readonly from?: string;
  /** For `import a = b.c.d`, the names that follow the first. */
  readonly members?: readonly string[];
  /** True for the default export that `module.exports =` or `export =` makes, which is what `require` returns. */
  readonly isWholeModule?: boolean;
  /** True for a name that is declared without `export`, which only a declaration file or `declare` exports. */
  readonly isAmbient?: boolean;
  /** True for `import type`. */
  readonly isType?: boolean;
}

/** The `path` of a binding to whatever `require` returns. */
export const WHOLE_MODULE = 'module.exports';

export interface ModuleRecord {
  readonly imports: readonly ModuleBinding[];
  readonly exports: readonly ModuleBinding[];
  readonly isCommonJs?: boolean;
  /** Why there may be more exports, as a phrase that follows the file's path. */
  readonly doubt?: string;
}

export const SYNTAX_ERROR = 'has a syntax error';
