// Turns a comment with its sections into plain prose.
import { paragraph, text, type ProseBlock, type Comment, type Inline, type Prose, type Section } from './prose.ts';

export const strong = (words: string): Inline => ({ type: 'styled', style: 'strong', content: [text(words)] });
export const heading = (level: number, ...content: Inline[]): ProseBlock => ({
  type: 'heading',
  level: Math.min(level, 6),
  content,
});

/** Puts `lead` at the start of the first paragraph. */
function withLead(lead: readonly Inline[], joint: string, prose: Prose): Prose {
  const [first, ...rest] = prose;
  return first?.type === 'paragraph'
    ? [paragraph(...lead, text(joint), ...first.content), ...rest]
    : [paragraph(...lead), ...prose];
}

/** Shifts a comment's headings so that the highest has this level. */
function demoteHeadings(level: number, prose: Prose): Prose {
  const top = Math.min(...prose.map((block) => (block.type === 'heading' ? block.level : 6)));
  return prose.map((block) =>
    block.type === 'heading' ? heading(block.level - top + level, ...block.content) : block,
  );
}

function sectionProse({ title, items }: Section): Prose {
  const all = items
    .map(({ term, prose }) => (term ? withLead(term, ' – ', prose) : prose))
    .filter((prose) => prose.length > 0);
  const isList =
    items.some(({ term }) => term) || (all.length > 1 && all.flat().every(({ type }) => type === 'paragraph'));
  if (isList) return [paragraph(strong(title)), { type: 'list', items: all }];
  return all.length === 1 && all[0]![0]!.type === 'paragraph'
    ? withLead([strong(`${title}:`)], ' ', all[0]!)
    : [paragraph(strong(title)), ...all.flat()];
}

/** `level` is the level of the comment's highest heading. */
export function commentProse({ deprecation, description, sections }: Comment, level: number): Prose {
  const parts = [description, ...sections.map(sectionProse)].flatMap((part) => demoteHeadings(level, part));
  if (!deprecation) return parts;
  return [{ type: 'quote', blocks: withLead([strong('Deprecated.')], ' ', deprecation) }, ...parts];
}
