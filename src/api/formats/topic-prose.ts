// A topic as plain prose, for the formats that have no layout of their own.
import { oneLine } from '../code/declaration.ts';
import { commentProse, heading, strong } from '../comments/flatten.ts';
import {
  code,
  codeLink,
  linkIfKnown,
  paragraph,
  text,
  type ProseBlock,
  type Inline,
  type Prose,
} from '../comments/prose.ts';
import { qualifiedName, type Node } from '../model/node.ts';
import {
  ancestorsOf,
  splitInherited,
  type PageListing,
  type Page,
  type ListingRow,
  type Topic,
  type Variant,
} from '../pages/page.ts';
import { memberNameOf, provenanceOf, titleOf } from '../pages/titles.ts';
import { signatureText, type Signature } from '../signatures/index.ts';

const linkTo = (node: Node, name = node.name): readonly Inline[] => codeLink(node.isShown ? { node } : undefined, name);
/** Joins the parts that are not empty. */
const separated = (parts: readonly (readonly Inline[])[], by: string): Inline[] =>
  parts.filter((part) => part.length > 0).flatMap((part, i) => (i > 0 ? [text(by), ...part] : part));
const paragraphIfAny = (content: readonly Inline[]): Prose => (content.length > 0 ? [paragraph(...content)] : []);

export const signatureFence = (signature: Signature): ProseBlock => ({
  type: 'fence',
  language: signature.language,
  text: signatureText(signature),
});

/** The line of facts under a declaration. It links the signature's types, because a code fence cannot hold links. */
function factsOf(variant: Variant): Prose {
  const { node, signature, sourceSets, sourceUrl } = variant;
  const types = new Set(signature?.tokens.flatMap(({ target }) => target?.node ?? []));
  types.delete(node);
  types.delete(node.owner!);
  const typeLinks = [...types].map((type) => linkTo(type));
  const { module, overridden, commented } = provenanceOf(variant);
  const facts = [
    types.size > 0 ? [text('Types: '), ...separated(typeLinks, ', ')] : [],
    overridden ? [text('Overrides '), ...linkTo(overridden, memberNameOf(overridden))] : [],
    commented ? [text('Comment from '), ...linkTo(commented, memberNameOf(commented))] : [],
    module ? [text('Module: '), ...linkTo(module)] : [],
    sourceSets.length > 0 ? [text(`Source sets: ${sourceSets.join(', ')}`)] : [],
    sourceUrl ? linkIfKnown({ url: sourceUrl }, [text('Source')]) : [],
  ];
  return paragraphIfAny(separated(facts, ' · '));
}

export const variantProse = (variant: Variant, level: number): Prose => [
  ...(variant.signature ? [signatureFence(variant.signature)] : []),
  ...commentProse(variant.comment, level + 1),
  ...factsOf(variant),
];

function listingProse({ title, from, rows }: PageListing, level: number): Prose {
  const nameOf = ({ name, variants }: ListingRow): readonly Inline[] => linkTo(variants[0]!.node, name);
  const summaryOf = ({ summary, isDeprecated }: ListingRow): Inline[] =>
    separated([isDeprecated ? [strong('Deprecated.')] : [], summary], ' ');
  const table = (
    listed: readonly ListingRow[],
    columns: Record<string, (row: ListingRow) => readonly Inline[]>,
  ): Prose => {
    const cells = listed.map((row) => Object.values(columns).map((cellOf) => cellOf(row)));
    return cells.length > 0
      ? [{ type: 'table', rows: [Object.keys(columns).map((name) => [text(name)]), ...cells] }]
      : [];
  };
  if (!from) return [heading(level, text(title)), ...table(rows, { Name: nameOf, Summary: summaryOf })];
  const signaturesOf = ({ variants }: ListingRow): Inline[] =>
    separated(
      variants.map(({ signature }) => [code(oneLine(signatureText(signature!).replace(/^@.*\n/gm, '')))]),
      ', ',
    );
  const { members, extensions } = splitInherited(rows, from);
  return [
    heading(level, text(`${title} `), ...linkTo(from)),
    ...table(members, { Name: nameOf, Signature: signaturesOf, Summary: summaryOf }),
    ...(extensions.length > 0 ? [paragraph(text('Extensions: '), ...separated(extensions.map(nameOf), ', '))] : []),
  ];
}

/** Prose, and the node whose anchor goes before it. */
export type Part = readonly [node: Node | undefined, prose: Prose];

export const pageParts = ({ topics }: Page): Part[] => topics.flatMap((topic, i) => topicParts(topic, i === 0));

/** `isTop` is true for the topic that opens its page. */
function topicParts(topic: Topic, isTop: boolean): Part[] {
  const { node, variants, listings } = topic;
  const level = isTop ? 1 : node.declaration ? 3 : 2;
  const trail = isTop ? ancestorsOf(topic).map(({ node, name }) => linkIfKnown({ node }, [text(name)])) : [];
  const title = node.kind === 'package' ? `Package ${qualifiedName(node)}` : titleOf(topic);
  return [
    [node, [...paragraphIfAny(separated(trail, ' / ')), heading(level, text(title))]],
    ...variants.flatMap((variant, i): Part[] => {
      const isOverload = i > 0 && variant.signature;
      const rule: Part[] = isOverload ? [[undefined, [{ type: 'rule' }]]] : [];
      return [...rule, [isOverload ? variant.node : undefined, variantProse(variant, level)]];
    }),
    [undefined, listings.flatMap((listing) => listingProse(listing, level + 1))],
  ];
}
