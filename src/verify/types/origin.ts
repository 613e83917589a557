// What a fragment leaves undeclared is `any`, and can lead the compiler to a type that the real program would not have.
import ts from 'typescript';
import { reachable } from '../../shared/groups.ts';

/** The expression that gave this one its value: the callee of a call, the initializer of a variable, and so on. */
function sourceOf(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node)) return checker.getSymbolAtLocation(node)?.valueDeclaration;
  // The parameter of a callback comes from the calls around it.
  if (ts.isParameter(node) && !node.type) return ts.findAncestor(node, ts.isCallOrNewExpression);
  if (ts.isVariableDeclaration(node)) return node.initializer;
  if (ts.isBindingElement(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return node.parent;
  return 'expression' in node ? (node.expression as ts.Node | undefined) : undefined;
}

/** The calls that a value comes from. */
function callsBehind(checker: ts.TypeChecker, start: ts.Node): (ts.CallExpression | ts.NewExpression)[] {
  const sourcesOf = (node: ts.Node): ts.Node[] => [sourceOf(checker, node) ?? []].flat();
  return reachable([start], sourcesOf).filter(ts.isCallOrNewExpression);
}

/** The values in an argument, down through its objects and arrays. */
function partsOf(node: ts.Expression): ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(partsOf);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.flatMap((part) =>
    ts.isPropertyAssignment(part) ? partsOf(part.initializer) : ts.isShorthandPropertyAssignment(part) ? part.name : [],
  );
}

/** The members of a class or an interface are the same whatever its type arguments are. */
const isNominal = (type: ts.Type): boolean =>
  type.isUnionOrIntersection()
    ? type.types.every(isNominal)
    : !(type.flags & ts.TypeFlags.Object) ||
      Boolean(type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface));

const isUnknown = (type: ts.Type | undefined): boolean =>
  !type || (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;

/** Whether an unknown value had a part in the type of `start`: in choosing an overload, or as a type argument. */
export function restsOnUnknown(checker: ts.TypeChecker, start: ts.Node, type: ts.Type): boolean {
  const isAny = (node: ts.Node): boolean => isUnknown(checker.getTypeAtLocation(node));
  return callsBehind(checker, start).some(({ expression, typeArguments, arguments: given }) => {
    const callee = checker.getTypeAtLocation(expression);
    const signatures = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
    if (signatures.length > 1 && given?.some(isAny)) return true;
    if (isNominal(type) || !signatures.some(({ typeParameters }) => typeParameters)) return false;
    const inferredFrom = given?.flatMap(partsOf).filter((part) => isUnknown(checker.getContextualType(part))) ?? [];
    return [...(typeArguments ?? []), ...(given ?? []), ...inferredFrom].some(isAny);
  });
}

/** Whether the example may give a value more than its type has: it assigns the member, or tests the value first. */
export function mayBeExtended(owner: ts.Node, member: string): boolean {
  const { text } = owner.getSourceFile();
  const value = owner.getText();
  // A library may call a function with another `this` than its types say.
  if (value === 'this') return true;
  const signs = [`.${member} = `, `'${member}' in `, `"${member}" in `, `${value} instanceof `];
  const guards = text.match(/\b(is|has|assert)\w*\([^(),]*/g) ?? [];
  return signs.some((sign) => text.includes(sign)) || guards.some((call) => call.endsWith(`(${value}`));
}
