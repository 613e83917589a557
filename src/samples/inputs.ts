import type { Span } from '../languages/language.ts';
import type { BlockOptions } from '../markdown/doc.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { append, groupBy, memoized } from '../shared/groups.ts';
import type { Warn } from './markers/omissions.ts';
import { keyOf, partsOf, tailOf } from './names.ts';
import { samplesOf, type Sample, type Source } from './source.ts';
import type { NameTarget } from './target.ts';

/** Parsed sources, with their samples indexed by the last part of their names. */
export class Catalog {
  /** By prefix, the ways to write each sample. It is filled on demand, as a renamed class makes many misses in one place. */
  readonly spellings = new Map<string, ReadonlyMap<string, Sample>>();
  private readonly byTail: ReadonlyMap<string, Sample[]>;
  /** By path, then position. */
  readonly all: readonly Sample[];

  constructor(readonly sources: readonly Source[]) {
    this.all = sources.flatMap(samplesOf);
    this.byTail = groupBy(this.all, (sample) => tailOf(sample.declaration.name));
  }

  endingLike(name: string): readonly Sample[] {
    return this.byTail.get(tailOf(name)) ?? [];
  }

  /** At least the samples whose qualified name ends in these parts. */
  endingIn(key: string): readonly Sample[] {
    const namesakes = this.endingLike(key);
    return namesakes.length <= MOST_NAMESAKES_TO_TRY ? namesakes : (byEnding(namesakes).get(key) ?? []);
  }
}

/** Where more samples than this share a name, as a test that every class has does, they are indexed by their qualifiers. */
const MOST_NAMESAKES_TO_TRY = 16;

const byEnding = memoized((samples: readonly Sample[]) => {
  const index = new Map<string, Sample[]>();
  for (const sample of samples)
    partsOf(sample).forEach((_, i, parts) => append(index, keyOf(parts.slice(i).join('.')), sample));
  return index;
});

/** Somewhere that names are looked up: the project's samples, one file, or what lies under an import. */
export interface SearchPlace {
  readonly catalog: Catalog;
  /** What every name here starts with, its final dot included. Without one, any trailing part of a qualified name will do. */
  readonly prefix?: string;
  readonly isFile?: boolean;
}

/** A file that a doc names by its path. */
export interface NamedFile {
  /** Past any symlink. */
  readonly path: string;
  /** With `\n` endings. */
  readonly text: string;
  /** Its samples, where names are looked up in it. */
  readonly catalog?: Catalog;
}

/** The text of an `API` block, and what it was made from. `info` gives the info string of a signature's fence. */
export type ShowSymbol = (
  target: NameTarget,
  info: (language: string) => string,
) => { readonly text: string; readonly files: readonly string[]; readonly line: number } | UnplacedDiagnostic;

/** Applies the options `asserts` and `imports` to code that was cut from `place` in a source file. */
export type RewriteSample = (code: string, file: NamedFile, place: Span, options: BlockOptions, warn?: Warn) => string;

/** All that rendering some docs of one project needs, read beforehand so that rendering is pure. */
export interface Inputs {
  /** Those of the project's sources that could declare a wanted name. */
  readonly catalog: Catalog;
  /** Why some of the project's sources could not be searched. */
  readonly unread: readonly UnplacedDiagnostic[];
  /** By the path as the doc names it. */
  readonly files: ReadonlyMap<string, NamedFile | UnplacedDiagnostic>;
  /** By their path within an `outputs` folder. */
  readonly outputs: ReadonlyMap<string, NamedFile | UnplacedDiagnostic>;
  /** Present where a doc has an `API` directive. */
  readonly showSymbol?: ShowSymbol;
  /** Present where a doc uses one of its options. */
  readonly rewrite?: RewriteSample;
}
