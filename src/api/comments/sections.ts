// Turns a block tag, such as `@param`, into an item of a section.
import { mayHoldFence } from '../../markdown/fence-line.ts';
import { splitJsDocType } from '../code/jsdoc.ts';
import { detailNames, type Node } from '../model/node.ts';
import { displayName } from './fast-spans.ts';
import type { LinkResolver } from './link-resolver.ts';
import { readProse, splitReference } from './markup.ts';
import {
  code,
  codeLink,
  linkIfKnown,
  paragraph,
  plainText,
  safeUrl,
  text,
  type Inline,
  type Prose,
  type Section,
  type SectionItem,
} from './prose.ts';
import { sampleName, splitName, type Tag } from './tags.ts';

/** The title of each tag's section, in the order of a page. A section with any other title comes after "Throws". */
const TITLES: Readonly<Record<string, string>> = {
  receiver: 'Receiver',
  typeParam: 'Type parameters',
  template: 'Type parameters',
  param: 'Parameters',
  arg: 'Parameters',
  argument: 'Parameters',
  return: 'Returns',
  returns: 'Returns',
  default: 'Default',
  defaultValue: 'Default',
  throws: 'Throws',
  exception: 'Throws',
  apiNote: 'API note',
  implSpec: 'Implementation requirements',
  implNote: 'Implementation note',
  example: 'Examples',
  sample: 'Samples',
  see: 'See also',
  since: 'Since',
  author: 'Author',
};
const ORDER = [...new Set(Object.values(TITLES))];
const sectionRank = (title: string): number =>
  ORDER.includes(title) ? ORDER.indexOf(title) : ORDER.indexOf('Throws') + 0.5;

export const inPageOrder = (sections: readonly Section[]): Section[] =>
  sections.toSorted((a, b) => sectionRank(a.title) - sectionRank(b.title));

function seeAlso(body: string, resolver: LinkResolver): SectionItem {
  const isReference =
    resolver.dialect === 'typescript' ? /^[\w.#$]+$/.test(body) : !/^\s*([<"{]|\[[^\]]*\][([])/.test(body);
  if (!isReference || safeUrl(body.split(/\s/)[0])) return { prose: readProse(body, resolver) };
  const { name, rest } = /^\s*\[/.test(body) ? splitName(body) : splitReference(body.trim());
  const target = resolver.link(name, resolver.dialect === 'typescript')?.target;
  const prose = readProse(rest, resolver);
  const label = prose[0]?.type === 'paragraph' ? prose[0].content : [];
  if (resolver.dialect === 'java' && rest) return { term: linkIfKnown(target, [text(plainText(label))]), prose: [] };
  return { term: codeLink(target, displayName(name)), prose };
}

export function sectionItemOf(
  node: Node,
  { tag, body }: Tag,
  resolver: (title?: string, term?: string) => LinkResolver,
): [title: string, item: SectionItem] {
  const title = Object.hasOwn(TITLES, tag) ? TITLES[tag]! : tag[0]!.toUpperCase() + tag.slice(1);
  const { dialect, fenceLanguage } = resolver();
  const [stated, untyped] = dialect === 'typescript' ? splitJsDocType(body) : [undefined, body];
  const { name, rest } = splitName(untyped);
  const named = (heading: string, term: readonly Inline[] = [code(name)]): [string, SectionItem] => [
    heading,
    { term, prose: readProse(rest, resolver(heading, name)) },
  ];
  const proseOf = (words: string): Prose => readProse(words, resolver());
  const isGeneric = detailNames(node, 'typeParameter').includes(name);
  if (tag === '$') {
    if (isGeneric || detailNames(node, 'parameter').includes(name))
      return named(isGeneric ? 'Type parameters' : 'Parameters');
    const heading = body.slice(0, body.indexOf(':'));
    const target = resolver().link(heading, true)?.target;
    return [heading, { term: target && codeLink(target, heading), prose: proseOf(body.slice(heading.length + 1)) }];
  }
  // The signature shows the type of a parameter, but not the types of its properties.
  if (title === 'Parameters' && stated && name.includes('.')) {
    const value = /^\s*\[[^\]=]+=(.*?)\](?=\s|$)/.exec(untyped)?.[1];
    return named(title, [code(`${name}: ${stated}${value ? ` = ${value}` : ''}`)]);
  }
  if (title === 'Parameters' || title === 'Type parameters') return named(isGeneric ? 'Type parameters' : title);
  if (title === 'Throws') {
    const [all, type] = (dialect === 'typescript' && /^\{(?!@)([^}]+)\}\s*-?\s*/.exec(body)) || [];
    if (type)
      return [
        title,
        { term: codeLink(resolver().link(type, true)?.target, type), prose: proseOf(body.slice(all!.length)) },
      ];
    if (dialect !== 'typescript' && !body.startsWith('{'))
      return named(title, codeLink(resolver().link(name)?.target, name));
  }
  if (tag === 'see') return [title, seeAlso(body, resolver())];
  if (tag === 'sample') {
    const { name: sample, rest: after } = sampleName(body);
    return [title, { prose: [...resolver().include(sample), ...proseOf(after)] }];
  }
  if (tag === 'example' && dialect !== 'java' && !mayHoldFence(body) && !/<pre|\$\{code |!\{/.test(body))
    return [title, { prose: [{ type: 'fence', language: fenceLanguage, text: body.replace(/^\n+/, '') }] }];
  if (title === 'Default' && !/[`\n]|\{@/.test(body)) return [title, { prose: [paragraph(code(body))] }];
  const words = title === 'Returns' && stated ? untyped.replace(/^- /, '') : body;
  return [title, { prose: readProse(words, resolver(title)) }];
}
