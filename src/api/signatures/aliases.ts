import { lastPart } from '../code/declaration.ts';
import type { Model } from '../model/build.ts';
import type { Node } from '../model/node.ts';
import { typeNamed } from '../model/resolve.ts';
import { endOfArguments, splitOutside, substituted } from './types.ts';

/** Aliases that name each other can grow without end. */
const [DEEPEST, LONGEST] = [6, 2000];

/** A Kotlin type without `typealias` and `import … as`, of which Java knows nothing. */
export function unaliased(model: Model, node: Node, type: string, depth = 0): string {
  const { file } = node;
  let [spelt, at] = ['', 0];
  for (const { 0: name, index } of type.matchAll(
    /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*(?![\p{L}\p{N}_:])/gu,
  )) {
    if (index < at) continue;
    spelt += type.slice(at, index);
    at = index + name.length;
    const alias = depth < DEEPEST && spelt.length < LONGEST ? typeNamed(model, name, { node, file }) : undefined;
    if (alias?.kind !== 'type') {
      const path = file!.imports.find((one) => one.name === name)?.path;
      spelt += path && lastPart(path) !== name ? path : name;
      continue;
    }
    const end = endOfArguments(type, at);
    const given = splitOutside(type.slice(at + 1, Math.max(at + 1, end - 1)), ',').map((one) =>
      unaliased(model, node, one, depth),
    );
    const { typeParameters = [], type: meant = '' } = alias.declaration!;
    const whole = substituted(
      unaliased(model, alias, meant, depth + 1),
      new Map(typeParameters.map(({ name }, i) => [name, given[i] ?? '*'])),
    );
    spelt += splitOutside(whole, '->').length > 1 && /[?.]/.test(type[end] ?? '') ? `(${whole})` : whole;
    at = end;
  }
  return spelt + type.slice(at);
}
