import { lastPart } from '../code/declaration.ts';
import type { Node } from '../model/node.ts';
import { scopeOf, typeNamed } from '../model/resolve.ts';
import { endOfArguments, splitOutsideBrackets, substituteTypeParameters } from './types.ts';

/** Aliases that refer to each other would expand without end, so the depth and the length are limited. */
const [MAX_DEPTH, MAX_LENGTH] = [6, 2000];

/** Replaces each `typealias` and `import … as` name in a Kotlin type, because Java knows neither. */
export function expandAliases(node: Node, type: string, depth = 0): string {
  let [spelled, at] = ['', 0];
  for (const { 0: name, index } of type.matchAll(
    /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*(?![\p{L}\p{N}_:])/gu,
  )) {
    if (index < at) continue;
    spelled += type.slice(at, index);
    at = index + name.length;
    const alias = depth < MAX_DEPTH && spelled.length < MAX_LENGTH ? typeNamed(name, scopeOf(node)) : undefined;
    if (alias?.kind !== 'type') {
      const path = node.file!.imports.find((binding) => binding.name === name)?.path;
      spelled += path && lastPart(path) !== name ? path : name;
      continue;
    }
    const end = endOfArguments(type, at);
    const given = splitOutsideBrackets(type.slice(at + 1, Math.max(at + 1, end - 1)), ',').map((argument) =>
      expandAliases(node, argument, depth),
    );
    const { typeParameters = [], type: meant = '' } = alias.declaration!;
    const whole = substituteTypeParameters(
      expandAliases(alias, meant, depth + 1),
      new Map(typeParameters.map(({ name }, i) => [name, given[i] ?? '*'])),
    );
    spelled += splitOutsideBrackets(whole, '->').length > 1 && /[?.]/.test(type[end] ?? '') ? `(${whole})` : whole;
    at = end;
  }
  return spelled + type.slice(at);
}
