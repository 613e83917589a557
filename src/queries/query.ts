// The questions that can be put to a repository, and the record of those that some work has put. Whatever spares a run
// its work, in incremental/, goes by such records, so no other code says what a doc depends on.
import { crc32 } from 'node:zlib';

/** Files described by globs, so that the description also takes in files that do not exist yet. */
export interface FileSet {
  /** Where the globs start from. */
  readonly folder: string;
  /** As in a config, so the last one that matches decides. */
  readonly globs: readonly string[];
  /** In lower case, with their dots. Without them, files of any kind. */
  readonly extensions?: readonly string[];
  /** The set is a folder that Korro writes. Every other set leaves such folders out. */
  readonly isGenerated?: true;
}

/** The declarations that some names may mean among the samples of the project in a folder. */
export interface SamplesQuery {
  readonly kind: 'samples';
  readonly project: string;
  /** The last part of each name. */
  readonly tails: readonly string[];
  readonly globs: readonly string[];
  /** What is wanted of each: its code, also its line, or all of its file. */
  readonly depth: 'code' | 'line' | 'file';
}

/** Plain JSON. */
export type Query =
  /** Whether a file, a symlink or nothing is at a path. */
  | { readonly kind: 'exists'; readonly path: string }
  /** All that is at a path. */
  | { readonly kind: 'file'; readonly path: string }
  /** One thing that a file says, such as what it exports. */
  | { readonly kind: 'fact'; readonly path: string; readonly fact: string }
  /** Which files a set has. */
  | { readonly kind: 'paths'; readonly files: FileSet }
  /** The files of a set that hold one of some words. Without words, any file may be among them. */
  | { readonly kind: 'search'; readonly files: FileSet; readonly words?: readonly string[] }
  /** The files in a folder that Korro writes: those recorded for some names, or else all of them. */
  | { readonly kind: 'outputs'; readonly folder: string; readonly tails?: readonly string[] }
  | SamplesQuery;

/** An answer's digest, file by file, so that a change is judged by reading only the files that it touches. */
export type Digests = Readonly<Record<string, number>>;

export interface Asked {
  readonly query: Query;
  /** Absent for a query that was only foreseen. Few runs need the digests, so they are worked out on demand. */
  readonly digests?: () => Digests | Promise<Digests>;
  /** No other query of the trace was asked because of this one's answer. */
  readonly isLeaf?: boolean;
}

/** What some work asked. The same work gives the same result in any view where each of these has the same answer. */
export type Trace = readonly Asked[];

/** The part that a file has in an answer, as a number. A file with no part in it has the digest 0. */
export const digestOf = (part: unknown): number =>
  part === undefined ? 0 : crc32(typeof part === 'string' || Buffer.isBuffer(part) ? part : JSON.stringify(part)) + 1;
