// A fast path for paragraphs that hold only words, code and links. It is several times as fast as going through HTML.
import { matchAt } from '../../shared/patterns.ts';
import { mergeTexts } from './html.ts';
import type { LinkResolver } from './link-resolver.ts';
import { code, codeLink, linkIfKnown, safeUrl, text, type Inline } from './prose.ts';

const PART = '(?:[\\p{L}_][\\p{L}\\p{N}_]*|`[^`\\n\\]]+`)';
export const NAME_PATTERN = `${PART}(?:[.#]${PART})*`;

/** A reference as it is shown: `a.B#c(int)` becomes `a.B.c(int)`. */
export const displayName = (name: string): string =>
  name
    .replace(/^#|^[^!]*!(?=.)|:\w+(\(\d+\))?/g, '')
    .replace(/^\((.*)\)$/, '$1')
    .replace(/[#~]/, '.')
    .replaceAll('`', '');

/**
 * Renders KDoc's `[name]`. Directly after a word (`isGlued`), as in `items[i]`, it is more likely an index than a link.
 */
export function bracketLink(resolver: LinkResolver, name: string, call: string, isGlued: boolean): readonly Inline[] {
  const target = resolver.link(name, isGlued)?.target;
  return isGlued && !target ? [text(`[${name}${call}]`)] : codeLink(target, displayName(name) + call);
}

/** A link stays a function until the whole comment is known to be simple, because resolving it may report a warning. */
export type Spans = readonly (Inline | ((resolver: LinkResolver) => readonly Inline[]))[];

export const resolveSpans = (spans: Spans, resolver: LinkResolver): Inline[] =>
  spans.flatMap((span) => (typeof span === 'function' ? span(resolver) : span));

const WORDS = /(?:[^\\`*_~<&[\]{$!]|(?<=[a-zA-Z\d])_(?=[a-zA-Z\d])|[<&](?= )|\{(?!@)|!(?![[{]))+/y;
const CODE = /`(?!\s*`)([^`\n]+)`(?!`)/y;
const STYLED = /(?<=^|[ \n(])(\*\*?|_)([a-zA-Z\d](?:[a-zA-Z\d ,.'-]*[a-zA-Z\d])?)\1(?=$|[ \n.,:;)])/y;
const LABELLED = new RegExp(`\\[([^[\\]]+)\\](?:\\[(${NAME_PATTERN})\\]|\\((https?://[\\w./#?=-]+)\\))`, 'uy');
const BRACKETED = new RegExp(`\\[(${NAME_PATTERN})(\\(\\))?\\](?![[(])`, 'uy');

/** Parses a paragraph, or returns `undefined` if it has anything that needs the real Markdown parser. */
export function simpleSpans(source: string, isKDoc: boolean): Spans | undefined {
  const spans: Spans[number][] = [];
  let at = 0;
  const take = (shape: RegExp): RegExpExecArray | null => {
    const match = matchAt(shape, source, at);
    if (match) at = shape.lastIndex;
    return match;
  };
  for (let match; at < source.length;) {
    if ((match = take(WORDS))) {
      if (/\/\/|mailto:| {2}\n/i.test(match[0])) return undefined;
      spans.push(text(match[0]));
    } else if ((match = take(CODE))) spans.push(code(match[1]!.replace(/^ (.+) $/, '$1')));
    else if ((match = take(LABELLED))) {
      const [, label, name, url] = match;
      const content = url || isKDoc ? (simpleSpans(label!, false) as Inline[] | undefined) : undefined;
      if (!content || /^\s|\s$/.test(label!)) return undefined;
      spans.push((resolver) =>
        linkIfKnown(url ? { url: safeUrl(url)! } : resolver.link(name!)?.target, mergeTexts(content)),
      );
    } else if (isKDoc && (match = take(BRACKETED))) {
      const { 1: name, 2: call = '', index } = match;
      spans.push((resolver) => bracketLink(resolver, name!, call, /\w/.test(source[index - 1] ?? '')));
    } else if ((match = take(STYLED)))
      spans.push({
        type: 'styled',
        style: match[1] === '**' ? 'strong' : 'emphasis',
        content: mergeTexts([text(match[2]!)]),
      });
    else if (take(/&nbsp;/y)) spans.push(text('\u00a0'));
    else return undefined;
  }
  return spans;
}
