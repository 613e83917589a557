// Most paragraphs hold only words, code and links. Reading those here is several times as fast as by way of HTML.
import { joined } from './html.ts';
import type { Asking } from './markup.ts';
import { code, linked, safeUrl, text, type Inline } from './prose.ts';

const PART = '(?:[\\p{L}_][\\p{L}\\p{N}_]*|`[^`\\n\\]]+`)';
export const NAME = `${PART}(?:[.#]${PART})*`;

/** `a.B#c(int)` as people say it. */
export const spoken = (name: string): string => name.replace(/^#/, '').replace('#', '.').replaceAll('`', '');

/** KDoc's `[name]`. Glued to a word, as in `items[i]`, it is more likely an index than a link. */
export function bracketLink(asking: Asking, name: string, call: string, isGlued: boolean): readonly Inline[] {
  const target = asking.link(name, isGlued)?.target;
  return isGlued && !target ? [text(`[${name}${call}]`)] : linked(target, [code(spoken(name) + call)]);
}

/** Links are resolved only once all of a comment is known to be simple, as asking may report a fault. */
export type Spans = readonly (Inline | ((asking: Asking) => readonly Inline[]))[];

export const resolved = (spans: Spans, asking: Asking): Inline[] =>
  spans.flatMap((span) => (typeof span === 'function' ? span(asking) : span));

const WORDS = /(?:[^\\`*_~<&[\]{$!]|(?<=[a-zA-Z\d])_(?=[a-zA-Z\d])|[<&](?= )|\{(?!@)|!(?![[{]))+/y;
const CODE = /`(?!\s*`)([^`\n]+)`(?!`)/y;
const STYLED = /(?<=^|[ \n(])(\*\*?|_)([a-zA-Z\d](?:[a-zA-Z\d ,.'-]*[a-zA-Z\d])?)\1(?=$|[ \n.,:;)])/y;
const LABELLED = new RegExp(`\\[([^[\\]]+)\\](?:\\[(${NAME})\\]|\\((https?://[\\w./#?=-]+)\\))`, 'uy');
const BRACKETED = new RegExp(`\\[(${NAME})(\\(\\))?\\](?![[(])`, 'uy');

/** `undefined` if there is anything here that takes a real parser. */
export function simpleSpans(source: string, isKDoc: boolean): Spans | undefined {
  const spans: Spans[number][] = [];
  let at = 0;
  const take = (shape: RegExp): RegExpExecArray | null => {
    shape.lastIndex = at;
    const match = shape.exec(source);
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
      spans.push((asking) => linked(url ? { url: safeUrl(url)! } : asking.link(name!)?.target, joined(content)));
    } else if (isKDoc && (match = take(BRACKETED))) {
      const { 1: name, 2: call = '', index } = match;
      spans.push((asking) => bracketLink(asking, name!, call, /\w/.test(source[index - 1] ?? '')));
    } else if ((match = take(STYLED)))
      spans.push({
        type: 'styled',
        style: match[1] === '**' ? 'strong' : 'emphasis',
        content: joined([text(match[2]!)]),
      });
    else if (take(/&nbsp;/y)) spans.push(text('\u00a0'));
    else return undefined;
  }
  return spans;
}
