import type { Node } from '../model/node.ts';
import { resolveType, scopeOf } from '../model/resolve.ts';
import { KotlinInference } from './kotlin.ts';

const PLAIN_GLOBALS =
  /^(Date|RegExp|\w*Error|URL|URLSearchParams|Headers|Request|Response|FormData|Blob|Text(En|De)coder|AbortController|ArrayBuffer|EventTarget)$/;

/** The type of `new X()`. A generic class infers its type arguments, so it has no certain type. */
function constructedType(node: Node): string | undefined {
  const { expression } = node.declaration!;
  if (expression?.form !== 'access') return undefined;
  const resolved = resolveType(expression.name, scopeOf(node));
  if (typeof resolved === 'object')
    return resolved.kind === 'class' && !resolved.declaration!.typeParameters ? expression.name : undefined;
  const isGlobal = node.model.exports.local(node.file!, expression.name) === undefined;
  return isGlobal && PLAIN_GLOBALS.test(expression.name) ? expression.name : undefined;
}

/** Gives each untyped function and property its type, where the sources make that certain. */
export function inferTypes(nodes: readonly Node[]): void {
  const kotlin = new KotlinInference();
  const typeOf = (node: Node): string | undefined =>
    node.file!.dialect === 'kotlin' ? kotlin.typeOf(node) : constructedType(node.links('original')[0] ?? node);
  const inferred = nodes.filter((node) => node.declaration?.isInferred).map((node) => [node, typeOf(node)] as const);
  for (const [node, type] of inferred) {
    if (type === undefined) continue;
    const [first, ...others] = node.occurrences;
    // A function that returns Unit is written without a type.
    const isUnit = type === 'Unit' && node.kind === 'function';
    const declaration = { ...first!.declaration, type: isUnit ? undefined : type, isInferred: undefined };
    node.occurrences = [{ ...first!, declaration }, ...others];
  }
}
