// Where a signature may break. Only the browser knows how wide a line is, so the choice is left to the style sheet.
import type { SignatureToken } from '../../signatures/index.ts';

/** A line of a signature. If it is too wide, each of its items goes on a line of its own. */
export interface SignatureLine {
  readonly head: readonly SignatureToken[];
  readonly items: readonly (readonly SignatureToken[])[];
  readonly tail: readonly SignatureToken[];
}

interface Piece extends SignatureToken {
  /** How many brackets enclose the piece. A bracket does not enclose itself. */
  readonly depth: number;
}

const PUNCTUATION = /(\(\n +|,\n +|\n\)|\n|[-=]>|[,;] | [|&] |[()[\]{}<>])/;

/** Splits tokens at punctuation, and removes the line breaks that the printer put in a long parameter list. */
function piecesOf(tokens: readonly SignatureToken[]): Piece[][] {
  const lines: Piece[][] = [[]];
  let depth = 0;
  const add = (part: string, { role, target }: SignatureToken): void => {
    if (part === '\n') lines.push([]);
    if (part === '\n' || part === '') return;
    const text = role === 'plain' && part.includes('\n') ? part.trim().replace(',', ', ') : part;
    const isMark = role === 'plain' && text.length === 1;
    if (isMark && ')]}>'.includes(text) && depth > 0) depth--;
    lines[lines.length - 1]!.push({ text, role, target, depth });
    if (isMark && '([{<'.includes(text)) depth++;
  };
  tokens.forEach((token) => {
    if (token.role !== 'plain' || token.text.length === 1) add(token.text, token);
    else token.text.split(PUNCTUATION).forEach((part) => add(part, token));
  });
  return lines;
}

const is = (piece: Piece | undefined, depth: number, text: string): boolean =>
  piece?.role === 'plain' && piece.depth === depth && piece.text === text;

function bracketed(pieces: readonly Piece[], open: number, separators: readonly string[]): SignatureLine | undefined {
  const close = pieces.findIndex(({ depth }, i) => i > open && depth === 0);
  if (open < 0 || close <= open + 1) return undefined;
  const items: Piece[][] = [[]];
  for (const piece of pieces.slice(open + 1, close)) {
    items.at(-1)!.push(piece);
    if (separators.some((text) => is(piece, 1, text))) items.push([]);
  }
  return { head: pieces.slice(0, open + 1), items, tail: pieces.slice(close) };
}

/**
 * The parameter list is the parenthesis that follows the name or its type parameters, unlike those of a receiver or a
 * function type.
 */
function parameters(pieces: readonly Piece[]): SignatureLine | undefined {
  const name = pieces.findIndex(({ role }) => role === 'name');
  const open = pieces.findIndex((piece, i) => i > name && is(piece, 0, '('));
  const before = pieces[open - 1];
  const isTight = before?.role !== 'plain' || /^[>?]$/.test(before.text);
  return isTight ? bracketed(pieces, open, [', ']) : undefined;
}

function functionType(pieces: readonly Piece[]): SignatureLine | undefined {
  const arrow = pieces.findIndex((piece) => is(piece, 0, '->') || is(piece, 0, '=>'));
  const open = pieces.findLastIndex((piece, i) => i < arrow && is(piece, 0, '('));
  return bracketed(pieces, open, [', ']);
}

function alternatives(pieces: readonly Piece[]): SignatureLine | undefined {
  const start = pieces.findIndex(({ role, depth, text }) => role === 'plain' && depth === 0 && /( = |: )/.test(text));
  const items: Piece[][] = [[]];
  for (const piece of pieces.slice(start + 1)) {
    if (is(piece, 0, ' | ') || is(piece, 0, ' & ')) items.push([]);
    items.at(-1)!.push(piece);
  }
  return start >= 0 && items.length > 1 ? { head: pieces.slice(0, start + 1), items, tail: [] } : undefined;
}

function members(pieces: readonly Piece[]): SignatureLine | undefined {
  const open = pieces.findIndex((piece) => is(piece, 0, '{'));
  return bracketed(pieces, open, ['; ', ', ']);
}

function lineOf(pieces: readonly Piece[]): SignatureLine {
  const broken = parameters(pieces) ?? functionType(pieces) ?? alternatives(pieces) ?? members(pieces);
  return broken ?? { head: pieces, items: [], tail: [] };
}

export const linesOf = (tokens: readonly SignatureToken[]): SignatureLine[] => piecesOf(tokens).map(lineOf);
