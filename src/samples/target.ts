import { languageOf } from '../languages/index.ts';
import type { Block } from '../markdown/doc.ts';
import { folderOf, joinPath } from '../shared/paths.ts';

/** Where paths in a doc start from. */
export interface PathBase {
  readonly doc: string;
  readonly project: string;
}

/** An import. `samples.go` may be a package or a file, so it has both, and is the file if there is one. */
export interface ImportScope {
  readonly name?: string;
  readonly path?: string;
}

export interface FileTarget {
  readonly type: 'file';
  readonly path: string;
  readonly part?: string;
}

export interface NameTarget {
  readonly type: 'name' | 'glob' | 'symbol';
  readonly name: string;
  readonly scopes: readonly ImportScope[];
  readonly pinned: boolean;
}

/** What a directive asks for. */
export type Target = FileTarget | NameTarget;

function pathOf(written: string, origin: PathBase): string {
  const path = written.replaceAll('\\', '/');
  if (/^(\/|\w:\/)/.test(path)) return path;
  return joinPath(/^\.\.?\//.test(path) ? folderOf(origin.doc) : origin.project, path);
}

const hasSlash = (value: string): boolean => value.includes('/') || value.includes('\\');

export function scopeOf(value: string, origin: PathBase): ImportScope {
  if (hasSlash(value)) return { path: pathOf(value, origin) };
  return { name: value, path: languageOf(value) && pathOf(value, origin) };
}

export type DirectiveValue = Pick<Block, 'kind' | 'value' | 'literal'>;

/** `scopes` are the imports above the directive. */
export function directiveTarget(directive: DirectiveValue, scopes: readonly ImportScope[], origin: PathBase): Target {
  const { kind, value, literal } = directive;
  if (kind === 'FILE') {
    const hash = literal ? -1 : value.lastIndexOf('#');
    return hash < 0
      ? { type: 'file', path: pathOf(value, origin) }
      : { type: 'file', path: pathOf(value.slice(0, hash), origin), part: value.slice(hash + 1) };
  }
  const type = kind === 'FUNS' ? 'glob' : kind === 'API' ? 'symbol' : 'name';
  const hash = literal ? -1 : value.indexOf('#');
  if (hash < 0 || !languageOf(value.slice(0, hash))) return { type, name: value, scopes, pinned: false };
  const name = value.slice(hash + 1).replace(/^"(.*)"$/, (_, quoted: string) => quoted.replace(/\\(["\\])/g, '$1'));
  return { type, name, scopes: [{ path: pathOf(value.slice(0, hash), origin) }], pinned: true };
}
