// One declaration in full: its signature, its comment, and where it comes from.
import { nameOf } from '../../../shared/paths.ts';
import { lastPart, typeNameOf } from '../../code/declaration.ts';
import { escape } from '../../comments/markup.ts';
import type { Section, SectionItem } from '../../comments/prose.ts';
import type { Node } from '../../model/node.ts';
import type { Variant } from '../../pages/page.ts';
import { memberNameOf, provenanceOf } from '../../pages/titles.ts';
import { inlinesHtml, proseHtml } from './prose.ts';
import { signatureHtml } from './signature.ts';
import { joinLines, wrapUnlessEmpty, type OutlineEntry, type PageWriter } from './writer.ts';

export const sourceSetsHtml = (names: readonly string[]): string =>
  wrapUnlessEmpty('span', 'sets', names.map((name) => `<span class="set">${escape(name)}</span>`).join(' '));

/** The name of an extension's receiver, without its package and its type arguments. */
export const receiverOf = ({ declaration }: Node): string | undefined =>
  declaration?.receiver && (typeNameOf(declaration.receiver).replace(/^(\p{Ll}[^.]*\.)+/u, '') || declaration.receiver);

/** A short label that tells an overload from the others: its name and the types of its parameters. */
export function overloadName(node: Node): string {
  const receiver = receiverOf(node);
  const types = node.declaration?.parameters?.map(({ name, type = '' }) => lastPart(typeNameOf(type)) || name);
  return `${receiver ? `${receiver}.` : ''}${node.name}${types ? `(${types.join(', ')})` : ''}`;
}

function sectionHtml(writer: PageWriter, { title, items }: Section, level: number): string {
  const bodyOf = ({ prose }: SectionItem): string => proseHtml(writer, prose, level + 1);
  const termOf = ({ term = [] }: SectionItem): string => inlinesHtml(writer, term);
  const isTable = items.every(({ term }) => term) && items.some(({ prose }) => prose.length > 0);
  const isNames = items.every(({ prose }) => prose.length === 0);
  const body = isTable
    ? wrapUnlessEmpty('dl', 'terms', joinLines(items.map((item) => `<dt>${termOf(item)}</dt><dd>${bodyOf(item)}</dd>`)))
    : isNames
      ? wrapUnlessEmpty('p', '', items.map(termOf).filter(Boolean).join(', '))
      : joinLines(items.flatMap((item) => [wrapUnlessEmpty('p', '', termOf(item)), bodyOf(item)]));
  const isWide = items.some(({ prose }) => prose.some(({ type }) => type === 'fence' || type === 'table'));
  const tag = `h${Math.min(level, 6)}`;
  const heading = `<${tag}>${escape(title)}</${tag}>`;
  return body && `<div class="part${isWide ? ' full' : ''}">${heading}\n<div>${body}</div></div>`;
}

function originHtml(writer: PageWriter, variant: Variant): string {
  const { module, overridden, commented } = provenanceOf(variant);
  const member = (node: Node): string => writer.link({ node }, `<code>${escape(memberNameOf(node))}</code>`);
  const facts = [
    module && `In module ${writer.link({ node: module }, escape(module.name))}`,
    overridden && `Overrides ${member(overridden)}`,
    commented && `Comment from ${member(commented)}`,
  ];
  return wrapUnlessEmpty('p', 'origin', facts.filter(Boolean).join(' · '));
}

/** `level` is the level of the highest heading in the result. */
export function variantHtml(writer: PageWriter, variant: Variant, level: number, outline?: OutlineEntry[]): string {
  const { node, comment, sourceSets, sourceUrl } = variant;
  const aside =
    sourceSetsHtml(sourceSets) +
    (sourceUrl ? writer.link({ url: sourceUrl }, escape(nameOf(node.file!.path)), 'source') : '');
  return joinLines([
    variant.signature &&
      `<div class="declared">${signatureHtml(writer, variant)}${wrapUnlessEmpty('div', 'aside', aside)}</div>`,
    comment.deprecation &&
      `<div class="deprecation"><strong>Deprecated</strong>${proseHtml(writer, comment.deprecation, level)}</div>`,
    wrapUnlessEmpty('div', 'prose', proseHtml(writer, comment.description, level, outline)),
    wrapUnlessEmpty('div', 'parts', joinLines(comment.sections.map((section) => sectionHtml(writer, section, level)))),
    originHtml(writer, variant),
  ]);
}
