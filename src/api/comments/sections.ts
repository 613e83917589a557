// From a block tag to an item of a section.
import type { Node } from '../model/node.ts';
import type { Item } from './comment.ts';
import { FENCES, labelOf, readProse, splitReference, type Asking } from './markup.ts';
import { code, linked, paragraph, plainText, safeUrl, text, type Inline } from './prose.ts';
import { spoken } from './spans.ts';
import { sampleName, splitName, type Tag } from './tags.ts';

/** In the order in which they are shown. Sections that a comment names itself come after the first five. */
const TITLES: Readonly<Record<string, string>> = {
  receiver: 'Receiver',
  typeParam: 'Type parameters',
  template: 'Type parameters',
  param: 'Parameters',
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
export const rank = (title: string): number =>
  ORDER.includes(title) ? ORDER.indexOf(title) : ORDER.indexOf('Throws') + 0.5;

export const detailNames = (node: Node, kind: Node['kind']): string[] =>
  node.details.filter((one) => one.kind === kind).map(({ name }) => name);

function seeAlso(node: Node, body: string, asking: Asking): Item {
  const isReference =
    asking.dialect === 'typescript' ? /^[\w.#$]+$/.test(body) : !/^\s*([<"{]|\[[^\]]*\][([])/.test(body);
  if (!isReference || safeUrl(body.split(/\s/)[0])) return { prose: readProse(body, asking) };
  const [name, rest] = /^\s*\[/.test(body) ? splitName(body) : splitReference(body.trim());
  const target = asking.link(name, asking.dialect === 'typescript')?.target;
  if (target?.node) node.link('see', target.node);
  const prose = readProse(rest, asking);
  if (asking.dialect === 'java' && rest) return { term: linked(target, [text(plainText(labelOf(prose)))]), prose: [] };
  return { term: linked(target, [code(spoken(name))]), prose };
}

export function itemOf(
  node: Node,
  { tag, body }: Tag,
  asking: (title?: string, term?: string) => Asking,
): [title: string, item: Item] {
  const title = Object.hasOwn(TITLES, tag) ? TITLES[tag]! : tag[0]!.toUpperCase() + tag.slice(1);
  const { dialect } = asking();
  const [name, rest] = splitName(body);
  const named = (heading: string, term: readonly Inline[] = [code(name)]): [string, Item] => [
    heading,
    { term, prose: readProse(rest, asking(heading, name)) },
  ];
  const isGeneric = detailNames(node, 'typeParameter').includes(name);
  if (tag === '$') {
    if (isGeneric || detailNames(node, 'parameter').includes(name))
      return named(isGeneric ? 'Type parameters' : 'Parameters');
    const heading = body.slice(0, body.indexOf(':'));
    const target = asking().link(heading, true)?.target;
    return [
      heading,
      { term: target && linked(target, [code(heading)]), prose: readProse(body.slice(heading.length + 1), asking()) },
    ];
  }
  if (title === 'Parameters' || title === 'Type parameters') return named(isGeneric ? 'Type parameters' : title);
  if (title === 'Throws') {
    const [all, type] = (dialect === 'typescript' && /^\{(?!@)([^}]+)\}\s*-?\s*/.exec(body)) || [];
    if (type)
      return [
        title,
        {
          term: linked(asking().link(type, true)?.target, [code(type)]),
          prose: readProse(body.slice(all!.length), asking()),
        },
      ];
    if (dialect !== 'typescript' && !body.startsWith('{'))
      return named(title, linked(asking().link(name)?.target, [code(name)]));
  }
  if (tag === 'see') return [title, seeAlso(node, body, asking())];
  if (tag === 'sample') {
    const [sample, after] = sampleName(body);
    return [title, { prose: [...asking().include(sample), ...readProse(after, asking())] }];
  }
  if (tag === 'example' && dialect !== 'java' && !/```|~~~|<pre|\$\{code |!\{/.test(body))
    return [title, { prose: [{ type: 'fence', language: FENCES[dialect], text: body.replace(/^\n+/, '') }] }];
  if (title === 'Default' && !/[`\n]|\{@/.test(body)) return [title, { prose: [paragraph(code(body))] }];
  const untyped = dialect === 'typescript' && title === 'Returns' ? body.replace(/^\{(?!@).*?\}\s+(- )?/, '') : body;
  return [title, { prose: readProse(untyped, asking(title)) }];
}
