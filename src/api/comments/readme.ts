import { plainText, type ProseBlock, type Inline, type Prose } from './prose.ts';

const isPicture = (inline: Inline): boolean =>
  inline.type === 'image' || ('content' in inline && inline.content.length > 0 && inline.content.every(isPicture));

/** A row of badges or a logo. The site loads no image, and their alternative texts tell a reader nothing. */
const isDecoration = (block: ProseBlock): boolean =>
  block.type === 'rule' ||
  (block.type === 'paragraph' &&
    block.content.every((inline) => isPicture(inline) || plainText([inline]).trim() === ''));

/** A README without the title and the badges that open it, because the page has a title of its own. */
export function withoutReadmeHeader(prose: Prose): Prose {
  const first = prose.findIndex((block) => block.type !== 'anchor' && !isDecoration(block));
  const title = prose[first]?.type === 'heading' && prose[first].level === 1 ? first : -1;
  const body = prose.findIndex((block, i) => i > title && block.type === 'heading');
  const isBadges = (block: ProseBlock): boolean =>
    block.type === 'paragraph' && isDecoration(block) && block.content.filter(isPicture).length > 1;
  return prose.filter((block, i) => i !== title && !(body < 0 || i < body ? isDecoration(block) : isBadges(block)));
}
