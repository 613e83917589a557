// A topic as plain prose, for the formats that have no layout of their own.
import { oneLine } from '../code/declaration.ts';
import { commentProse, heading, strong } from '../comments/flatten.ts';
import { code, linkIfKnown, paragraph, text, type Block, type Inline, type Prose } from '../comments/prose.ts';
import { buildModuleOf } from '../model/build-modules.ts';
import { qualifiedName, type Node } from '../model/node.ts';
import { ancestorsOf, splitInherited, type Listing, type Row, type Topic, type Variant } from '../pages/page.ts';
import { titleOf } from '../pages/titles.ts';
import { signatureText, type Signature } from '../signatures/index.ts';

const linkTo = (node: Node, name = node.name): readonly Inline[] =>
  linkIfKnown(node.isShown ? { node } : undefined, [code(name)]);
const separated = (parts: readonly (readonly Inline[])[], by: string): Inline[] =>
  parts.flatMap((part, i) => (i > 0 ? [text(by), ...part] : part));

export const signatureFence = (signature: Signature): Block => ({
  type: 'fence',
  language: signature.language,
  text: signatureText(signature),
});

/** The line of facts under a declaration. It links the signature's types, because a code fence cannot hold links. */
function factsOf({ node, signature, comment: { inheritedFrom }, sourceSets, sourceUrl }: Variant): Prose {
  const types = new Set(signature?.tokens.flatMap(({ target }) => target?.node ?? []));
  types.delete(node);
  types.delete(node.owner!);
  const [overridden] = node.links('overrides').filter(({ isShown }) => isShown);
  const member = (one: Node): readonly Inline[] =>
    linkTo(one, one.owner!.declaration ? `${one.owner!.name}.${one.name}` : one.name);
  const module = node.owner?.declaration ? undefined : buildModuleOf(node);
  const facts = [
    types.size > 0
      ? [
          text('Types: '),
          ...separated(
            [...types].map((one) => linkTo(one)),
            ', ',
          ),
        ]
      : [],
    overridden ? [text('Overrides '), ...member(overridden)] : [],
    inheritedFrom?.isShown && inheritedFrom !== overridden ? [text('Comment from '), ...member(inheritedFrom)] : [],
    module ? [text('Module: '), ...linkTo(module)] : [],
    sourceSets.length > 0 ? [text(`Source sets: ${sourceSets.join(', ')}`)] : [],
    sourceUrl ? linkIfKnown({ url: sourceUrl }, [text('Source')]) : [],
  ].filter((fact) => fact.length > 0);
  return facts.length > 0 ? [paragraph(...separated(facts, ' · '))] : [];
}

export const variantProse = (variant: Variant, level: number): Prose => [
  ...(variant.signature ? [signatureFence(variant.signature)] : []),
  ...commentProse(variant.comment, level + 1),
  ...factsOf(variant),
];

function listingProse({ title, from, rows }: Listing, level: number): Prose {
  const nameOf = ({ name, variants }: Row): readonly Inline[] => linkTo(variants[0]!.node, name);
  const summaryOf = ({ summary, isDeprecated }: Row): Inline[] =>
    separated(
      [isDeprecated ? [strong('Deprecated.')] : [], summary].filter((part) => part.length > 0),
      ' ',
    );
  const table = (headers: readonly string[], cells: readonly (readonly Inline[])[][]): Prose =>
    cells.length > 0 ? [{ type: 'table', rows: [headers.map((header) => [text(header)]), ...cells] }] : [];
  if (!from)
    return [
      heading(level, text(title)),
      ...table(
        ['Name', 'Summary'],
        rows.map((row) => [nameOf(row), summaryOf(row)]),
      ),
    ];
  const signaturesOf = ({ variants }: Row): Inline[] =>
    separated(
      variants.map(({ signature }) => [code(oneLine(signatureText(signature!).replace(/^@.*\n/gm, '')))]),
      ', ',
    );
  const { members, extensions } = splitInherited(rows, from);
  return [
    heading(level, text(`${title} `), ...linkTo(from)),
    ...table(
      ['Name', 'Signature', 'Summary'],
      members.map((row) => [nameOf(row), signaturesOf(row), summaryOf(row)]),
    ),
    ...(extensions.length > 0 ? [paragraph(text('Extensions: '), ...separated(extensions.map(nameOf), ', '))] : []),
  ];
}

/** Prose, and the node whose anchor goes before it. */
export type Part = readonly [node: Node | undefined, prose: Prose];

/** `isTop` is true for the topic that opens its page. */
export function topicParts(topic: Topic, isTop: boolean): Part[] {
  const { node, variants, listings } = topic;
  const level = isTop ? 1 : node.declaration ? 3 : 2;
  const trail = isTop ? ancestorsOf(topic).map((one) => linkIfKnown({ node: one.node }, [text(one.name)])) : [];
  const title = node.kind === 'package' ? `Package ${qualifiedName(node)}` : titleOf(topic);
  return [
    [node, [...(trail.length > 0 ? [paragraph(...separated(trail, ' / '))] : []), heading(level, text(title))]],
    ...variants.flatMap((variant, i): Part[] => {
      const isOverload = i > 0 && variant.signature;
      const rule: Part[] = isOverload ? [[undefined, [{ type: 'rule' }]]] : [];
      return [...rule, [isOverload ? variant.node : undefined, variantProse(variant, level)]];
    }),
    [undefined, listings.flatMap((listing) => listingProse(listing, level + 1))],
  ];
}
