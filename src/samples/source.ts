import type { Declaration, Language, Outline, Parser, Span, ParseError } from '../languages/language.ts';
import { countWhile, lineFinder } from '../shared/lines.ts';

export interface Marker extends Span {
  readonly kind: 'start' | 'end' | 'hide';
}

export interface Declared extends Declaration {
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
  readonly rewriteAsserts?: Parser['rewriteAsserts'];
}

export interface Sample {
  readonly source: Source;
  readonly declaration: Declared;
}

const KINDS: Readonly<Record<string, Marker['kind']>> = { Start: 'start', End: 'end', Hide: 'hide' };

function markerKind(comment: string): Marker['kind'] | undefined {
  if (comment === '// SampleStart') return 'start';
  if (comment === '// SampleEnd') return 'end';
  if (!comment.includes('Sample')) return undefined;
  const word = /^(?:\/\/|#|\/\*)Sample(Start|End|Hide)(?:\*\/)?$/.exec(comment.replace(/\s+/g, ''))?.[1];
  return word === undefined ? undefined : KINDS[word];
}

const GAP = /[\s;,]*/y;

export function sourceFacts(text: string, { namespace, declarations, comments, parseErrors }: Outline): SourceFacts {
  const markers: Marker[] = [];
  const markerOf = new Map<number, number>();
  comments.forEach(({ start, end }, i) => {
    const kind = markerKind(text.slice(start, end));
    if (kind) markerOf.set(i, markers.push({ kind, start, end }) - 1);
  });
  const touch = (from: number, to: number): boolean => {
    GAP.lastIndex = from;
    return GAP.test(text) && GAP.lastIndex >= to;
  };
  /** The first marker in the run of comments that adjoins an offset, if it is of the wanted kind. */
  const beside = (offset: number, step: 1 | -1, kind: Marker['kind']): number | undefined => {
    let i = countWhile(comments, (comment) => comment.start < offset) - (step < 0 ? 1 : 0);
    for (let edge = offset, comment; (comment = comments[i]); i += step) {
      if (!(step < 0 ? touch(comment.end, edge) : touch(edge, comment.start))) break;
      const index = markerOf.get(i);
      if (index !== undefined && markers[index]?.kind !== 'hide')
        return markers[index]?.kind === kind ? index : undefined;
      edge = step < 0 ? comment.start : comment.end;
    }
    return undefined;
  };
  const lineOf = lineFinder(text);
  // Spelt out, since a spread is many times as slow and gives the objects differing shapes.
  const declared = declarations.map(({ kind, name, parents, start, end, body, docString, isTest, broken }) => ({
    kind,
    name,
    parents,
    start,
    end,
    body,
    docString,
    isTest,
    broken,
    line: lineOf(start),
    opener: markers.length > 0 ? beside(start, -1, 'start') : undefined,
    closer: markers.length > 0 ? beside(end, 1, 'end') : undefined,
  }));
  return { namespace, declarations: declared, markers, parseErrors };
}

export const samplesOf = (source: Source): Sample[] =>
  source.declarations.map((declaration) => ({ source, declaration }));

export const placeOfSample = ({ source, declaration }: Sample): string => `${source.path}:${declaration.line}`;
