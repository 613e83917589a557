// Which declarations the reference shows.
import type { ApiConfig } from '../../config/config.ts';
import { findAnnotation, type Visibility } from '../code/declaration.ts';
import type { Node } from './node.ts';

export const visibilityOf = (node: Node): Visibility =>
  node.declaration?.visibility ??
  node
    .links('overrides')
    .map((one) => one.declaration?.visibility)
    .find(Boolean) ??
  'public';

/**
 * Whether a node's comment has a tag. `mark` is a substring of every match, and is much quicker to search for than
 * `tag`.
 */
const hasTag = ({ occurrences: written }: Node, mark: string, tag: RegExp): boolean =>
  written.some(({ declaration: { comment } }) => comment?.text.includes(mark) && tag.test(comment.text));

export const isDeprecated = (node: Node): boolean =>
  hasTag(node, '@deprecated', /^\s*@deprecated\b/m) ||
  (!!node.declaration && findAnnotation(node.declaration, 'Deprecated') !== undefined);

export const isSuppressed = (node: Node): boolean => hasTag(node, '@', /(^|\n)[ \t]*@(suppress|hidden|hide|ignore)\b/);

/** Whether the config and the node's own tags let it be shown. Its owner must be shown too. */
export function passesFilters(
  node: Node,
  { visibility = ['public', 'protected'], skipDeprecated }: ApiConfig,
): boolean {
  const isInternal = node.file?.dialect === 'typescript' && hasTag(node, '@internal', /(^|\s)@internal\b/);
  return (
    visibility.includes(isInternal ? 'internal' : visibilityOf(node)) &&
    !isSuppressed(node) &&
    !(skipDeprecated && isDeprecated(node))
  );
}
