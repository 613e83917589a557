// The types of the commonest calls and operators of Kotlin's standard library. Each applies only where the sources
// declare nothing of the same name that could be meant instead.
import { lastPart } from '../code/declaration.ts';
import type { Access } from '../code/expression.ts';
import { implicitlyImported } from '../model/external.ts';
import type { NameScope } from '../model/resolve.ts';
import {
  BOOLEAN,
  commonType,
  FINAL_TYPE,
  NOTHING,
  nullable,
  qualify,
  STRING,
  typeArgumentsOf,
  withTypeArguments,
  type KnownTypes,
} from './types.ts';

const NUMBERS = ['Int', 'Long', 'Float', 'Double'].map((name) => `kotlin.${name}`);
const LIST = 'kotlin.collections.List';

/** The name of the type that each function returns. Its type arguments are those of the call, or of the elements. */
const FACTORIES = new Map(
  Object.entries({
    List: 'listOf emptyList buildList',
    MutableList: 'mutableListOf',
    ArrayList: 'arrayListOf ArrayList',
    Set: 'setOf emptySet buildSet',
    MutableSet: 'mutableSetOf',
    HashSet: 'hashSetOf HashSet',
    LinkedHashSet: 'linkedSetOf LinkedHashSet',
    Map: 'mapOf emptyMap buildMap',
    MutableMap: 'mutableMapOf',
    HashMap: 'hashMapOf HashMap',
    LinkedHashMap: 'linkedMapOf LinkedHashMap',
    ArrayDeque: 'ArrayDeque',
  }).flatMap(([type, names]) => names.split(' ').map((name) => [name, `kotlin.collections.${type}`])),
)
  .set('arrayOf', 'kotlin.Array')
  .set('sequenceOf', 'kotlin.sequences.Sequence');

const PLAIN_CONSTRUCTOR = /^(Any|Regex|StringBuilder|\w+Array|Throwable|\w*Exception|\w*Error)$/;

const GIVES_STRING =
  /^(trim(Start|End|Indent|Margin)?|(lower|upper)case|substring\w*|replace|remove(Prefix|Suffix)|repeat|pad(Start|End)|format)$/;

/** Top-level functions that every file imports, and that a function of the same name in the sources only overloads. */
export const isStandardName = (name: string): boolean =>
  FACTORIES.has(name) ||
  /^(maxOf|minOf|max|min|abs|print|println|require|check|error|run|with|repeat|lazy|sequence|assert|compareBy|String)$/.test(
    name,
  );

/** The type of a call without a receiver. `given` has the types of its arguments. */
export function standardCallType(call: Access, given: KnownTypes, scope: NameScope): string | undefined {
  const { name } = call;
  const { file } = scope;
  const typeArguments = call.typeArguments?.map((argument) => qualify(argument, scope)!);
  const imported = file.imports.find((binding) => binding.name === name)?.path;
  // A Java class has no factory function of its name, and without arguments it cannot be generic unless it says so.
  if (imported)
    return /^javax?\..*\.[A-Z]\w*$/.test(imported) && (typeArguments || given.length === 0)
      ? withTypeArguments(imported, typeArguments ?? [])
      : undefined;
  if (name === 'TODO' || name === 'error') return NOTHING;
  if (/^(println|print|require|check)$/.test(name)) return 'kotlin.Unit';
  if (name === 'buildString') return STRING;
  const element = /^(byte|short|int|long|float|double|char|boolean)ArrayOf$/.exec(name)?.[1];
  if (element) return `kotlin.${element[0]!.toUpperCase()}${element.slice(1)}Array`;
  const factory = FACTORIES.get(name);
  if (!factory) return name !== 'Array' && PLAIN_CONSTRUCTOR.test(name) ? implicitlyImported(name, file) : undefined;
  if (typeArguments) return withTypeArguments(factory, typeArguments);
  const common = name.endsWith('Of') ? commonType(given) : undefined;
  if (common === undefined) return undefined;
  if (!factory.endsWith('Map')) return withTypeArguments(factory, [common]);
  return common.startsWith('kotlin.Pair<') ? withTypeArguments(factory, typeArgumentsOf(common)) : undefined;
}

/** The type of a member or extension of the standard library. `receiver` is absent if its type is not known. */
export function standardMemberType(access: Access, given: KnownTypes, receiver?: string): string | undefined {
  const { name, arguments: call } = access;
  if (call?.length === 0 && (name === 'toString' || name === 'hashCode'))
    return name === 'toString' ? STRING : 'kotlin.Int';
  if (receiver === undefined) return undefined;
  if (call?.length === 1 && (name === 'apply' || name === 'also')) return receiver;
  if (call?.length === 1 && (name === 'takeIf' || name === 'takeUnless')) return nullable(receiver);
  if (call?.length === 1 && name === 'to') return given[0] && withTypeArguments('kotlin.Pair', [receiver, given[0]]);
  const isCollection = /^kotlin\.(collections\.\w*(List|Set|Map|Collection)<|\w*Array\b)/.test(receiver);
  if (isCollection || receiver === STRING) {
    if (!call) return name === (isCollection ? 'size' : 'length') ? 'kotlin.Int' : undefined;
    if (/^(is(Not)?(Empty|Blank)|contains(Key)?|startsWith|endsWith|any|all|none)$/.test(name)) return BOOLEAN;
    if (/^(indexOf|lastIndexOf|count)$/.test(name)) return 'kotlin.Int';
    if (name === 'joinToString') return STRING;
    if (name === 'toList' && /^kotlin\.collections\.\w*(List|Set)<(?!out |in |\*)/.test(receiver))
      return withTypeArguments(LIST, typeArgumentsOf(receiver));
  }
  if (!call) return undefined;
  if (receiver === STRING && GIVES_STRING.test(name)) return STRING;
  if (receiver === STRING && name === 'toRegex') return 'kotlin.text.Regex';
  if (FINAL_TYPE.test(receiver) && /^to(Byte|Short|Int|Long|Float|Double)$/.test(name))
    return `kotlin.${name.slice(2)}`;
  const isBitwise = /^(shl|shr|ushr)$/.test(name) || (/^(and|or|xor)$/.test(name) && given[0] === receiver);
  return isBitwise && /^kotlin\.(Int|Long|Boolean)$/.test(receiver) ? receiver : undefined;
}

/** The type of a constant of the standard library, such as `Int.MAX_VALUE`. */
export const standardConstantType = (owner: string, name: string): string | undefined =>
  /^(Byte|Short|Int|Long|Float|Double)$/.test(owner) && /^(M(AX|IN)_VALUE|NaN|\w+_INFINITY)$/.test(name)
    ? `kotlin.${owner}`
    : undefined;

/** The type of an operator on standard types. */
export function standardOperatorType(operator: string, operands: KnownTypes): string | undefined {
  const [left, right] = operands;
  if (operator === '!') return left === BOOLEAN ? BOOLEAN : undefined;
  if (operator === '+' && left === STRING) return STRING;
  const ranks = operands.map((type) => NUMBERS.indexOf(type ?? ''));
  if (ranks.includes(-1)) return undefined;
  if (!operator.startsWith('..')) return NUMBERS[Math.max(...ranks)];
  return left === right && ranks[0]! < 2 ? `kotlin.ranges.${lastPart(left!)}Range` : undefined;
}
