// Markdown and Javadoc both become HTML, with slots for links and includes, so that one reader sanitises both.
import markdownIt, { type StateInline } from 'markdown-it';
import type { Dialect } from '../code/declaration.ts';
import type { Target } from '../model/node.ts';
import { paragraphTokens, proseOfTokens } from './blocks.ts';
import { proseOf, type Slot } from './html.ts';
import { code, linked, safeUrl, text, type Inline, type Prose } from './prose.ts';
import { bracketLink, NAME, spoken } from './spans.ts';

/** What a comment may ask of the model. */
export interface Asking {
  readonly dialect: Dialect;
  /** `undefined` if the name means nothing; a link without a target if it means something that has no page. */
  link(name: string, isOptional?: boolean): { readonly target?: Target; readonly value?: string } | undefined;
  include(name: string): Prose;
  /** What `{@inheritDoc}` stands for. */
  inherited(name: string): Prose;
}

interface Reading {
  readonly asking: Asking;
  readonly slots: Slot[];
}

const markdown = markdownIt({ html: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
const escape = (raw: string): string => markdown.utils.escapeHtml(raw);

export const FENCES: Readonly<Record<Dialect, string>> = { kotlin: 'kotlin', java: 'java', typescript: 'ts' };

const slot = ({ slots }: Reading, fill: Slot, label = ''): string =>
  `<korro-slot n="${slots.push(fill) - 1}">${label}</korro-slot>`;

/** The reference that opens a text, and what follows. Parentheses may hold spaces. */
export function splitReference(body: string): [name: string, rest: string] {
  const [name = ''] = /^(?:[^\s(|]|\([^)]*\))*/.exec(body) ?? [];
  return [name.replace(/\s+/g, ' '), body.slice(name.length).replace(/^\s*\|?\s*/, '')];
}

function inlineTag(reading: Reading, tag: string, body: string): string {
  const { asking } = reading;
  if (tag === 'code') return `<code>${escape(body)}</code>`;
  if (tag === 'literal') return escape(body);
  if (tag === 'docRoot' || tag === 'label') return '';
  if (tag === 'return') return `Returns ${javadocHtml(body, reading)}.`;
  if (tag === 'summary') return javadocHtml(body, reading);
  if (/^inheritdoc$/i.test(tag))
    return slot(reading, () => {
      const prose = asking.inherited(body.trim());
      return prose.length === 1 && prose[0]!.type === 'paragraph' ? prose[0]!.content : prose;
    });
  if (tag === 'snippet') {
    const [, attributes = body, lines] = /^([^]*?):[ \t]*\n([^]*)$/.exec(body) ?? [];
    const attribute = (name: string): string | undefined =>
      new RegExp(`\\b${name}\\s*=\\s*["']?([^\\s"']+)`).exec(attributes)?.[1];
    if (lines === undefined) return `<code>${escape(attribute('file') ?? attribute('class') ?? body)}</code>`;
    const shown = lines.replace(/[ \t]*\/\/ *@(highlight|replace|link|start|end)\b.*/g, '');
    return `<pre class="language-${escape(attribute('lang') ?? 'java')}">${escape(shown)}</pre>`;
  }
  if (!/^(link|linkplain|linkcode|value|see)$/.test(tag)) return escape(body);
  const [name, label] = splitReference(body.trim());
  const fill: Slot = (content) => {
    const url = safeUrl(name);
    const found = url ? { target: { url } } : asking.link(name);
    if (tag === 'value' && found && 'value' in found && found.value) return [code(found.value)];
    return linked(found?.target, label ? content : [(url || tag === 'linkplain' ? text : code)(url ?? spoken(name))]);
  };
  return slot(reading, fill, label ? javadocHtml(label, reading) : escape(spoken(name)));
}

/** The inline tag that opens at an offset, as HTML, and where it ends. */
function readInlineTag(source: string, start: number, reading: Reading): [html: string, end: number] | undefined {
  const [head, tag] = /^\{@(\w+)(?:[ \t]|(?=\s|\}))/.exec(source.slice(start, start + 40)) ?? [];
  if (!head || !source.includes('}', start)) return undefined;
  for (let at = start, depth = 0; at < source.length; at++) {
    if (source[at] === '{') depth++;
    else if (source[at] === '}' && --depth === 0)
      return [inlineTag(reading, tag!, source.slice(start + head.length, at)), at + 1];
  }
  return undefined;
}

function javadocHtml(source: string, reading: Reading): string {
  let [html, from] = ['', 0];
  for (let at = source.indexOf('{@'); at >= 0; at = source.indexOf('{@', Math.max(from, at + 1))) {
    const read = readInlineTag(source, at, reading);
    if (read) [html, from] = [html + source.slice(from, at) + read[0], read[1]];
  }
  return html + source.slice(from);
}

const sticky = (source: string): RegExp => new RegExp(source, 'uy');

type Form = readonly [RegExp, (match: RegExpExecArray, reading: Reading, isGlued: boolean) => string];

const KDOC: readonly Form[] = [
  [
    sticky(`\\[((?:[^\\[\\]]|\\[[^\\[\\]]*\\])+)\\]\\[(${NAME})\\]`),
    ([, label, name], reading) =>
      slot(
        reading,
        (content) => linked(reading.asking.link(name!)?.target, content),
        markdown.renderInline(label!, { reading, isLabel: true }),
      ),
  ],
  [
    sticky(`\\[(${NAME})(\\(\\))?\\]`),
    ([all, name, call = ''], reading, isGlued) =>
      slot(reading, () => bracketLink(reading.asking, name!, call, isGlued), escape(all)),
  ],
  [
    sticky('(?:\\$\\{code[ \\t]+|!\\{)[ \\t]*([^{}\\n]*[^{}\\s])[ \\t]*\\}'),
    ([all, name], reading) => slot(reading, () => reading.asking.include(name!), escape(all)),
  ],
  [
    sticky(`\\$\\{(${NAME})\\}|\\$([\\p{L}_][\\p{L}\\p{N}_]*)(?![\\p{L}\\p{N}_$])`),
    ([all, long, name = long], reading, isGlued) =>
      slot(
        reading,
        () => {
          const found = isGlued ? undefined : reading.asking.link(name!, true);
          return found ? linked(found.target, [code(spoken(name!))]) : [text(all)];
        },
        escape(all),
      ),
  ],
];

function extension(state: StateInline, isSilent: boolean): boolean {
  const { src, pos } = state;
  const { reading, isLabel } = state.env as unknown as { reading: Reading; isLabel?: boolean };
  if (isSilent || !'{[$!'.includes(src[pos]!)) return false;
  let read = readInlineTag(src, pos, reading);
  for (const [shape, toHtml] of reading.asking.dialect === 'kotlin' && !isLabel && state.linkLevel === 0 ? KDOC : []) {
    shape.lastIndex = pos;
    const match = read ? null : shape.exec(src);
    if (match) read = [toHtml(match, reading, /\w/.test(src[pos - 1] ?? '')), pos + match[0].length];
  }
  if (!read || read[1] > state.posMax) return false;
  state.push('html_inline', '', 0).content = read[0];
  state.pos = read[1];
  return true;
}

markdown.inline.ruler.after('link', 'korro', extension);

// Javadoc's HTML in a Kotlin file makes blocks, whose links still count.
markdown.renderer.rules.html_block = (tokens, at, _, env) => {
  const { content } = tokens[at]!;
  const { reading } = env as unknown as { reading: Reading };
  return /<pre\b|<!--/i.test(content) ? javadocHtml(content, reading) : markdown.renderInline(content, env);
};

/** By way of HTML, which takes all that a comment can hold. */
export function readFully(source: string, asking: Asking): Prose {
  const reading = { asking, slots: [] };
  const html = asking.dialect === 'java' ? javadocHtml(source, reading) : markdown.render(source, { reading });
  return proseOf(html, reading.slots, FENCES[asking.dialect]);
}

function readQuickly(source: string, asking: Asking): Prose | undefined {
  const language = FENCES[asking.dialect];
  const env: { references?: undefined } = {};
  let tokens = paragraphTokens(source);
  if (!tokens) markdown.block.parse(source, markdown, env, (tokens = []));
  return env.references
    ? undefined
    : proseOfTokens(tokens, asking, language, (content, tag) => {
        const reading = { asking, slots: [] };
        return proseOf(`<${tag}>${markdown.renderInline(content, { reading })}</${tag}>`, reading.slots, language);
      });
}

/** The prose of a comment or of one of its tags. */
export function readProse(source: string, asking: Asking): Prose {
  if (source.trim() === '') return [];
  const isMarkdown = asking.dialect !== 'java' && !/[\r\0]/.test(source);
  return (isMarkdown && readQuickly(source, asking)) || readFully(source, asking);
}

export const labelOf = (prose: Prose): readonly Inline[] => (prose[0]?.type === 'paragraph' ? prose[0].content : []);
