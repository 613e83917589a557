import type { Target } from '../../model/node.ts';
import type { Variant } from '../../pages/page.ts';
import type { Token } from '../../signatures/index.ts';
import { linesOf, type Line } from './folds.ts';
import { escape, type Writer } from './writer.ts';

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

function lineHtml({ head, items, tail }: Line, spell: (tokens: readonly Token[]) => string): string {
  if (items.length === 0) return `<span class="line">${spell(head)}</span>`;
  const width = Math.max(NARROWEST, Math.ceil(widthOf([...head, ...items.flat(), ...tail]) / STEP) * STEP);
  const listed = items.map((item) => `<span class="item">${spell(item)}</span>`).join('');
  return `<span class="line w${width > WIDEST ? 'ide' : width}">${spell(head)}${listed}${spell(tail)}</span>`;
}

const isAnnotation = ({ head, items }: Line): boolean =>
  items.length === 0 && head.every(({ role }) => role === 'annotation');

/** `isListed`: it stands in a listing, so its name is a link and its annotations are left out. */
export function signatureHtml(writer: Writer, { node, signature }: Variant, isListed = false): string {
  if (!signature) return '';
  const targetOf = ({ role, target, text }: Token): Target | undefined =>
    isListed && (role === 'name' || (role === 'keyword' && text === 'constructor')) ? { node } : target;
  const spell = (tokens: readonly Token[]): string =>
    tokens.map((token) => writer.link(targetOf(token), escape(token.text), CLASSES[token.role])).join('');
  const lines = linesOf(signature.tokens).filter((line) => !isListed || !isAnnotation(line));
  return `<code class="signature">${lines.map((line) => lineHtml(line, spell)).join('\n')}</code>`;
}
