import { isAbsolute, relative, sep } from 'node:path';
import { KorroError } from '../../shared/diagnostic.ts';
import { fromRoot } from '../../shared/paths.ts';

/** Where hooks go, and what they run. Every path is absolute. */
export interface HookSite {
  readonly root: string;
  /** What `git rev-parse --git-path hooks` gives, so `core.hooksPath` applies. */
  readonly hooksDir: string;
  readonly commonDir: string;
  readonly node: string;
  /** The package's dist/korro.cjs. */
  readonly cli: string;
  /** The folder that holds hooks/pre-commit. */
  readonly packageDir: string;
}

export interface HookChange {
  /** From the repository's root if it lies in there, else absolute. */
  readonly path: string;
  readonly message: string;
}

/** What is to become of one file. */
export interface FileEdit {
  readonly path: string;
  /** Empty for an edit that is not worth telling. */
  readonly message: string;
  readonly action:
    | { readonly text: string; readonly executable?: boolean }
    | { readonly moveFrom: string }
    | { readonly linkTo: string }
    | 'remove';
}

/** One way of running hooks. It plans edits and makes none, so that a refusal changes nothing. */
export interface Manager {
  readonly name: string;
  readonly isUsed: (site: HookSite) => boolean;
  /** Empty if there is nothing to do. */
  readonly install: (site: HookSite) => Promise<FileEdit[]>;
  readonly uninstall: (site: HookSite) => Promise<FileEdit[]>;
  /** Whether Korro is set up for this hook. */
  readonly has: (site: HookSite, hook: Hook) => Promise<boolean>;
  /** Whether Korro runs after the repository's other steps, and cannot be skipped by them. True if absent. */
  readonly isLast?: (site: HookSite, hook: Hook) => Promise<boolean>;
  /** What the user must still do by hand for that, where `install` cannot. */
  readonly byHand?: (site: HookSite) => string | undefined;
  /** The command still needed before git runs what the manager's config says. */
  readonly pending?: (site: HookSite) => string | undefined;
  /** Tries to do that. */
  readonly activate?: (site: HookSite) => void;
}

export const HOOKS = ['pre-commit', 'pre-merge-commit'] as const;
export type Hook = (typeof HOOKS)[number];

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export const shown = ({ root }: HookSite, path: string): string => (isInside(path, root) ? fromRoot(root, path) : path);

export function refuse(cause: string, remedy: string): never {
  throw new KorroError({ code: 'hook-install', cause, remedy });
}
