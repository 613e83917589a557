import { warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import type { Comments } from './comments/comment.ts';
import { isCompanion, qualifiedName, type Node } from './model/node.ts';

export interface Coverage {
  readonly documented: number;
  readonly total: number;
}

/** Overrides, companions, re-exports and what the class's comment describes do not count towards coverage. */
export function needsComment(node: Node): boolean {
  const { origin, modifiers, annotations } = node.declaration!;
  const isImplied = origin === 'implicit' || (node.kind === 'constructor' && origin === 'header');
  const isOverride = modifiers.includes('override') || annotations.includes('@Override');
  const isReexport = node.kind === 'reexport' || node.links('original').length > 0;
  return !(isImplied || isOverride || isReexport || isCompanion(node));
}

export function isDocumented(node: Node, comments: Comments): boolean {
  const { description, sections, deprecation = [] } = comments.of(node);
  return description.length + sections.length + deprecation.length > 0;
}

export function undocumentedWarning(node: Node): Diagnostic {
  const cause = `${qualifiedName(node)} has no doc comment`;
  const remedy = 'write one, or hide it from the reference';
  return warningAt(node.file!.path, { code: 'undocumented', line: node.declaration!.line, cause, remedy });
}
