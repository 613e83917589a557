// The part of an expression that decides its type. Any part that is not understood has the form `unknown`.

export interface Argument {
  readonly name?: string;
  readonly value?: ValueExpression;
}

/** A name, or a call if it has `arguments`. */
export interface Access {
  readonly form: 'access';
  readonly name: string;
  readonly receiver?: ValueExpression;
  /** True for `?.`. */
  readonly isSafe?: boolean;
  readonly typeArguments?: readonly string[];
  readonly arguments?: readonly Argument[];
  /** The result of the lambda after the parentheses, if there is one. That lambda is the last of the arguments. */
  readonly lambdaResult?: ValueExpression;
}

export type ValueExpression =
  | Access
  /** A literal, a cast or a comparison, whose type is in its own text. */
  | { readonly form: 'typed'; readonly type: string }
  | { readonly form: 'this' | 'unknown' }
  /** The results of `if`, `when` or `try`. */
  | { readonly form: 'branches'; readonly results: readonly ValueExpression[] }
  | { readonly form: 'operator'; readonly operator: string; readonly operands: readonly ValueExpression[] }
  /** What follows `by`. */
  | { readonly form: 'delegate'; readonly delegate: ValueExpression };

export const UNKNOWN: ValueExpression = { form: 'unknown' };

/** Every name and type that an expression mentions. */
export function namesInExpression(expression: ValueExpression | undefined): string[] {
  switch (expression?.form) {
    case 'access': {
      const { name, receiver, typeArguments = [], arguments: given = [], lambdaResult } = expression;
      const parts = [receiver, ...given.map(({ value }) => value), lambdaResult];
      return [name, ...typeArguments, ...parts.flatMap(namesInExpression)];
    }
    case 'typed':
      return [expression.type];
    case 'branches':
      return expression.results.flatMap(namesInExpression);
    case 'operator':
      return [expression.operator, ...expression.operands.flatMap(namesInExpression)];
    case 'delegate':
      return namesInExpression(expression.delegate);
    default:
      return [];
  }
}
