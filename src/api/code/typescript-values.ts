// What an initializer tells about a TypeScript value: its type, and the value itself if it is a constant.
import type { Node } from 'oxc-parser';
import { unwrapped } from '../../languages/typescript/parse.ts';
import { bareValue } from '../../modules/commonjs.ts';
import type { ValueExpression } from './expression.ts';
import { textOf, type Script } from './typescript-text.ts';

export type Initializer = Node | null | undefined;

/** A longer value would bury the page, so it is shown as `…`. */
const MAX_VALUE_LENGTH = 2000;
const MAX_DEPTH = 20;

/** The type that an expression has by its form alone. */
export function evidentType(script: Script, value: Initializer): string | undefined {
  switch (value?.type) {
    case 'TSAsExpression':
      return textOf(script, value.typeAnnotation) === 'const' ? undefined : textOf(script, value.typeAnnotation);
    case 'Literal':
      return 'regex' in value ? 'RegExp' : typeof value.value === 'object' ? undefined : typeof value.value;
    case 'TemplateLiteral':
      return 'string';
    case 'UnaryExpression':
      if (value.operator === '!') return 'boolean';
      return value.operator === '-' && value.argument.type === 'Literal'
        ? evidentType(script, value.argument)
        : undefined;
    case 'BinaryExpression':
      return /^([!=]==?|[<>]=?|in|instanceof)$/.test(value.operator) ? 'boolean' : undefined;
    case 'NewExpression':
      if (!value.typeArguments) return undefined;
      return textOf(script, { start: value.callee.start, end: value.typeArguments.end });
    default:
      return undefined;
  }
}

/** The class in `new X()`. Whether that is the whole type depends on the class, which may be in another file. */
export const constructorCall = (script: Script, value: Initializer): ValueExpression | undefined =>
  value?.type === 'NewExpression' && /^[\w$.]+$/.test(textOf(script, value.callee))
    ? { form: 'access', name: textOf(script, value.callee) }
    : undefined;

function isData(written: Node | null, depth: number): boolean {
  const node = written && unwrapped(written);
  const areData = (parts: readonly (Node | null)[]): boolean =>
    depth < MAX_DEPTH && parts.every((part) => isData(part, depth + 1));
  switch (node?.type) {
    case 'Literal':
      return true;
    case 'Identifier':
    case 'MemberExpression':
      return depth > 0;
    case 'TemplateLiteral':
      return areData(node.expressions);
    case 'UnaryExpression':
    case 'SpreadElement':
      return areData([node.argument]);
    case 'BinaryExpression':
      return areData([node.left, node.right]);
    case 'ArrayExpression':
      return areData(node.elements);
    case 'ObjectExpression':
      return areData(node.properties.map((part) => (part.type === 'Property' ? part.value : part)));
    default:
      return false;
  }
}

/** The text of a constant's value, if it is made of literals and not by running code. */
export function constantValue(script: Script, init: Initializer): string | undefined {
  const value = init && bareValue(init);
  if (!value || !isData(value, 0)) return undefined;
  const text = textOf(script, value).replace(/, \}/g, (comma, at: number, all: string) =>
    /['"`]$/.test(all.slice(at + 3, at + 4)) ? comma : ' }',
  );
  // An empty collection is filled elsewhere, so it is not the value that a caller sees.
  if (/^(\{ ?\}|\[\])$/.test(text)) return undefined;
  const isConst = /\bas const\b/.test(script.text.slice(value.end, init.end));
  const shown = text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH).replace(/,[^,]*$/, ',')} …` : text;
  return isConst ? `${shown} as const` : shown;
}
