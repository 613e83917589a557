import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Comments } from './comments/comment.ts';
import { isCompanion, qualifiedName, type Node } from './model/node.ts';

export interface Coverage {
  readonly documented: number;
  readonly total: number;
}

/**
 * Whether a declaration counts towards coverage. Overrides, companions, re-exports and what the class's comment
 * describes do not.
 */
export const needsComment = (node: Node): boolean =>
  node.declaration!.origin !== 'implicit' &&
  !(node.kind === 'constructor' && node.declaration!.origin === 'header') &&
  !node.declaration!.modifiers.includes('override') &&
  !node.declaration!.annotations.includes('@Override') &&
  node.kind !== 'reexport' &&
  node.links('original').length === 0 &&
  !isCompanion(node);

export function isDocumented(node: Node, comments: Comments): boolean {
  const { description, sections, deprecation = [] } = comments.of(node);
  return description.length + sections.length + deprecation.length > 0;
}

export const undocumentedWarning = (node: Node): Diagnostic => ({
  severity: 'warning',
  code: 'undocumented',
  path: node.file!.path,
  line: node.declaration!.line,
  cause: `${qualifiedName(node)} has no doc comment`,
  remedy: 'write one, or hide it from the reference',
});
