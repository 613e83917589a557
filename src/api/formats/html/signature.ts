import { escape } from '../../comments/markup.ts';
import type { LinkTarget } from '../../model/node.ts';
import type { Variant } from '../../pages/page.ts';
import type { Signature, SignatureToken } from '../../signatures/index.ts';
import { linesOf, type SignatureLine } from './line-breaks.ts';
import { wrapUnlessEmpty, type PageWriter } from './writer.ts';

const CLASSES: Readonly<Partial<Record<SignatureToken['role'], string>>> = {
  keyword: 'k',
  name: 'n',
  type: 't',
  annotation: 'a',
  literal: 'l',
};

/**
 * The style sheet has one rule for each multiple of `STEP` columns, which breaks a line of that width in a narrower
 * window.
 */
const [STEP, MIN_WIDTH, MAX_WIDTH] = [8, 32, 112];

const widthOf = (tokens: readonly SignatureToken[]): number => tokens.reduce((sum, { text }) => sum + text.length, 0);

type Spell = (tokens: readonly SignatureToken[]) => string;

/** In a listing the items wrap like words, so the line needs no class for its width. */
function lineHtml({ head, items, tail }: SignatureLine, spell: Spell, isListed: boolean): string {
  if (items.length === 0) return `<span class="line">${spell(head)}</span>`;
  const item: Spell = (tokens) => `<span class="item">${spell(tokens)}</span>`;
  if (isListed) {
    const closed = items.with(-1, [...items.at(-1)!, ...tail.slice(0, 1)]);
    return `<span class="line">${spell(head)}${closed.map(item).join('')}${spell(tail.slice(1))}</span>`;
  }
  const width = Math.max(MIN_WIDTH, Math.ceil(widthOf([...head, ...items.flat(), ...tail]) / STEP) * STEP);
  const parts = spell(head) + items.map(item).join('') + wrapUnlessEmpty('span', 'tail', spell(tail));
  return `<span class="line ${width > MAX_WIDTH ? 'wide' : `w${width}`}">${parts}</span>`;
}

const isAnnotation = ({ head, items }: SignatureLine): boolean =>
  items.length === 0 && head.every(({ role }) => role === 'annotation');

/** Drops `public`, which is the default in every language but Java. */
function withoutPublic({ language, tokens }: Signature): readonly SignatureToken[] {
  const at = tokens.findIndex(({ role, text }) => role === 'keyword' && text === 'public');
  if (language === 'java' || at < 0 || tokens[at + 1]?.text !== ' ') return tokens;
  return tokens.toSpliced(at, 2);
}

/** In a listing (`isListed`), the signature's name is a link and its annotations are left out. */
export function signatureHtml(writer: PageWriter, { node, signature }: Variant, isListed = false): string {
  if (!signature) return '';
  const linkOfToken = ({ role, target, text }: SignatureToken): LinkTarget | undefined =>
    isListed && (role === 'name' || (role === 'keyword' && text === 'constructor')) ? { node } : target;
  const spell: Spell = (tokens) =>
    tokens.reduce((html, token) => html + writer.link(linkOfToken(token), escape(token.text), CLASSES[token.role]), '');
  const lines = linesOf(isListed ? withoutPublic(signature) : signature.tokens).filter(
    (line) => !isListed || !isAnnotation(line),
  );
  return `<code class="signature">${lines.map((line) => lineHtml(line, spell, isListed)).join('\n')}</code>`;
}
