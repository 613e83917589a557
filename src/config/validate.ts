import schema from '../../korro.schema.json' with { type: 'json' };
import { didYouMean } from '../shared/suggest.ts';

/** The part of JSON Schema that Korro's own schema uses. A full validator would cost the hook more than all its work. */
interface Schema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly items?: Schema;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
}

export interface Violation {
  readonly keys: readonly string[];
  readonly cause: string;
  readonly remedy: string;
}

const WORDS: Readonly<Record<string, string>> = {
  array: 'a list',
  object: 'an object',
  boolean: 'true or false',
  null: 'null',
};
const inWords = (type: string): string => WORDS[type] ?? `a ${type}`;
const typeOf = (value: unknown): string => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

export const isObject = (value: unknown): value is Record<string, unknown> => typeOf(value) === 'object';

export function validate(value: unknown, rule: Schema = schema, keys: readonly string[] = []): Violation[] {
  const name = keys.length > 0 ? `"${keys.join('.')}"` : 'the config';
  const types = [rule.type ?? []].flat();
  if (!types.includes(typeOf(value))) {
    const actual = typeof value === 'boolean' ? String(value) : inWords(typeOf(value));
    return [{ keys, cause: `${name} is ${actual}`, remedy: `make it ${types.map(inWords).join(' or ')}` }];
  }
  if (rule.enum && !rule.enum.includes(value as string)) {
    return [{ keys, cause: `${name} cannot be "${value}"`, remedy: didYouMean(value as string, rule.enum) }];
  }
  if (rule.pattern && !new RegExp(rule.pattern).test(value as string)) {
    return [{ keys, cause: `${name} cannot be ${JSON.stringify(value)}`, remedy: `make it match ${rule.pattern}` }];
  }
  if (Array.isArray(value)) return value.flatMap((item, i) => validate(item, rule.items, [...keys, String(i)]));
  if (!isObject(value)) return [];
  const { properties = {}, additionalProperties: others, required = [] } = rule;
  const missing = required
    .filter((key) => value[key] === undefined)
    .map((key) => ({ keys, cause: `${name} has no "${key}"`, remedy: 'add it' }));
  const wrong = Object.entries(value).flatMap(([key, member]) => {
    const known = Object.hasOwn(properties, key) ? properties[key] : others;
    if (typeof known === 'object') return member === undefined ? [] : validate(member, known, [...keys, key]);
    const choices = Object.keys(properties).filter((choice) => choice !== '$schema');
    return [
      { keys: [...keys, key], cause: `unknown key "${[...keys, key].join('.')}"`, remedy: didYouMean(key, choices) },
    ];
  });
  return [...missing, ...wrong];
}
