import { findAnnotation, isTypeKind, type Declaration } from '../code/declaration.ts';
import type { Node } from '../model/node.ts';
import { kotlinType } from './types.ts';

const isNullable = (annotations: readonly string[] = []): boolean =>
  annotations.some((annotation) => /\b(Nullable|CheckForNull)\b/.test(annotation));

function modalityOf(node: Node): string[] {
  const { kind, modifiers } = node.declaration!;
  const has = (word: string): boolean => modifiers.includes(word);
  if (kind === 'enum' || kind === 'annotation') return [kind];
  if (has('sealed') || kind === 'record') return [kind === 'record' ? 'data' : 'sealed'];
  if (kind === 'property') return node.declaration!.value ? ['const'] : [];
  if (node.links('overrides').length > 0 || findAnnotation(node.declaration!, 'Override')) return ['override'];
  const owner = node.owner!;
  const isInOpenClass = owner.kind === 'class' && !owner.declaration!.modifiers.includes('final');
  const isOpen = !has('final') && (kind === 'class' || (kind === 'function' && isInOpenClass && !has('static')));
  return has('abstract') && kind !== 'interface' ? ['abstract'] : isOpen ? ['open'] : [];
}

/** What a Kotlin caller sees of a Java declaration. */
export function asKotlin(node: Node): Declaration {
  const declaration = node.declaration!;
  const { kind, name, line, type, visibility, modifiers, annotations } = declaration;
  const isElement = node.owner!.kind === 'annotation' && kind === 'function';
  const isFinal = modifiers.includes('final') || node.owner!.kind === 'interface';
  return {
    kind: isElement ? 'property' : kind,
    name,
    line,
    modifiers: [
      ...(visibility === 'public' ? [] : [visibility === 'package' ? 'internal' : visibility!]),
      ...modalityOf(node),
    ],
    annotations: [
      ...(findAnnotation(declaration, 'Deprecated') ? ['@Deprecated'] : []),
      ...(modifiers.includes('static') && kind === 'function' ? ['@JvmStatic'] : []),
    ],
    keyword: isElement || isFinal ? 'val' : 'var',
    typeParameters: declaration.typeParameters?.map(({ name, bounds }) => ({ name, bounds: bounds.map(kotlinType) })),
    parameters: isElement
      ? undefined
      : declaration.parameters?.map(({ name, type = '', isRest, prefix }) => ({
          name,
          type: kotlinType(type) + (isNullable(prefix) ? '?' : ''),
          prefix: isTypeKind(kind) ? ['val'] : [],
          isRest,
        })),
    type: type && type !== 'void' ? kotlinType(type) + (isNullable(annotations) ? '?' : '') : undefined,
    value: declaration.value,
    supertypes: declaration.supertypes?.map((supertype) => ({ ...supertype, type: kotlinType(supertype.type) })),
  };
}
