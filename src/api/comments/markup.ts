// Markdown and Javadoc both become HTML, with slots for links and includes, so that one reader sanitises both.
import markdownIt, { type StateInline, type Token } from 'markdown-it';
import { matchAt } from '../../shared/patterns.ts';
import { closingBrace } from '../code/jsdoc.ts';
import { proseOfTokens } from './fast-blocks.ts';
import { bracketLink, displayName, NAME_PATTERN } from './fast-spans.ts';
import { proseOfHtml, type Slot } from './html.ts';
import type { LinkResolver, ResolvedLink } from './link-resolver.ts';
import { code, codeLink, linkIfKnown, safeUrl, text, type Prose } from './prose.ts';
import type { NamedText } from './tags.ts';

interface MarkupContext {
  readonly resolver: LinkResolver;
  readonly slots: Slot[];
}

const markdown = markdownIt({ html: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });

/** Escapes text for an element's content, or for an attribute in double quotes. */
export const escape = markdown.utils.escapeHtml;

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
    const link: ResolvedLink | undefined = url ? { target: { url } } : resolver.link(name);
    if (tag === 'value' && link?.value) return [code(link.value)];
    const shown = url || tag === 'linkplain' ? text(url ?? displayName(name)) : code(displayName(name));
    return linkIfKnown(link?.target, label ? content : [shown]);
  };
  return slot(context, fill, label ? javadocHtml(label, context) : escape(displayName(name)));
}

/** The HTML that some markup becomes, and the offset after that markup. */
interface Converted {
  readonly html: string;
  readonly end: number;
}

function readInlineTag(source: string, start: number, context: MarkupContext): Converted | undefined {
  const [head, tag] = /^\{@(\w+)(?:[ \t]|(?=\s|\}))/.exec(source.slice(start, start + 40)) ?? [];
  const close = head && source.includes('}', start) ? closingBrace(source, start) : -1;
  if (close < 0) return undefined;
  return { html: inlineTag(context, tag!, source.slice(start + head!.length, close)), end: close + 1 };
}

function javadocHtml(source: string, context: MarkupContext): string {
  let [html, from] = ['', 0];
  for (let at = source.indexOf('{@'); at >= 0; at = source.indexOf('{@', Math.max(from, at + 1))) {
    const read = readInlineTag(source, at, context);
    if (read) [html, from] = [html + source.slice(from, at) + read.html, read.end];
  }
  return html + source.slice(from);
}

const LABELLED = new RegExp(`\\[((?:[^\\[\\]]|\\[[^\\[\\]]*\\])+)\\]\\[(${NAME_PATTERN})\\]`, 'uy');
const BRACKETED = new RegExp(`\\[(${NAME_PATTERN})(\\(\\))?\\]`, 'uy');
const INCLUDE = /(?:\$\{code[ \t]+|!\{)[ \t]*([^{}\n]*[^{}\s])[ \t]*\}/uy;
const DOLLAR = new RegExp(`\\$\\{(${NAME_PATTERN})\\}|\\$([\\p{L}_][\\p{L}\\p{N}_]*)(?![\\p{L}\\p{N}_$])`, 'uy');

/** Reads one of the forms that only KDoc has: `[label][name]`, `[name]`, an include or `$name`. */
function readKDocForm(source: string, start: number, context: MarkupContext): Converted | undefined {
  const { resolver } = context;
  const isGlued = /\w/.test(source[start - 1] ?? '');
  const converted = (written: string, fill: Slot, label = escape(written)): Converted => ({
    html: slot(context, fill, label),
    end: start + written.length,
  });
  const [labelled, label, target] = matchAt(LABELLED, source, start) ?? [];
  if (labelled) {
    const html = markdown.renderInline(label!, { context, isLabel: true });
    return converted(labelled, (content) => linkIfKnown(resolver.link(target!)?.target, content), html);
  }
  const [bracketed, name, call = ''] = matchAt(BRACKETED, source, start) ?? [];
  if (bracketed) return converted(bracketed, () => bracketLink(resolver, name!, call, isGlued));
  const [include, included] = matchAt(INCLUDE, source, start) ?? [];
  if (include) return converted(include, () => resolver.include(included!));
  const [dollar, long, variable = long] = matchAt(DOLLAR, source, start) ?? [];
  if (!dollar) return undefined;
  return converted(dollar, () => {
    const link = isGlued ? undefined : resolver.link(variable!, true);
    return link ? codeLink(link.target, displayName(variable!)) : [text(dollar)];
  });
}

function inlineRule(state: StateInline, isSilent: boolean): boolean {
  const { src, pos } = state;
  const { context, isLabel } = state.env as unknown as { context: MarkupContext; isLabel?: boolean };
  if (isSilent || !'{[$!'.includes(src[pos]!)) return false;
  const isKDoc = context.resolver.dialect === 'kotlin' && !isLabel && state.linkLevel === 0;
  const read = readInlineTag(src, pos, context) ?? (isKDoc ? readKDocForm(src, pos, context) : undefined);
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
  return proseOfHtml(toHtml(context), context.slots, resolver);
}

/** Reads a comment by rendering it to HTML first. This is the slow path, which handles everything. */
export function readProseViaHtml(source: string, resolver: LinkResolver): Prose {
  return proseOfMarkup(resolver, (context) =>
    resolver.dialect === 'java' ? javadocHtml(source, context) : markdown.render(source, { context }),
  );
}

function readPlainMarkdown(source: string, resolver: LinkResolver): Prose | undefined {
  const env: { references?: undefined } = {};
  const tokens: Token[] = [];
  markdown.block.parse(source, markdown, env, tokens);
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
