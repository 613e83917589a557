import { languageOf } from '../languages/index.ts';
import type { SourceDeclaration, Language, Outline, ParseError } from '../languages/language.ts';
import { countWhile, lineFinder } from '../shared/lines.ts';
import { extensionOf } from '../shared/paths.ts';
import { matchAt } from '../shared/patterns.ts';
import { markerIn, type Marker } from './markers/korro.ts';

export interface Declared extends SourceDeclaration {
  readonly line: number;
  /** A `SampleStart` directly before it, as an index into the markers. */
  readonly opener?: number;
  /** A `SampleEnd` directly after it. */
  readonly closer?: number;
}

/** What a source file says of samples: a pure function of its text, and plain JSON. */
export interface SourceFacts {
  readonly namespace: string;
  readonly declarations: readonly Declared[];
  readonly markers: readonly Marker[];
  readonly parseErrors: readonly ParseError[];
}

export interface Source extends SourceFacts {
  readonly path: string;
  readonly language: Language;
  /** With `\n` endings. */
  readonly text: string;
  /** Present where the project asks for it and the language has it. */
  readonly rewriteAsserts?: (code: string) => string;
}

export interface Sample {
  readonly source: Source;
  readonly declaration: Declared;
}

const GAP = /[\s;,]*/y;

export function sourceFacts(text: string, { namespace, declarations, comments, parseErrors }: Outline): SourceFacts {
  const markers: Marker[] = [];
  const markerOf = new Map<number, number>();
  comments.forEach((comment, i) => {
    const marker = markerIn(text, comment);
    if (marker) markerOf.set(i, markers.push(marker) - 1);
  });
  const touch = (from: number, to: number): boolean => from + matchAt(GAP, text, from)![0].length >= to;
  /** The first marker in the run of comments that adjoins an offset, if it is of the wanted kind. */
  const beside = (offset: number, step: 1 | -1, kind: Marker['kind']): number | undefined => {
    let i = countWhile(comments, (comment) => comment.start < offset) - (step < 0 ? 1 : 0);
    for (let edge = offset, comment; (comment = comments[i]); i += step) {
      if (!(step < 0 ? touch(comment.end, edge) : touch(edge, comment.start))) break;
      const index = markerOf.get(i);
      const markerKind = index === undefined ? undefined : markers[index]!.kind;
      if (markerKind === 'start' || markerKind === 'end') return markerKind === kind ? index : undefined;
      edge = step < 0 ? comment.start : comment.end;
    }
    return undefined;
  };
  const lineOf = lineFinder(text);
  // Spelt out, since a spread is many times as slow and gives the objects differing shapes.
  const declared = declarations.map(
    ({ kind, name, parents, start, end, body, docString, keyword, isTest, broken }) => ({
      kind,
      name,
      parents,
      start,
      end,
      body,
      docString,
      keyword,
      isTest,
      broken,
      line: lineOf(start),
      opener: markers.length > 0 ? beside(start, -1, 'start') : undefined,
      closer: markers.length > 0 ? beside(end, 1, 'end') : undefined,
    }),
  );
  return { namespace, declarations: declared, markers, parseErrors };
}

/** For a file in one of the languages. */
export async function parseSource({ path, text }: { path: string; text: string }): Promise<SourceFacts> {
  return sourceFacts(text, (await languageOf(path)!.load()).outline(text, extensionOf(path)));
}

/** A source whose samples show their assertions as the config key `rewriteAsserts` asks. Only Kotlin's change. */
export async function withPrintedAsserts(source: Source): Promise<Source> {
  if (source.language.fence !== 'kotlin') return source;
  return { ...source, rewriteAsserts: (await import('./asserts/prints.ts')).rewriteAsserts };
}

export const samplesOf = (source: Source): Sample[] =>
  source.declarations.map((declaration) => ({ source, declaration }));

export const placeOfSample = ({ source, declaration }: Sample): string => `${source.path}:${declaration.line}`;
