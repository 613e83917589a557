import { Parser } from 'htmlparser2';
import { tidy } from '../../shared/lines.ts';
import type { LinkResolver } from './link-resolver.ts';
import {
  anchorId,
  code,
  linkIfKnown,
  safeUrl,
  text,
  type ProseBlock,
  type Inline,
  type Prose,
  type Style,
} from './prose.ts';

interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Child[];
}

type Child = Element | string;
type Part = Inline | ProseBlock;

/** Produces the content that replaces a `<korro-slot n="…">` element, given the label inside the element. */
export type Slot = (label: readonly Inline[]) => readonly Part[];

const STYLES: Readonly<Record<string, Style>> = {
  b: 'strong',
  strong: 'strong',
  i: 'emphasis',
  em: 'emphasis',
  cite: 'emphasis',
  var: 'emphasis',
  dfn: 'emphasis',
  s: 'strike',
  del: 'strike',
  strike: 'strike',
  sub: 'sub',
  sup: 'sup',
};

const CODE = 'code|tt|kbd|samp';
const CONTAINERS = 'p|div|section|details|summary|dl|dt|dd|li|center|caption|figure|figcaption';
const OTHERS =
  'a|img|br|hr|pre|ul|ol|blockquote|h[1-6]|table|thead|tbody|tfoot|tr|th|td|span|u|font|small|big|abbr|korro-slot';
const TAGS = [...Object.keys(STYLES), CODE, CONTAINERS, OTHERS].join('|');

/** Matches a `<` that opens no known tag. It becomes text, so `List<T>` survives and a script is only shown. */
const STRAY = new RegExp(`<(?!/?(?:${TAGS})(?:\\s[^<>]*)?/?>|!--)|(?<=\\w)<(?=[A-Z]>)`, 'gi');
const [IS_CODE, IS_CONTAINER] = [new RegExp(`^(${CODE})$`), new RegExp(`^(${CONTAINERS})$`)];
const MAX_DEPTH = 100;

function parse(html: string): Child[] {
  const open: Element[] = [{ tag: '', attributes: {}, children: [] }];
  const top = (): Element => open[Math.min(open.length, MAX_DEPTH) - 1]!;
  new Parser({
    onopentag(tag, attributes) {
      const element = { tag, attributes, children: [] };
      top().children.push(element);
      open.push(element);
    },
    ontext: (data) => void top().children.push(data),
    onclosetag: () => void (open.length > 1 && open.pop()),
  }).end(html.replace(STRAY, (_, at: number) => (/^<[abipsu]>/.test(html.slice(at, at + 3)) ? '<' : '&lt;')));
  return open[0]!.children;
}

const rawText = (child: Child): string =>
  typeof child === 'string' ? child : child.tag === 'br' ? '\n' : child.children.map(rawText).join('');

const isInline = (part: Part): part is Inline => /^(text|code|break|styled|link|image)$/.test(part.type);

/** Joins neighbouring texts, and makes each run of white space one space. */
export function mergeTexts(content: readonly Inline[]): Inline[] {
  const all: Inline[] = [];
  for (const inline of content) {
    const last = all.at(-1);
    if (inline.type === 'text' && last?.type === 'text') all[all.length - 1] = text(last.text + inline.text);
    else all.push(inline);
  }
  return all.map((inline) => (inline.type === 'text' ? text(inline.text.replace(/[ \t\r\n]+/g, ' ')) : inline));
}

export function trimInlines(content: readonly Inline[]): Inline[] {
  const all = mergeTexts(content);
  const isEdge = (inline: Inline | undefined): boolean => !inline || inline.type === 'break';
  const kept = all.flatMap((inline, i) => {
    if (inline.type !== 'text') return inline;
    const start = isEdge(all[i - 1]) ? inline.text.trimStart() : inline.text;
    const rest = isEdge(all[i + 1]) ? start.trimEnd() : start;
    return rest ? text(rest) : [];
  });
  return kept.slice(
    kept.findIndex((inline) => !isEdge(inline)),
    kept.findLastIndex((inline) => !isEdge(inline)) + 1,
  );
}

function asBlocks(parts: readonly Part[]): ProseBlock[] {
  const blocks: ProseBlock[] = [];
  let run: Inline[] = [];
  for (const part of [...parts, undefined]) {
    if (part && isInline(part)) {
      run.push(part);
      continue;
    }
    const content = trimInlines(run);
    if (content.length > 0) blocks.push({ type: 'paragraph', content });
    if (part && !(part.type === 'paragraph' && part.content.length === 0)) blocks.push(part);
    run = [];
  }
  return blocks;
}

function childrenOf(block: ProseBlock): readonly Part[] {
  if ('content' in block) return block.content;
  if ('items' in block) return block.items.flat();
  return 'blocks' in block ? block.blocks : 'rows' in block ? block.rows.flat(2) : [];
}

function asInlines(parts: readonly Part[]): Inline[] {
  const flat = (part: Part): readonly Inline[] => {
    if (isInline(part)) return [part];
    if (part.type === 'fence') return [code(part.text.replace(/\s+/g, ' '))];
    return [...asInlines(childrenOf(part)), text(' ')];
  };
  return mergeTexts(parts.flatMap(flat));
}

/** Replaces links by their labels, because a link cannot contain another. */
const unlinked = (content: readonly Inline[]): Inline[] =>
  content.flatMap((inline) => {
    if (inline.type === 'styled') return { ...inline, content: unlinked(inline.content) };
    return inline.type === 'link' ? inline.content : inline;
  });

/** The anchors in an element. They are put before the outermost element, so that they split no list or heading. */
function anchorsIn(child: Child): ProseBlock[] {
  if (typeof child === 'string') return [];
  const name = child.attributes.id ?? (child.tag === 'a' ? child.attributes.name : undefined);
  return [...(name ? [{ type: 'anchor' as const, id: anchorId(name) }] : []), ...child.children.flatMap(anchorsIn)];
}

const elementsIn = ({ children }: Element, tags: RegExp): Element[] =>
  children.flatMap((child) =>
    typeof child === 'string' ? [] : tags.test(child.tag) ? child : elementsIn(child, tags),
  );

/** Converts HTML to prose, keeping only safe addresses of all its attributes. */
export function proseOfHtml(html: string, slots: readonly Slot[], resolver: LinkResolver): Prose {
  const inside = (element: Element): Part[] => element.children.flatMap(partsOf);
  function partsOf(child: Child): readonly Part[] {
    if (typeof child === 'string') return [text(child)];
    const { tag, attributes } = child;
    if (tag === 'korro-slot') return slots[Number(attributes.n)]?.(unlinked(asInlines(inside(child)))) ?? [];
    if (IS_CODE.test(tag)) {
      const [only, ...others] = child.children;
      if (typeof only === 'object' && others.length === 0 && /^(pre|a|korro-slot)$/.test(only.tag))
        return partsOf(only);
      return rawText(child).trim() ? [code(rawText(child).replace(/\s*\n\s*/g, ' '))] : [text(rawText(child))];
    }
    if (tag === 'pre') {
      const named = /language-([\w+#-]*)/.exec(
        elementsIn(child, /^code$/)[0]?.attributes.class ?? attributes.class ?? '',
      );
      return [{ type: 'fence', language: named?.[1] ?? resolver.fenceLanguage, text: tidy(rawText(child)) }];
    }
    if (tag === 'table') {
      const rows = elementsIn(child, /^tr$/).map((row) =>
        elementsIn(row, /^t[hd]$/).map((cell) => trimInlines(asInlines(inside(cell)))),
      );
      const caption = elementsIn(child, /^caption$/).flatMap(partsOf);
      return rows.flat().length > 0 ? [...caption, { type: 'table', rows }] : caption;
    }
    if (tag === 'ul' || tag === 'ol') {
      const items = child.children.map((item) => asBlocks(partsOf(item))).filter((item) => item.length > 0);
      return items.length > 0
        ? [{ type: 'list', start: tag === 'ol' ? Math.abs(parseInt(attributes.start ?? '')) || 1 : undefined, items }]
        : [];
    }
    if (tag === 'br' || tag === 'hr') return [{ type: tag === 'br' ? 'break' : 'rule' }];
    if (tag === 'img') {
      const url = safeUrl(attributes.src);
      return [url ? { type: 'image', url, text: attributes.alt ?? '' } : text(attributes.alt ?? '')];
    }
    const parts = inside(child);
    const url = tag === 'a' ? safeUrl(attributes.href) : undefined;
    const anchor = tag === 'a' && attributes.href?.startsWith('#') ? attributes.href.slice(1) : undefined;
    const target = url ? { url } : anchor === undefined ? undefined : resolver.anchor(anchor);
    if (target) return linkIfKnown(target, trimInlines(unlinked(asInlines(parts))));
    if (STYLES[tag] && parts.every(isInline))
      return [{ type: 'styled', style: STYLES[tag], content: mergeTexts(parts) }];
    if (/^h\d$/.test(tag)) return [{ type: 'heading', level: Number(tag[1]), content: trimInlines(asInlines(parts)) }];
    if (tag === 'blockquote') return [{ type: 'quote', blocks: asBlocks(parts) }];
    return IS_CONTAINER.test(tag) ? [{ type: 'paragraph', content: [] }, ...asBlocks(parts)] : parts;
  }
  const children = /[<&]/.test(html) ? parse(html) : [html];
  return asBlocks(children.flatMap((child) => [...anchorsIn(child), ...partsOf(child)]));
}
