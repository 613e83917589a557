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
  type PageListing,
  type Page,
  type ListingRow,
  type Site,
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

type Cell = (row: ListingRow) => readonly Inline[];

const nameCell: Cell = ({ name, variants }) => linkTo(variants[0]!.node, name);
const summaryCell: Cell = ({ summary, isDeprecated }) =>
  separated([isDeprecated ? [strong('Deprecated.')] : [], summary], ' ');
const signatureCell: Cell = ({ variants }) => {
  const lines = variants.map(({ signature }) => [code(oneLine(signatureText(signature!).replace(/^@.*\n/gm, '')))]);
  return separated(lines, ', ');
};

function table(rows: readonly ListingRow[], columns: Record<string, Cell>): Prose {
  const header = Object.keys(columns).map((name) => [text(name)]);
  const cells = rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row)));
  return rows.length > 0 ? [{ type: 'table', rows: [header, ...cells] }] : [];
}

function listingProse({ title, from, rows, extensions = [] }: PageListing, level: number): Prose {
  if (!from) return [heading(level, text(title)), ...table(rows, { Name: nameCell, Summary: summaryCell })];
  return [
    heading(level, text(`${title} `), ...linkTo(from)),
    ...table(rows, { Name: nameCell, Signature: signatureCell, Summary: summaryCell }),
    ...(extensions.length > 0 ? [paragraph(text('Extensions: '), ...separated(extensions.map(nameCell), ', '))] : []),
  ];
}

/** `isTop` is true for the topic that opens its page. */
function topicProse(topic: Topic, isTop: boolean, site: Site): Prose {
  const { node, variants, listings } = topic;
  const level = isTop ? 1 : node.declaration ? 3 : 2;
  const trail = isTop ? ancestorsOf(topic).map(({ node, name }) => linkIfKnown({ node }, [text(name)])) : [];
  const anchorOf = (anchored: Node): Prose => {
    const id = site.locationOf(anchored).anchor;
    return id ? [{ type: 'anchor', id }] : [];
  };
  const variantProse = (variant: Variant, i: number): Prose => [
    ...(i > 0 && variant.signature ? [{ type: 'rule' } as const, ...anchorOf(variant.node)] : []),
    ...(variant.signature ? [signatureFence(variant.signature)] : []),
    ...commentProse(variant.comment, level + 1),
    ...factsOf(variant),
  ];
  return [
    ...anchorOf(node),
    ...paragraphIfAny(separated(trail, ' / ')),
    heading(level, text(node.kind === 'package' ? `Package ${qualifiedName(node)}` : titleOf(topic))),
    ...variants.flatMap(variantProse),
    ...listings.flatMap((listing) => listingProse(listing, level + 1)),
  ];
}

export const pageProse = ({ topics }: Page, site: Site): Prose =>
  topics.flatMap((topic, i) => topicProse(topic, i === 0, site));
