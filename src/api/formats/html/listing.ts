import { isTypeKind } from '../../code/declaration.ts';
import { escape } from '../../comments/markup.ts';
import { plainText, type Comment, type ProseBlock } from '../../comments/prose.ts';
import type { Node } from '../../model/node.ts';
import { iconOf, labelOf } from '../../pages/kinds.ts';
import type { PageListing, ListingRow, Variant } from '../../pages/page.ts';
import { inlinesHtml } from './prose.ts';
import { signatureHtml } from './signature.ts';
import { sourceSetsHtml, variantHtml } from './variant.ts';
import {
  attribute,
  joinLines,
  withBreakPoints,
  wrapUnlessEmpty,
  type OutlineEntry,
  type PageWriter,
} from './writer.ts';

/** A row with more overloads than this shows one fewer, and links to the rest. */
const MAX_LISTED_OVERLOADS = 5;

/** With more overloads than this, a member is only on its own page. */
const MAX_EXPANDED_OVERLOADS = 8;

const badge = (node: Node): string => `<i class="kind ${iconOf(node)}" title="${labelOf(node)}"></i>`;

const nameHtml = (writer: PageWriter, { name, variants, isDeprecated }: ListingRow): string =>
  writer.link({ node: variants[0]!.node }, isDeprecated ? `<s>${withBreakPoints(name)}</s>` : withBreakPoints(name));

/** A listing omits the signature of a type that has a summary, because the summary says more. */
const showsSignature = ({ node: { kind }, signature }: Variant, { summary }: ListingRow): boolean =>
  signature !== undefined && kind !== 'entry' && (!isTypeKind(kind) || summary.length === 0);

/** The source sets to show beside a row. A declaration that every platform has gets none. */
const platformsOf = ({ sourceSets }: Variant): readonly string[] => (sourceSets.includes('common') ? [] : sourceSets);

function hasMoreThanSummary({ description, sections, deprecation = [] }: Comment, { summary }: ListingRow): boolean {
  const isSummary = (block: ProseBlock, i: number): boolean =>
    i === 0 && block.type === 'paragraph' && plainText(block.content) === plainText(summary);
  return sections.length + deprecation.length > 0 || !description.every(isSummary);
}

/** A type's own member opens in place, so that a type can be read through without leaving its page. */
function detailsHtml(writer: PageWriter, row: ListingRow): string {
  const { variants } = row;
  const { kind, owner } = variants[0]!.node;
  const { topics } = writer.page;
  const isOwn = topics.length === 1 && topics[0]!.node === owner && isTypeKind(owner.kind) && !isTypeKind(kind);
  if (!isOwn || variants.length > MAX_EXPANDED_OVERLOADS) return '';
  if (!variants.some(({ comment }) => hasMoreThanSummary(comment, row))) return '';
  const body = joinLines(
    variants.map((variant) => wrapUnlessEmpty('div', 'overload', variantHtml(writer, variant, 3))),
  );
  return `<details><summary aria-label="Details of ${escape(row.name)}"></summary>\n${body}</details>`;
}

const modulesOf = ({ variants }: ListingRow): Node[] => [
  ...new Set(variants.flatMap(({ node }) => node.links('declaredIn'))),
];

const modulesHtml = (writer: PageWriter, row: ListingRow): string =>
  modulesOf(row)
    .map((module) => writer.link({ node: module }, escape(module.name), 'more'))
    .join(', ');

/** `namesModules` is true in a listing of declarations from several Gradle or Maven modules. */
function rowHtml(writer: PageWriter, row: ListingRow, id?: string, namesModules = false): string {
  const { variants, summary, isDeprecated } = row;
  const { node } = variants[0]!;
  const signed = variants.filter((variant) => showsSignature(variant, row));
  const current = isDeprecated ? signed : signed.filter(({ comment }) => !comment.deprecation);
  const shown = current.length > MAX_LISTED_OVERLOADS ? current.slice(0, MAX_LISTED_OVERLOADS - 1) : current;
  const left = signed.length - shown.length;
  const words = [
    isDeprecated && '<span class="flag">Deprecated</span>',
    shown.length === 0 && sourceSetsHtml(platformsOf(variants[0]!)),
    inlinesHtml(writer, summary),
  ];
  const more = `${left} ${shown.length === current.length ? 'deprecated' : 'more'} overload${left > 1 ? 's' : ''}`;
  const body = joinLines([
    ...shown.flatMap((variant) => [sourceSetsHtml(platformsOf(variant)), signatureHtml(writer, variant, true)]),
    left > 0 && writer.link({ node }, `+ ${more}`, 'more'),
    wrapUnlessEmpty('p', '', words.filter(Boolean).join(' ')),
    namesModules && wrapUnlessEmpty('p', 'more', modulesHtml(writer, row)),
    detailsHtml(writer, row),
  ]);
  return `<div${attribute('id', id)}><dt>${badge(node)}${nameHtml(writer, row)}</dt>\n<dd>${body}</dd></div>`;
}

const rowsHtml = (rows: readonly string[]): string => wrapUnlessEmpty('dl', 'rows', joinLines(rows));

/** Inherited members are listed like a type's own. A supertype's extensions are only named. */
function inheritedHtml(writer: PageWriter, { rows, extensions = [] }: PageListing): string {
  const names = joinLines(extensions.map((row) => `<li>${nameHtml(writer, row)}</li>`));
  return joinLines([
    rowsHtml(rows.map((row) => rowHtml(writer, row))),
    names && `<div class="inherited"><p>Extensions</p><ul class="names">\n${names}\n</ul></div>`,
  ]);
}

/** If `outline` is given, the listing and its rows get ids and are added to it. */
export function listingHtml(writer: PageWriter, listing: PageListing, level: number, outline?: OutlineEntry[]): string {
  const { title, from, rows } = listing;
  const text = from ? `${title} ${from.name}` : title;
  const id = outline && writer.claimId(text);
  const children = outline && !from ? rows.map(({ name }) => ({ id: writer.claimId(name), text: name })) : [];
  outline?.push({ id: id!, text, children });
  const heading = from ? `${title} ${writer.link({ node: from }, escape(from.name))}` : title;
  const isMixed = new Set(rows.flatMap(modulesOf)).size > 1;
  const body = from
    ? inheritedHtml(writer, listing)
    : rowsHtml(rows.map((row, i) => rowHtml(writer, row, children[i]?.id, isMixed)));
  return `<h${level} class="listing"${attribute('id', id)}>${heading}</h${level}>\n${body}`;
}
