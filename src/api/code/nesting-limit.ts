import { MAX_NESTING } from '../../shared/limits.ts';
import { withMembers, type CodeFacts, type Declaration } from './declaration.ts';

/** Each of these costs one level of recursion when a type is translated between Kotlin and Java. */
const LEVEL = /<|->|\?|\[\]/g;

function typesOf(declaration: Declaration): (string | undefined)[] {
  const { type, receiver, parameters = [], context = [], supertypes = [], typeParameters = [] } = declaration;
  const typed = [...parameters, ...context, ...supertypes];
  return [type, receiver, ...typed.map((part) => part.type), ...typeParameters.flatMap(({ bounds }) => bounds)];
}

const isTooDeep = (type = ''): boolean => type.length > MAX_NESTING && (type.match(LEVEL)?.length ?? 0) > MAX_NESTING;

/**
 * Refuses a file with a type that would overflow the stack. The parsers limit brackets, but a JVM type can nest without
 * any.
 */
export function rejectDeepTypes(code: CodeFacts): CodeFacts {
  const deep = withMembers(code.declarations).find((declaration) => typesOf(declaration).some(isTooDeep));
  if (!deep) return code;
  const cause = `a type of ${deep.name} nests deeper than the limit of ${MAX_NESTING} levels`;
  return { ...code, declarations: [], parseError: { line: deep.line, cause } };
}
