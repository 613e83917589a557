import { isTypeKind, type Parameter } from '../code/declaration.ts';
import type { Comments } from '../comments/comment.ts';
import { code, codeLink, plainText, text, type Comment, type Inline, type SectionItem } from '../comments/prose.ts';
import type { Node } from '../model/node.ts';
import { signatureOf, typeTokens, type SignatureStyle } from '../signatures/index.ts';
import { INFERRED } from '../signatures/printers.ts';
import { sourceSetOf } from '../sources.ts';
import type { Variant } from './page.ts';

/** Adds the types to a comment's sections, for the signature style that shows none. */
function withTypes(node: Node, comment: Comment): Comment {
  const { kind, parameters = [], receiver, isInferred } = node.declaration!;
  const type = node.declaration!.type ?? (isInferred && node.file!.dialect === 'kotlin' ? INFERRED : undefined);
  const itemsOf = (title: string): readonly SectionItem[] =>
    comment.sections.find((section) => section.title === title)?.items ?? [];
  const spelled = (written: string): readonly Inline[] =>
    codeLink(typeTokens(node, written).find(({ target }) => target)?.target, written);
  const described = ({ name, type }: Parameter): SectionItem => ({
    term: [code(name), ...(type ? [text(': '), ...spelled(type)] : [])],
    prose: [
      ...(name === 'receiver' ? itemsOf('Receiver') : []),
      ...itemsOf('Parameters').filter(({ term = [] }) => plainText(term) === name),
    ].flatMap(({ prose }) => prose),
  });
  const taken = isTypeKind(kind) ? [] : [...(receiver ? [{ name: 'receiver', type: receiver }] : []), ...parameters];
  const result = kind === 'function' ? 'Returns' : 'Type';
  const others = itemsOf('Parameters').filter(({ term = [] }) => !taken.some(({ name }) => name === plainText(term)));
  const results = type ? [{ term: spelled(type), prose: itemsOf(result).flatMap(({ prose }) => prose) }] : [];
  const typed = [
    { title: 'Parameters', items: [...taken.map(described), ...others] },
    { title: result, items: results },
  ].filter(({ items }) => items.length > 0);
  const replaced = [...typed.map(({ title }) => title), receiver && 'Receiver'];
  return { ...comment, sections: [...typed, ...comment.sections.filter(({ title }) => !replaced.includes(title))] };
}

function sourceSetsOf(node: Node): string[] {
  if (!node.file || node.file.dialect === 'typescript' || !node.model.multiplatform.has(node.file)) return [];
  const names = [...new Set(node.occurrences.map(({ file }) => sourceSetOf(file)))];
  return names.length === 1 && names[0] === 'common' ? [] : names;
}

export function variantOf(comments: Comments, node: Node, style: SignatureStyle): Variant {
  const comment = comments.of(node);
  if (!node.declaration) return { node, comment, sourceSets: [] };
  return {
    node,
    signature: signatureOf(node, style),
    comment: style === 'javascript' ? withTypes(node, comment) : comment,
    sourceSets: sourceSetsOf(node),
  };
}
