import { append } from '../../shared/groups.ts';
import type { Node } from '../model/node.ts';
import { dottedName, inClaimOrder, LAYOUTS, UniqueNames, type LayoutName } from './layouts.ts';
import type { Location, Site, Topic, Variant, VariantOf } from './page.ts';
import { topicsOf } from './topics.ts';

export interface SiteOptions {
  readonly root: Node;
  /** The title of a site that has several modules. */
  readonly title: string;
  readonly layout: LayoutName;
  readonly extension: string;
  readonly variantOf: VariantOf;
}

/** The relative URL from one file to another. `path.relative` is too slow for the number of links in a site. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (let at = 0; at < from.length && from[at] === to[at]; at++) if (from[at] === '/') shared = at + 1;
  let up = '';
  for (let at = from.indexOf('/', shared); at >= 0; at = from.indexOf('/', at + 1)) up += '../';
  return up + encodeURI(to.slice(shared));
}

/** Puts each topic on a page, and gives each variant an address. */
export function buildSite({ root: model, title, layout, extension, variantOf }: SiteOptions): Site {
  const root = topicsOf(model, title, variantOf);
  const files = new UniqueNames();
  const pages = new Map<string, Topic[]>();
  const anchors = new Map<string, UniqueNames>();
  const locations = new Map<Node, Location>();
  const declarations: Variant[] = [];

  function place(topic: Topic, path: string): void {
    const isTop = !anchors.has(path);
    if (isTop) anchors.set(path, new UniqueNames());
    const stem = (isTop ? 'overload' : `${topic.node.kind}-${dottedName(topic)}`).toLowerCase();
    let anchor: string | undefined;
    topic.variants.forEach((variant, i) => {
      if (i === 0 || variant.signature) anchor = anchors.get(path)!.claim(stem);
      locations.set(variant.node, { path, anchor: isTop && (i === 0 || !variant.signature) ? undefined : anchor });
    });
    for (const child of inClaimOrder(topic.children)) place(child, LAYOUTS[layout](child, path, files, extension));
  }
  place(root, files.claim('index', '', extension));

  function collect(topic: Topic): void {
    append(pages, locations.get(topic.node)!.path, topic);
    for (const variant of topic.variants) if (variant.signature) declarations.push(variant);
    topic.children.forEach(collect);
  }
  collect(root);

  return {
    root,
    pages: [...pages].map(([path, topics]) => ({ path, topics })),
    declarations,
    locationOf: (node) => locations.get(node)!,
    href(target, from) {
      if (!target.node) return target.url;
      const location = locations.get(target.node)!;
      const [path, anchor] = [location.path, target.fragment ?? location.anchor];
      if (anchor === undefined) return relativeUrl(from, path);
      return `${path === from ? '' : relativeUrl(from, path)}#${encodeURI(anchor)}`;
    },
  };
}
