import type { Target } from '../../model/node.ts';
import type { Variant } from '../../pages/page.ts';
import type { Signature, Token } from '../../signatures/index.ts';
import { linesOf, type Line } from './folds.ts';
import { escape, wrapped, type Writer } from './writer.ts';

const CLASSES: Readonly<Partial<Record<Token['role'], string>>> = {
  keyword: 'k',
  name: 'n',
  type: 't',
  annotation: 'a',
  literal: 'l',
};

/** The style sheet has a rule for each step, which folds a line where it has fewer columns than that. */
const [STEP, NARROWEST, WIDEST] = [8, 32, 112];

const widthOf = (tokens: readonly Token[]): number => tokens.reduce((sum, { text }) => sum + text.length, 0);

/** In a listing, items fill their lines, so the width is of no use. */
function lineHtml({ head, items, tail }: Line, spell: (tokens: readonly Token[]) => string, isListed: boolean): string {
  if (items.length === 0) return `<span class="line">${spell(head)}</span>`;
  const item = (tokens: readonly Token[]): string => `<span class="item">${spell(tokens)}</span>`;
  if (isListed) {
    const closed = items.with(-1, [...items.at(-1)!, ...tail.slice(0, 1)]);
    return `<span class="line">${spell(head)}${closed.map(item).join('')}${spell(tail.slice(1))}</span>`;
  }
  const width = Math.max(NARROWEST, Math.ceil(widthOf([...head, ...items.flat(), ...tail]) / STEP) * STEP);
  const parts = spell(head) + items.map(item).join('') + wrapped('span', 'tail', spell(tail));
  return `<span class="line ${width > WIDEST ? 'wide' : `w${width}`}">${parts}</span>`;
}

const isAnnotation = ({ head, items }: Line): boolean =>
  items.length === 0 && head.every(({ role }) => role === 'annotation');

/** Only in Java does the word tell anything. */
function withoutPublic({ language, tokens }: Signature): readonly Token[] {
  const at = tokens.findIndex(({ role, text }) => role === 'keyword' && text === 'public');
  if (language === 'java' || at < 0 || tokens[at + 1]?.text !== ' ') return tokens;
  return tokens.toSpliced(at, 2);
}

/** `isListed`: it stands in a listing, so its name is a link and its annotations are left out. */
export function signatureHtml(writer: Writer, { node, signature }: Variant, isListed = false): string {
  if (!signature) return '';
  const targetOf = ({ role, target, text }: Token): Target | undefined =>
    isListed && (role === 'name' || (role === 'keyword' && text === 'constructor')) ? { node } : target;
  const spell = (tokens: readonly Token[]): string =>
    tokens.reduce((html, token) => html + writer.link(targetOf(token), escape(token.text), CLASSES[token.role]), '');
  const lines = linesOf(isListed ? withoutPublic(signature) : signature.tokens).filter(
    (line) => !isListed || !isAnnotation(line),
  );
  return `<code class="signature">${lines.map((line) => lineHtml(line, spell, isListed)).join('\n')}</code>`;
}
