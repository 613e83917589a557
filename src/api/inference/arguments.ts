// Holds the arguments of a call against the parameters of one callee.
import type { Declaration, Parameter } from '../code/declaration.ts';
import type { Access } from '../code/expression.ts';
import type { Node } from '../model/node.ts';
import { scopeOf, type NameScope } from '../model/resolve.ts';
import type { Callee } from './callees.ts';
import {
  classOf,
  FINAL_TYPE,
  hierarchyOf,
  isNullable,
  nonNull,
  nullable,
  qualify,
  typeParametersOf,
  type KnownTypes,
  type TypeBindings,
} from './types.ts';

/** The parameter that takes each argument, or `undefined` if the arguments do not fit the parameters. */
export function matchArguments(access: Access, { parameters = [], modifiers }: Declaration): Parameter[] | undefined {
  const { arguments: given = [], lambdaResult } = access;
  const rest = parameters.findIndex(({ isRest }) => isRest);
  const matched = given.map(({ name }, i) => {
    if (lambdaResult && i === given.length - 1) return parameters.at(-1);
    if (name) return parameters.find((parameter) => parameter.name === name);
    return parameters[rest >= 0 ? Math.min(i, rest) : i];
  });
  // An override and an `actual` take their defaults from another declaration.
  const isComplete =
    modifiers.some((word) => word === 'override' || word === 'actual') ||
    parameters.every((parameter) => parameter.value !== undefined || parameter.isRest || matched.includes(parameter));
  return isComplete && !matched.includes(undefined) ? (matched as Parameter[]) : undefined;
}

type Fit = 'yes' | 'no' | 'maybe';

export function argumentFit(argument: string | undefined, { type }: Parameter, callee: Node, scope: NameScope): Fit {
  const wanted = type && qualify(type, scopeOf(callee), () => undefined);
  if (!argument || !wanted) return 'maybe';
  if (argument === wanted || nullable(argument) === wanted) return 'yes';
  const [from, to] = [nonNull(argument), nonNull(wanted)];
  const [fromClass, toClass] = [from, to].map((type) => classOf(type, scope));
  // An integer literal takes the type of any integer parameter.
  if (FINAL_TYPE.test(from) && FINAL_TYPE.test(to))
    return from === to || (/Int$/.test(from) && /(Byte|Short|Long)$/.test(to)) ? 'maybe' : 'no';
  if ((FINAL_TYPE.test(from) && toClass) || (fromClass && FINAL_TYPE.test(to))) return 'no';
  if (!fromClass || !toClass) return 'maybe';
  const { types, isOpaque } = hierarchyOf(from, scope);
  if (types.has(toClass)) return to.includes('<') || isNullable(argument) ? 'maybe' : 'yes';
  return isOpaque || toClass.kind === 'interface' ? 'maybe' : 'no';
}

/** Binds the callee's type parameters to explicit type arguments, or to the only argument that mentions each. */
export function callBindings(
  callee: Callee,
  access: Access,
  matched: Parameter[],
  given: KnownTypes,
  scope: NameScope,
): TypeBindings {
  const { node } = callee;
  const generic = node.kind === 'constructor' ? node.owner! : node;
  const { receiver = '', typeParameters = [] } = generic.declaration!;
  const bindings = new Map(callee.bindings);
  for (const [i, parameter] of typeParametersOf(generic).entries()) {
    const mentions = (text = ''): boolean => text.split(/[^\p{L}\p{N}_]+/u).includes(parameter.name);
    const [only, ...others] = matched.flatMap(({ type }, at) => (mentions(type) ? [at] : []));
    const isDirect =
      only !== undefined &&
      others.length === 0 &&
      matched[only]!.type === parameter.name &&
      !mentions(receiver) &&
      typeParameters.every(({ bounds }) => bounds.length === 0);
    const explicit = access.typeArguments?.[i];
    const type = explicit && explicit !== '_' ? qualify(explicit, scope) : isDirect ? given[only] : undefined;
    if (type) bindings.set(parameter, type);
    else if (node.kind === 'constructor') bindings.delete(parameter);
  }
  return bindings;
}
