// Which declarations the reference shows.
import type { ApiConfig } from '../../config/config.ts';
import { findAnnotation, type Visibility } from '../code/declaration.ts';
import { splitTags, syntaxOf } from '../comments/tags.ts';
import type { Node, Occurrence } from './node.ts';

export const visibilityOf = (node: Node): Visibility =>
  [node, ...node.links('overrides')].map(({ declaration }) => declaration?.visibility).find(Boolean) ?? 'public';

/** Whether a declaration's comment has a block tag. Most comments are ruled out by a quick search for `names`. */
function hasTag({ declaration: { comment }, file }: Occurrence, names: RegExp): boolean {
  if (!comment || !names.test(comment.text)) return false;
  const { tags } = splitTags(comment.text, syntaxOf(comment, file.dialect));
  return tags.some(({ tag, body }) => `@${tag} ${body}`.search(names) === 0);
}

export const HIDING_TAGS = /@(suppress|hidden|hide|ignore)\b/;

export const isDeprecated = (node: Node): boolean =>
  node.occurrences.some((occurrence) => hasTag(occurrence, /@deprecated\b/)) ||
  (!!node.declaration && findAnnotation(node.declaration, 'Deprecated') !== undefined);

/** Whether one declaration is taken out of the API, by a tag or by a deprecation that hides it from the compiler. */
export const isHidden = (occurrence: Occurrence): boolean =>
  hasTag(occurrence, HIDING_TAGS) ||
  /[,(=] ?(\w+\.)*HIDDEN\b/.test(
    findAnnotation(occurrence.declaration, 'Deprecated')?.replace(/"(?:[^"\\]|\\.)*"/g, '""') ?? '',
  );

/** The first occurrence decides: it is the `expect` if there is one, and otherwise one that is not hidden. */
export const isSuppressed = ({ occurrences: [first] }: Node): boolean => first !== undefined && isHidden(first);

/** The visibility that the config filters by, which a tag or module-info.java can narrow. */
function effectiveVisibility(node: Node): Visibility {
  const isTagged = (tag: RegExp): boolean =>
    node.file?.dialect === 'typescript' && node.occurrences.some((occurrence) => hasTag(occurrence, tag));
  if (isTagged(/@(api +|access +)?private\b/)) return 'private';
  const declared = visibilityOf(node);
  const isInternal = isTagged(/@internal\b/) || (declared === 'public' && node.file?.isUnexported);
  return isInternal ? 'internal' : declared;
}

/** Whether the config and the node's own tags let it be shown. Its owner must be shown too. */
export const passesFilters = (
  node: Node,
  { visibility = ['public', 'protected'], skipDeprecated }: ApiConfig,
): boolean =>
  visibility.includes(effectiveVisibility(node)) && !isSuppressed(node) && !(skipDeprecated && isDeprecated(node));
