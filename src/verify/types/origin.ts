// What a fragment leaves undeclared is `any`, and can lead the compiler to a type that the real program would not have.
import ts from 'typescript';

/** The expression that gave this one its value: the callee of a call, the initializer of a variable, and so on. */
function sourceOf(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node)) return checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (ts.isVariableDeclaration(node)) return node.initializer;
  if (ts.isBindingElement(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return node.parent;
  return 'expression' in node ? (node.expression as ts.Node | undefined) : undefined;
}

/** Whether a value comes from an overload that was chosen for an argument of unknown type. The first always fits. */
export function isFromBlindOverload(checker: ts.TypeChecker, start: ts.Node): boolean {
  const isAny = (node: ts.Node): boolean => (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
  const seen = new Set<ts.Node>();
  for (let node: ts.Node | undefined = start; node && !seen.has(node); node = sourceOf(checker, node)) {
    seen.add(node);
    if (!ts.isCallExpression(node) || !node.arguments.some(isAny)) continue;
    if (checker.getTypeAtLocation(node.expression).getCallSignatures().length > 1) return true;
  }
  return false;
}

/** Whether the example may give a value more than its type has: it assigns the member, or tests the value first. */
export function mayBeExtended(owner: ts.Node, member: string): boolean {
  const { text } = owner.getSourceFile();
  const value = owner.getText();
  const signs = [`.${member} = `, `'${member}' in `, `"${member}" in `, `${value} instanceof `];
  const guards = text.match(/\b(is|has|assert)\w*\([^(),]*/g) ?? [];
  return signs.some((sign) => text.includes(sign)) || guards.some((call) => call.endsWith(`(${value}`));
}
