// The data scripts of the navigation tree and of search.
import { groupBy } from '../../../shared/groups.ts';
import { plainText, summaryOf } from '../../comments/prose.ts';
import { isBuildModule } from '../../model/build-modules.ts';
import { iconOf } from '../../pages/kinds.ts';
import { dottedName, UniqueNames } from '../../pages/layouts.ts';
import type { Site, Topic, Variant } from '../../pages/page.ts';
import { ASSETS, GLOBAL, NAVIGATION, SEARCH_INDEX, type SiteEntry } from './data.ts';
import { receiverOf } from './variant.ts';

const MAX_SUMMARY_LENGTH = 140;

type File = readonly [path: string, text: string];

/**
 * Writes one entry to a line, which keeps diffs small, and only ASCII, because a server may declare any encoding for a
 * script.
 */
function scriptOf(name: string, entries: readonly SiteEntry[]): File {
  const json = JSON.stringify(entries).replaceAll('{"name":', '\n{"name":');
  const code = `(window.${GLOBAL} ??= {})[${JSON.stringify(name)}] = ${json};\n`;
  const ascii = code.replace(/[<\u007f-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [`${ASSETS}/${name}.js`, ascii];
}

const entryOf = (site: Site, { name, node }: Topic, variants: readonly Variant[]): SiteEntry => ({
  name,
  kind: iconOf(node),
  href: site.href({ node: variants[0]!.node }, ''),
  isDeprecated: variants.every(({ comment }) => comment.deprecation) || undefined,
});

/** The topics whose children are loaded only when they are needed, each with the name of its script. */
export function branchesOf({ root, pages }: Site): Map<Topic, string> {
  const names = new UniqueNames();
  const isBranch = ({ node, parent, children }: Topic): boolean =>
    parent !== undefined && children.length > 0 && (!node.declaration || parent === root);
  const tops = pages.map(({ topics }) => topics[0]!).filter(isBranch);
  return new Map(tops.map((topic) => [topic, `${NAVIGATION}/${names.claim(dottedName(topic))}`]));
}

const modulesOf = ({ variants }: Topic): string[] => [
  ...new Set(variants.flatMap(({ node }) => node.links('declaredIn').map(({ name }) => name))),
];

export function navigationScripts(site: Site, branches: ReadonlyMap<Topic, string>): File[] {
  const entryWithChildren = (topic: Topic): SiteEntry => ({
    ...entryOf(site, topic, topic.variants),
    modules: topic.node.links('declaredIn').length > 0 ? modulesOf(topic) : undefined,
    children: branches.get(topic) ?? (topic.children.length > 0 ? under(topic) : undefined),
  });
  // A package is listed under each build module that has declarations in it.
  function under({ children }: Topic): SiteEntry[] {
    const packages = children.filter(({ node }) => node.kind === 'package');
    const isAllInModules = (topic: Topic): boolean =>
      topic.node.kind === 'package' && topic.children.every((child) => modulesOf(child).length > 0);
    return children
      .filter((topic) => !isAllInModules(topic))
      .map((topic) => {
        if (!isBuildModule(topic.node)) return entryWithChildren(topic);
        const own = new Set(topic.node.links('declares').map(({ owner }) => owner));
        const entries = packages.filter(({ node }) => own.has(node)).map(entryWithChildren);
        return { ...entryWithChildren(topic), children: entries.map((entry) => ({ ...entry, modules: [topic.name] })) };
      });
  }
  return [
    scriptOf(NAVIGATION, under(site.root)),
    ...[...branches].map(([topic, name]) => scriptOf(name, under(topic))),
  ];
}

function summaryText(variants: readonly Variant[]): string | undefined {
  const described = variants.find(({ comment }) => comment.description.length > 0);
  const text = plainText(summaryOf(described?.comment.description ?? [])).trim();
  if (text.length <= MAX_SUMMARY_LENGTH) return text || undefined;
  return `${text.slice(0, MAX_SUMMARY_LENGTH).replace(/\s+\S*$/, '')}…`;
}

/** The search index. Extensions that share a name get an entry for each receiver. */
export function searchScript(site: Site): File {
  const under = ({ children }: Topic): SiteEntry[] =>
    children.flatMap((topic) =>
      [...groupBy(topic.variants, ({ node }) => receiverOf(node))].map(([receiver, variants]) => ({
        ...entryOf(site, topic, variants),
        receiver,
        summary: summaryText(variants),
        children: topic.children.length > 0 ? under(topic) : undefined,
      })),
    );
  return scriptOf(SEARCH_INDEX, under(site.root));
}
