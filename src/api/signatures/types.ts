// Translates the text of types between Kotlin and Java.

const pairs = (list: string): [string, string][] =>
  list.split(/\s+/).map((pair) => pair.split('=') as [string, string]);

const PRIMITIVES = pairs('Int=int Long=long Short=short Byte=byte Char=char Boolean=boolean Float=float Double=double');
const TO_PRIMITIVE = new Map([...PRIMITIVES, ...pairs('UInt=int ULong=long UShort=short UByte=byte')]);
const TO_JAVA = new Map(
  pairs(`Int=Integer Char=Character Any=Object Nothing=Void MutableList=List MutableSet=Set MutableMap=Map
    MutableCollection=Collection MutableIterable=Iterable MutableIterator=Iterator MutableMap.MutableEntry=Map.Entry`),
);
const TO_KOTLIN = new Map([
  ...PRIMITIVES.map(([kotlin, java]): [string, string] => [java, kotlin]),
  ...pairs('Integer=Int Character=Char Object=Any void=Unit'),
]);

/** How the character at an offset changes the depth of brackets. The `>` of an arrow closes nothing. */
function stepOf(text: string, at: number): number {
  if ('<([{'.includes(text[at]!)) return 1;
  return ')]}'.includes(text[at]!) || (text[at] === '>' && !'-='.includes(text[at - 1]!)) ? -1 : 0;
}

/** Splits at each separator that is outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (depth === 0 && at >= from && text.startsWith(separator, at)) {
      parts.push(text.slice(from, at).trim());
      from = at + separator.length;
    }
    depth += stepOf(text, at);
  }
  return [...parts, text.slice(from).trim()].filter(Boolean);
}

/** Replaces each type parameter in a type by the argument that is given for it. */
export const substituteTypeParameters = (type: string, given: ReadonlyMap<string, string>): string =>
  type.replace(/(?<![\w$.'"])([\w$]+)(?![\w$]|\??:)(\?|\[)?/g, (all, name: string, suffix = '') => {
    const argument = given.get(name);
    if (argument === undefined) return all;
    const isCompound = /[-=]>/.test(argument) || splitOutsideBrackets(argument, '|').length > 1;
    if (suffix && isCompound) return `(${argument})${suffix}`;
    return suffix === '?' && argument.endsWith('?') ? argument : argument + suffix;
  });

/** Where the type arguments that open at an offset end. */
export function endOfArguments(type: string, start: number): number {
  if (type[start] !== '<') return start;
  let [at, depth] = [start + 1, 1];
  while (at < type.length && depth > 0) depth += stepOf(type, at++);
  return at;
}

const unannotated = (type: string): string => type.replace(/@[\w.]+(\([^)]*\))? ?/g, '').trim();

const boxedList = (types: readonly string[]): string => types.map((type) => javaType(type, true)).join(', ');

function functionType(head: string, result: string): string {
  const isSuspending = /^suspend\b/.test(head);
  const parts = splitOutsideBrackets(head.replace(/^suspend\b/, ''), '.');
  const listed = splitOutsideBrackets(parts.pop()?.slice(1, -1) ?? '', ',');
  const inputs = listed.map((input) => input.replace(/^\w+ ?: ?/, ''));
  if (parts.length > 0) inputs.unshift(parts.join('.'));
  if (isSuspending) inputs.push(`Continuation<${result}>`);
  return `Function${inputs.length}<${boxedList([...inputs, isSuspending ? 'Any' : result])}>`;
}

export function javaType(written: string, isBoxed = false): string {
  const type = unannotated(written);
  if (type === '*') return '?';
  const [, variance, bound] = /^(in|out) (.*)/.exec(type) ?? [];
  if (bound) return `? ${variance === 'in' ? 'super' : 'extends'} ${javaType(bound, true)}`;
  const [head = '', ...results] = splitOutsideBrackets(type, '->');
  if (results.length > 0) return functionType(head, results.join(' -> '));
  if (type.endsWith('?')) return javaType(type.slice(0, -1), true);
  if (type.startsWith('(') && type.endsWith(')')) return javaType(type.slice(1, -1), isBoxed);
  const [, base = type.replace(/ & Any$/, ''), list] = /^([^<]+)<(.*)>$/.exec(type) ?? [];
  const name = base.replace(/^kotlin\.(collections\.)?(?=[A-Z])/, '');
  if (name === 'Array' && list) return `${list === '*' ? 'Object' : javaType(list.replace(/^(in|out) /, ''), true)}[]`;
  const element = name.endsWith('Array') ? TO_PRIMITIVE.get(name.slice(0, -'Array'.length)) : undefined;
  if (element) return `${element}[]`;
  const own = (isBoxed ? undefined : TO_PRIMITIVE.get(name)) ?? TO_JAVA.get(name) ?? name;
  return list ? `${own}<${boxedList(splitOutsideBrackets(list, ','))}>` : own;
}

export function kotlinType(written: string): string {
  const type = unannotated(written);
  if (type === '?') return '*';
  const [, direction, bound] = /^\? (extends|super) (.*)/.exec(type) ?? [];
  if (bound) return `${direction === 'super' ? 'in' : 'out'} ${kotlinType(bound)}`;
  if (type.endsWith('[]')) {
    const element = type.slice(0, -2).trim();
    return PRIMITIVES.some(([, java]) => java === element)
      ? `${kotlinType(element)}Array`
      : `Array<${kotlinType(element)}>`;
  }
  const [, base = type, list] = /^([^<]+)<(.*)>$/.exec(type) ?? [];
  const own = TO_KOTLIN.get(base.replace(/^java\.lang\./, '')) ?? base;
  return list ? `${own}<${splitOutsideBrackets(list, ',').map(kotlinType).join(', ')}>` : own;
}
