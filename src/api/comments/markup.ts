// Markdown and Javadoc both become HTML, with slots for links and includes, so that one reader sanitises both.
import markdownIt, { type StateInline } from 'markdown-it';
import { matchAt } from '../../shared/patterns.ts';
import { paragraphTokens, proseOfTokens } from './fast-blocks.ts';
import { bracketLink, displayName, NAME_PATTERN } from './fast-spans.ts';
import { proseOfHtml, type Slot } from './html.ts';
import type { LinkResolver } from './link-resolver.ts';
import { code, linkIfKnown, safeUrl, text, type Inline, type Prose } from './prose.ts';
import type { NamedText } from './tags.ts';

interface MarkupContext {
  readonly resolver: LinkResolver;
  readonly slots: Slot[];
}

const markdown = markdownIt({ html: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
const escape = markdown.utils.escapeHtml;

const slot = ({ slots }: MarkupContext, fill: Slot, label = ''): string =>
  `<korro-slot n="${slots.push(fill) - 1}">${label}</korro-slot>`;

/** Splits a text into the reference at its start and the rest. A reference may have spaces inside parentheses. */
export function splitReference(body: string): NamedText {
  const [name = ''] = /^(?:[^\s(|]|\([^)]*\))*/.exec(body) ?? [];
  return { name: name.replace(/\s+/g, ' '), rest: body.slice(name.length).replace(/^\s*\|?\s*/, '') };
}

function inlineTag(context: MarkupContext, tag: string, body: string): string {
  const { resolver } = context;
  if (tag === 'code') return `<code>${escape(body)}</code>`;
  if (tag === 'literal') return escape(body);
  if (tag === 'docRoot' || tag === 'label') return '';
  if (tag === 'return') return `Returns ${javadocHtml(body, context)}.`;
  if (tag === 'summary') return javadocHtml(body, context);
  if (/^inheritdoc$/i.test(tag))
    return slot(context, () => {
      const prose = resolver.inherited(body.trim());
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
  const { name, rest: label } = splitReference(body.trim());
  const fill: Slot = (content) => {
    const url = safeUrl(name);
    const link = url ? { target: { url } } : resolver.link(name);
    if (tag === 'value' && link && 'value' in link && link.value) return [code(link.value)];
    return linkIfKnown(
      link?.target,
      label ? content : [(url || tag === 'linkplain' ? text : code)(url ?? displayName(name))],
    );
  };
  return slot(context, fill, label ? javadocHtml(label, context) : escape(displayName(name)));
}

/** Reads the inline tag that starts at an offset, and returns its HTML and the offset after it. */
function readInlineTag(
  source: string,
  start: number,
  context: MarkupContext,
): { html: string; end: number } | undefined {
  const [head, tag] = /^\{@(\w+)(?:[ \t]|(?=\s|\}))/.exec(source.slice(start, start + 40)) ?? [];
  if (!head || !source.includes('}', start)) return undefined;
  for (let at = start, depth = 0; at < source.length; at++) {
    if (source[at] === '{') depth++;
    else if (source[at] === '}' && --depth === 0)
      return { html: inlineTag(context, tag!, source.slice(start + head.length, at)), end: at + 1 };
  }
  return undefined;
}

function javadocHtml(source: string, context: MarkupContext): string {
  let [html, from] = ['', 0];
  for (let at = source.indexOf('{@'); at >= 0; at = source.indexOf('{@', Math.max(from, at + 1))) {
    const read = readInlineTag(source, at, context);
    if (read) [html, from] = [html + source.slice(from, at) + read.html, read.end];
  }
  return html + source.slice(from);
}

const sticky = (source: string): RegExp => new RegExp(source, 'uy');

type Form = readonly [RegExp, (match: RegExpExecArray, context: MarkupContext, isGlued: boolean) => string];

const KDOC: readonly Form[] = [
  [
    sticky(`\\[((?:[^\\[\\]]|\\[[^\\[\\]]*\\])+)\\]\\[(${NAME_PATTERN})\\]`),
    ([, label, name], context) =>
      slot(
        context,
        (content) => linkIfKnown(context.resolver.link(name!)?.target, content),
        markdown.renderInline(label!, { context, isLabel: true }),
      ),
  ],
  [
    sticky(`\\[(${NAME_PATTERN})(\\(\\))?\\]`),
    ([all, name, call = ''], context, isGlued) =>
      slot(context, () => bracketLink(context.resolver, name!, call, isGlued), escape(all)),
  ],
  [
    sticky('(?:\\$\\{code[ \\t]+|!\\{)[ \\t]*([^{}\\n]*[^{}\\s])[ \\t]*\\}'),
    ([all, name], context) => slot(context, () => context.resolver.include(name!), escape(all)),
  ],
  [
    sticky(`\\$\\{(${NAME_PATTERN})\\}|\\$([\\p{L}_][\\p{L}\\p{N}_]*)(?![\\p{L}\\p{N}_$])`),
    ([all, long, name = long], context, isGlued) =>
      slot(
        context,
        () => {
          const link = isGlued ? undefined : context.resolver.link(name!, true);
          return link ? linkIfKnown(link.target, [code(displayName(name!))]) : [text(all)];
        },
        escape(all),
      ),
  ],
];

function inlineRule(state: StateInline, isSilent: boolean): boolean {
  const { src, pos } = state;
  const { context, isLabel } = state.env as unknown as { context: MarkupContext; isLabel?: boolean };
  if (isSilent || !'{[$!'.includes(src[pos]!)) return false;
  const forms = context.resolver.dialect === 'kotlin' && !isLabel && state.linkLevel === 0 ? KDOC : [];
  let read = readInlineTag(src, pos, context);
  for (const [shape, toHtml] of forms) {
    const match = read ? null : matchAt(shape, src, pos);
    if (match) read = { html: toHtml(match, context, /\w/.test(src[pos - 1] ?? '')), end: pos + match[0].length };
  }
  if (!read || read.end > state.posMax) return false;
  state.push('html_inline', '', 0).content = read.html;
  state.pos = read.end;
  return true;
}

markdown.inline.ruler.after('link', 'korro', inlineRule);

// Markdown takes Javadoc-style HTML in a Kotlin file as raw blocks, but the links inside them must still be resolved.
markdown.renderer.rules.html_block = (tokens, at, _, env) => {
  const { content } = tokens[at]!;
  const { context } = env as unknown as { context: MarkupContext };
  return /<pre\b|<!--/i.test(content) ? javadocHtml(content, context) : markdown.renderInline(content, env);
};

function proseOfMarkup(resolver: LinkResolver, toHtml: (context: MarkupContext) => string): Prose {
  const context = { resolver, slots: [] };
  return proseOfHtml(toHtml(context), context.slots, resolver.fenceLanguage, resolver.anchor);
}

/** Reads a comment by rendering it to HTML first. This is the slow path, which handles everything. */
export function readProseViaHtml(source: string, resolver: LinkResolver): Prose {
  return proseOfMarkup(resolver, (context) =>
    resolver.dialect === 'java' ? javadocHtml(source, context) : markdown.render(source, { context }),
  );
}

function readPlainMarkdown(source: string, resolver: LinkResolver): Prose | undefined {
  const env: { references?: undefined } = {};
  let tokens = paragraphTokens(source);
  if (!tokens) markdown.block.parse(source, markdown, env, (tokens = []));
  const readFully = (content: string, tag: string): Prose =>
    proseOfMarkup(resolver, (context) => `<${tag}>${markdown.renderInline(content, { context })}</${tag}>`);
  return env.references ? undefined : proseOfTokens(tokens, resolver, readFully);
}

/** The prose of a comment or of one of its tags. */
export function readProse(source: string, resolver: LinkResolver): Prose {
  if (source.trim() === '') return [];
  const isMarkdown = resolver.dialect !== 'java' && !/[\r\0]/.test(source);
  return (isMarkdown && readPlainMarkdown(source, resolver)) || readProseViaHtml(source, resolver);
}

export const firstParagraphOf = (prose: Prose): readonly Inline[] =>
  prose[0]?.type === 'paragraph' ? prose[0].content : [];
