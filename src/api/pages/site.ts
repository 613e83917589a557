import { groupBy } from '../../shared/groups.ts';
import type { Node } from '../model/node.ts';
import { dottedName, inClaimOrder, LAYOUTS, UniqueNames, type LayoutName } from './layouts.ts';
import type { Location, Site, Topic } from './page.ts';

/** The relative URL from one file to another. `path.relative` is too slow for the number of links in a site. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (let at = 0; at < from.length && from[at] === to[at]; at++) if (from[at] === '/') shared = at + 1;
  let up = '';
  for (let at = from.indexOf('/', shared); at >= 0; at = from.indexOf('/', at + 1)) up += '../';
  return up + encodeURI(to.slice(shared));
}

const withDescendants = (topic: Topic): Topic[] => [topic, ...topic.children.flatMap(withDescendants)];

/** Puts each topic on a page, and gives each variant an address. */
export function buildSite(root: Topic, layout: LayoutName, extension: string): Site {
  const files = new UniqueNames();
  const anchors = new Map<string, UniqueNames>();
  const locations = new Map<Node, Location>();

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

  const topics = withDescendants(root);
  const pages = groupBy(topics, ({ node }) => locations.get(node)!.path);
  return {
    root,
    pages: [...pages].map(([path, topics]) => ({ path, topics })),
    declarations: topics.flatMap(({ variants }) => variants.filter(({ signature }) => signature)),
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
