import { isType } from '../../code/declaration.ts';
import { plainText } from '../../comments/prose.ts';
import type { Listing, Row, Variant } from '../../pages/page.ts';
import { inlinesHtml } from './prose.ts';
import { signatureHtml } from './signature.ts';
import { sourceSetsHtml, variantHtml } from './variant.ts';
import { attribute, breakable, escape, lines, wrapped, type Mark, type Writer } from './writer.ts';

/** A row with more overloads than this shows one fewer, and links to the rest. */
const MOST_OVERLOADS = 5;

/** With more overloads than this, a member is only on its own page. */
const MOST_IN_PLACE = 8;

const badge = (kind: string): string => `<i class="kind ${kind}" title="${kind}"></i>`;

const nameHtml = (writer: Writer, { name, variants, isDeprecated }: Row): string =>
  writer.link({ node: variants[0]!.node }, isDeprecated ? `<s>${breakable(name)}</s>` : breakable(name));

/** Of a type, a summary says more than the signature. */
const isSigned = ({ node: { kind }, signature }: Variant, { summary }: Row): boolean =>
  signature !== undefined && kind !== 'entry' && (!isType(kind) || summary.length === 0);

/** Empty for what every platform has. */
const limitsOf = ({ sourceSets }: Variant): readonly string[] => (sourceSets.includes('common') ? [] : sourceSets);

const saysMore = ({ comment: { description, sections, deprecation = [] } }: Variant, { summary }: Row): boolean =>
  sections.length + deprecation.length > 0 ||
  description.some(
    (block, i) => i > 0 || block.type !== 'paragraph' || plainText(block.content) !== plainText(summary),
  );

/** A type's own member opens in place, so that a type can be read through without leaving its page. */
function detailsHtml(writer: Writer, row: Row): string {
  const { node } = row.variants[0]!;
  const { topics } = writer.page;
  const isOwn = topics.length === 1 && topics[0]!.node === node.owner && isType(node.owner.kind) && !isType(node.kind);
  if (!isOwn || row.variants.length > MOST_IN_PLACE || !row.variants.some((one) => saysMore(one, row))) return '';
  const body = lines(row.variants.map((variant) => wrapped('div', 'overload', variantHtml(writer, variant, 3))));
  return `<details><summary aria-label="Details of ${escape(row.name)}"></summary>\n${body}</details>`;
}

function rowHtml(writer: Writer, row: Row, id?: string): string {
  const { variants, summary, isDeprecated } = row;
  const { node } = variants[0]!;
  const signed = variants.filter((variant) => isSigned(variant, row));
  const current = isDeprecated ? signed : signed.filter(({ comment }) => !comment.deprecation);
  const shown = current.length > MOST_OVERLOADS ? current.slice(0, MOST_OVERLOADS - 1) : current;
  const left = signed.length - shown.length;
  const words = [
    isDeprecated && '<span class="flag">Deprecated</span>',
    shown.length === 0 && sourceSetsHtml(limitsOf(variants[0]!)),
    inlinesHtml(writer, summary),
  ];
  const more = `${left} ${shown.length === current.length ? 'deprecated' : 'more'} overload${left > 1 ? 's' : ''}`;
  const body = lines([
    ...shown.flatMap((variant) => [sourceSetsHtml(limitsOf(variant)), signatureHtml(writer, variant, true)]),
    left > 0 && writer.link({ node }, `+ ${more}`, 'more'),
    wrapped('p', '', words.filter(Boolean).join(' ')),
    detailsHtml(writer, row),
  ]);
  return `<div${attribute('id', id)}><dt>${badge(node.kind)}${nameHtml(writer, row)}</dt>\n<dd>${body}</dd></div>`;
}

/** Names alone, so that a comment on a base class's member is not repeated on the page of every heir. */
function inheritedHtml(writer: Writer, { from, rows }: Listing): string {
  const names = (title: string, some: readonly Row[]): string =>
    some.length === 0
      ? ''
      : `<div class="inherited"><p>${title}</p><ul class="names">\n${lines(some.map((row) => `<li>${nameHtml(writer, row)}</li>`))}\n</ul></div>`;
  const isMember = ({ variants }: Row): boolean => variants[0]!.node.owner === from;
  return lines([
    names('Members', rows.filter(isMember)),
    names(
      'Extensions',
      rows.filter((row) => !isMember(row)),
    ),
  ]);
}

/** With `marks`, the listing and its rows get ids, and a place in the outline. */
export function listingHtml(writer: Writer, listing: Listing, level: number, marks?: Mark[]): string {
  const { title, from, rows } = listing;
  const text = from ? `${title} ${from.name}` : title;
  const id = marks && writer.claim(text);
  const children = marks && !from ? rows.map(({ name }) => ({ id: writer.claim(name), text: name })) : [];
  marks?.push({ id: id!, text, children });
  const heading = from ? `${title} ${writer.link({ node: from }, escape(from.name))}` : title;
  const body = from
    ? inheritedHtml(writer, listing)
    : `<dl class="rows">\n${lines(rows.map((row, i) => rowHtml(writer, row, children[i]?.id)))}\n</dl>`;
  return `<h${level} class="listing"${attribute('id', id)}>${heading}</h${level}>\n${body}`;
}
