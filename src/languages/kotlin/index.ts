import type { Parser } from '../language.ts';
import { outlineOf } from './outline.ts';
import { parse } from './parser.ts';

export const kotlin: Parser = { outline: (text) => outlineOf(parse(text)) };
