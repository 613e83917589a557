import { isType } from '../../code/declaration.ts';
import type { Listing, Row, Variant } from '../../pages/page.ts';
import { inlinesHtml } from './prose.ts';
import { signatureHtml } from './signature.ts';
import { sourceSetsHtml } from './variant.ts';
import { attribute, breakable, escape, lines, wrapped, type Mark, type Writer } from './writer.ts';

/** A row with more overloads than this shows one fewer, and links to the rest. */
const MOST_OVERLOADS = 5;

export const badge = (kind: string): string => `<i class="kind ${kind}" title="${kind}"></i>`;

const nameHtml = (writer: Writer, { name, variants, isDeprecated }: Row): string =>
  writer.link({ node: variants[0]!.node }, isDeprecated ? `<s>${breakable(name)}</s>` : breakable(name));

/** Of a type, the name and the summary say more than the signature. */
const isSigned = ({ node: { kind }, signature }: Variant): boolean =>
  signature !== undefined && kind !== 'entry' && !isType(kind);

/** Empty unless every overload is limited to some platforms. */
const limitsOf = (variants: readonly Variant[]): readonly string[] =>
  variants.some(({ sourceSets }) => sourceSets.length === 0 || sourceSets.includes('common'))
    ? []
    : [...new Set(variants.flatMap(({ sourceSets }) => sourceSets))];

function rowHtml(writer: Writer, row: Row, id?: string): string {
  const { variants, summary, isDeprecated } = row;
  const { node } = variants[0]!;
  const signed = variants.filter(isSigned);
  const current = isDeprecated ? signed : signed.filter(({ comment }) => !comment.deprecation);
  const shown = current.length > MOST_OVERLOADS ? current.slice(0, MOST_OVERLOADS - 1) : current;
  const left = signed.length - shown.length;
  const words = [
    isDeprecated && '<span class="flag">Deprecated</span>',
    sourceSetsHtml(limitsOf(variants)),
    inlinesHtml(writer, summary),
  ];
  const more = `${left} ${shown.length === current.length ? 'deprecated' : 'more'} overload${left > 1 ? 's' : ''}`;
  const body = lines([
    ...shown.map((variant) => signatureHtml(writer, variant, true)),
    left > 0 && writer.link({ node }, `+ ${more}`, 'more'),
    wrapped('p', '', words.filter(Boolean).join(' ')),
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
