import { nameOf } from '../../shared/paths.ts';
import { findAnnotation, isTypeKind, type Declaration, type Parameter } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { isCompanion, type Node, type Occurrence } from '../model/node.ts';
import { visibilityOf } from '../model/visibility.ts';
import { sourceSetOf } from '../sources.ts';
import { expandAliases } from './aliases.ts';
import { javaType } from './types.ts';

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const nameIn = (annotation: string | undefined): string | undefined => /"([^"]+)"/.exec(annotation ?? '')?.[1];

/** The name of the class in which the compiler puts a file's top-level members. */
function facadeOf(file: LinkedFile): string {
  const stem = nameOf(file.path)
    .slice(0, -'.kt'.length)
    .replace(/[^\p{L}\p{N}]/gu, '_');
  return file.facade ?? `${/^\d/.test(stem) ? '_' : ''}${capitalised(stem)}Kt`;
}

/** The JVM's `actual` decides the annotations, the modifiers and the file; the `expect` has the types and the defaults. */
function onJvm({ occurrences }: Node): Occurrence {
  const [first, ...others] = occurrences as [Occurrence, ...Occurrence[]];
  const actual =
    others.find(({ file }) => /^(jvm|android(?!Native))|(?<!^non)Jvm/.test(sourceSetOf(file))) ??
    others.find(
      ({ declaration, file }) => file.facade ?? declaration.annotations.some((written) => written.includes('Jvm')),
    );
  if (!actual) return first;
  const { annotations, modifiers } = actual.declaration;
  return { file: actual.file, declaration: { ...first.declaration, annotations, modifiers } };
}

function typeAsJava(node: Node, base: Declaration, has: (word: string) => boolean): Declaration {
  const { kind, supertypes = [] } = node.declaration!;
  const isClass = kind === 'class' || kind === 'object';
  const modality = has('abstract') || has('sealed') ? ['abstract'] : has('open') ? [] : ['final'];
  const nesting = node.owner!.kind === 'package' || has('inner') ? [] : ['static'];
  const isParentClass = (type: string): boolean =>
    node.links('supertype').some((parent) => parent.kind === 'class' && parent.name === type.replace(/<.*/, ''));
  return {
    ...base,
    kind: isClass ? 'class' : kind,
    modifiers: [...base.modifiers, ...(isClass ? [...nesting, ...modality] : [])],
    supertypes: supertypes.map(({ type, relation }) => ({
      type: javaType(expandAliases(node, type), true),
      relation: kind === 'interface' || isParentClass(type) ? 'extends' : relation,
    })),
  };
}

/** What a Java caller sees of a Kotlin declaration: for a property, up to two methods. */
export function asJava(node: Node): Declaration[] {
  const { declaration, file } = onJvm(node);
  const { kind, name, line, type, receiver } = declaration;
  const spelled = (written: string, isBoxed = false): string => javaType(expandAliases(node, written), isBoxed);
  const owner = node.owner!;
  const has = (word: string): boolean => declaration.modifiers.includes(word);
  const marked = (annotation: string, target = ''): string | undefined =>
    findAnnotation(declaration, annotation, target);
  const visibility = visibilityOf(node);
  const base: Declaration = {
    kind,
    name,
    line,
    modifiers: [visibility === 'internal' ? 'public' : visibility],
    annotations: marked('Deprecated') ? ['@Deprecated'] : [],
    typeParameters: declaration.typeParameters?.map(({ name, bounds }) => ({
      name,
      bounds: bounds.map((bound) => spelled(bound, true)).filter((bound) => bound !== 'Object'),
    })),
  };
  if (kind === 'entry') return [{ ...base, modifiers: [] }];
  if (isTypeKind(kind)) return [typeAsJava(node, base, has)];

  const isField = kind === 'property' && (has('const') || !!marked('JvmField') || !!marked('JvmField', 'field'));
  const isStatic =
    owner.kind === 'package' ||
    (owner.kind === 'object' && (isField || !!marked('JvmStatic') || !!marked('JvmStatic', 'get')));
  const isNotFinal = has('open') || has('override') || owner.kind === 'interface' || isStatic || kind === 'constructor';
  const modality = has('abstract') ? ['abstract'] : isNotFinal ? [] : ['final'];
  const modifiers = [...base.modifiers, ...(isStatic ? ['static'] : [])];
  const holder =
    owner.kind === 'package' ? facadeOf(file) : isStatic && isCompanion(owner) ? owner.owner!.name : undefined;
  const inHolder = (member: string): string => (holder ? `${holder}.${member}` : member);
  const leading = [...(declaration.context ?? []), ...(receiver ? [{ name: 'receiver', type: receiver }] : [])];
  const method = (member: string, parameters: readonly Parameter[], result: string | undefined): Declaration => ({
    ...base,
    kind: kind === 'constructor' ? kind : 'function',
    name: inHolder(member),
    modifiers: [...modifiers, ...modality],
    parameters: [...leading, ...parameters]
      .map(({ name, type, isRest }): Parameter => ({ name, type: type && spelled(type), isRest }))
      .map((parameter, i, all) =>
        parameter.isRest && i < all.length - 1 ? { name: parameter.name, type: `${parameter.type}[]` } : parameter,
      ),
    type: result === 'Unit' ? 'void' : result && spelled(result),
    throws: marked('Throws')?.match(/[\w.]+(?=::class)/g) ?? undefined,
  });
  if (isField) {
    if (declaration.keyword === 'val') modifiers.push('final');
    return [{ ...base, name: inHolder(name), modifiers, type: type && spelled(type), value: declaration.value }];
  }
  if (kind === 'property') {
    const isFlag = /^is[^a-z]/.test(name);
    const getter =
      nameIn(marked('JvmName', 'get')) ?? (isFlag || owner.kind === 'annotation' ? name : `get${capitalised(name)}`);
    const setter = nameIn(marked('JvmName', 'set')) ?? `set${isFlag ? name.slice(2) : capitalised(name)}`;
    const isSettable =
      declaration.keyword === 'var' && declaration.setter !== 'private' && declaration.setter !== 'internal';
    if (!isSettable) return [method(getter, [], type)];
    const set = method(setter, [{ name: 'value', type }], 'Unit');
    return [
      method(getter, [], type),
      { ...set, modifiers: set.modifiers.with(0, declaration.setter ?? modifiers[0]!) },
    ];
  }
  const result = type ?? (declaration.isInferred ? undefined : 'Unit');
  const own = declaration.parameters ?? [];
  const defaulted = marked('JvmOverloads') ? own.filter((parameter) => parameter.value !== undefined) : [];
  const continuation = has('suspend')
    ? [{ name: 'continuation', type: `Continuation<${result ? `in ${result}` : '*'}>` }]
    : [];
  return [...defaulted, undefined].map((_, kept) =>
    method(
      nameIn(marked('JvmName')) ?? name,
      [...own.filter((parameter) => defaulted.indexOf(parameter) < kept), ...continuation],
      has('suspend') ? 'Any' : result,
    ),
  );
}
