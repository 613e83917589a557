// Picks, out of the compiler's errors in an example, those that are surely about the repository's own API.
import ts from 'typescript';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { nearest } from '../../shared/suggest.ts';
import { remedyFor, REMOVED } from '../verdict.ts';
import { mayBeExtended, restsOnUnknown } from './origin.ts';
import type { OwnTypes } from './own-types.ts';

type Finder = (types: OwnTypes, node: ts.Node, error: ts.Diagnostic) => UnplacedDiagnostic | undefined;

const LONGEST_NAME = 60;

function nodeAt(node: ts.Node, offset: number): ts.Node {
  const child = node.forEachChild((inner) => (inner.getStart() <= offset && offset < inner.end ? inner : undefined));
  return child ? nodeAt(child, offset) : node;
}

function shortText(node: ts.Node): string {
  const withoutArguments = node.getText().replace(/\([^]*\)/, '(…)');
  const text = withoutArguments.replace(/\s+/g, '');
  return text.length > LONGEST_NAME ? `…${text.slice(-LONGEST_NAME)}` : text;
}

function signaturesOf({ checker }: OwnTypes, call: ts.CallExpression | ts.NewExpression): readonly ts.Signature[] {
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  return ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
}

/** The value that a name is taken from, as in `a.b` or `const { b } = a`. */
function ownerOf({ parent }: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAccessExpression(parent)) return parent.expression;
  if (ts.isQualifiedName(parent)) return parent.left;
  return ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) ? parent.parent : undefined;
}

const missingMember: Finder = (types, node) => {
  const owner = ownerOf(node);
  if (!owner || !ts.isIdentifier(node) || mayBeExtended(owner, node.text)) return undefined;
  const type = types.checker.getTypeAtLocation(owner);
  const members = types.membersOf(type);
  if (!members || members.has(node.text) || restsOnUnknown(types.checker, owner, type)) return undefined;
  if (types.isInSubclass(type, node.text)) return undefined;
  const name = ts.isObjectBindingPattern(owner) ? (type.aliasSymbol ?? type.getSymbol())?.name : shortText(owner);
  return {
    code: 'missing-member',
    cause: `${name && !name.startsWith('__') ? name : 'this value'} has no member "${node.text}"`,
    remedy: remedyFor(node.text, [], members),
  };
};

/** The call that an object is an argument of, or is nested in an argument of. */
function callAround(object: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const { parent } = object;
  if (ts.isCallOrNewExpression(parent)) return parent;
  const isNested = [ts.isPropertyAssignment, ts.isObjectLiteralExpression, ts.isArrayLiteralExpression];
  return isNested.some((test) => test(parent)) ? callAround(parent) : undefined;
}

const unknownOption: Finder = (types, node) => {
  const object = node.parent.parent;
  const isKey = ts.isIdentifier(node) || ts.isStringLiteral(node);
  if (!isKey || !(ts.isObjectLiteralExpression(object) || ts.isJsxAttributes(object))) return undefined;
  if (ts.getNameOfDeclaration(node.parent as ts.Declaration) !== node) return undefined;
  // Each framework adds attributes of its own to a component.
  if (ts.isJsxAttributes(object) && /^(key|ref|children|slot|class|style)$|-/.test(node.text)) return undefined;
  const type = types.checker.getContextualType(object);
  const members = type && types.membersOf(type);
  if (!members || members.has(node.text)) return undefined;
  const callee = ts.isJsxAttributes(object) ? object.parent.tagName : callAround(object)?.expression;
  if (callee && restsOnUnknown(types.checker, callee, type)) return undefined;
  const place = ts.isPropertyAssignment(object.parent) ? ` in "${object.parent.name.getText()}"` : '';
  return {
    code: 'missing-option',
    cause: `${callee ? shortText(callee) : (type.aliasSymbol ?? type.getSymbol())?.name.replace(/^__.*/, '') || 'this object'} has no option "${node.text}"${place}`,
    remedy: remedyFor(node.text, [], members),
  };
};

/** The compiler explains each overload only if there are few, and a key is unknown only if all of them say so. */
const unknownToOverloads: Finder = (types, node, error) => {
  const reasons = typeof error.messageText === 'string' ? [] : (error.messageText.next ?? []);
  const isUnknownKey = (reason: ts.DiagnosticMessageChain): boolean =>
    ([2353, 2561].includes(reason.code) && reason.messageText.includes(`'${node.getText()}'`)) ||
    (reason.next?.some(isUnknownKey) ?? false);
  const areAllListed = reasons.length > 1 && reasons.every(({ code }) => code === 2772);
  return areAllListed && reasons.every(isUnknownKey) ? unknownOption(types, node, error) : undefined;
};

/** Too few arguments are no fault, because examples leave out what they are not about. */
const extraArgument: Finder = (types, node) => {
  const argument = ts.findAncestor(
    node,
    ({ parent }) => parent && ts.isCallOrNewExpression(parent) && parent.getStart() < node.getStart(),
  );
  const call = argument?.parent;
  if (!call || !ts.isCallOrNewExpression(call) || !call.arguments?.includes(argument as ts.Expression))
    return undefined;
  const signatures = signaturesOf(types, call);
  const isPlain = ({ declaration }: ts.Signature): boolean =>
    declaration !== undefined && types.isOwn(declaration) && !ts.hasRestParameter(declaration);
  const most = Math.max(...signatures.map(({ parameters }) => parameters.length));
  if (!signatures.every(isPlain) || call.arguments.indexOf(argument as ts.Expression) !== most) return undefined;
  return {
    code: 'wrong-argument',
    cause: `${shortText(call.expression)} takes ${most === 0 ? 'no arguments' : most === 1 ? 'at most 1 argument' : `at most ${most} arguments`}, and is given ${call.arguments.length}`,
    remedy: REMOVED,
  };
};

/** A literal where the parameter or the option is declared with a type that no type argument can change. */
const wrongLiteral: Finder = (types, node) => {
  const { checker } = types;
  const { parent } = node;
  const value = ts.isPropertyAssignment(parent) && parent.name === node ? parent.initializer : node;
  const isLiteral =
    ts.isStringLiteralLike(value) || ts.isNumericLiteral(value) || /^(true|false)$/.test(value.getText());
  if (!isLiteral || /\.\.\.|…|<.*>|\{/.test(value.getText())) return undefined;
  const call = ts.isCallOrNewExpression(parent) && signaturesOf(types, parent).length === 1 ? parent : undefined;
  let target: ts.Symbol | undefined;
  if (call) target = signaturesOf(types, call)[0]!.parameters[call.arguments!.indexOf(value as ts.Expression)];
  else if (ts.isPropertyAssignment(parent))
    target = checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(parent.name.getText());
  const declaration = target?.valueDeclaration;
  if (!declaration || !types.isOwn(declaration) || (ts.isParameter(declaration) && declaration.dotDotDotToken))
    return undefined;
  const declared = checker.getTypeAtLocation(declaration).getNonNullableType();
  const expected = checker.getContextualType(value as ts.Expression)?.getNonNullableType();
  if (declared !== expected || declared.flags & (ts.TypeFlags.Never | ts.TypeFlags.EnumLike)) return undefined;
  const variants = declared.isUnion() ? declared.types : [declared];
  const choices = variants.flatMap((variant) => (variant.isStringLiteral() ? variant.value : []));
  const [alike] = ts.isStringLiteralLike(value) ? nearest(value.text, choices, 1) : [];
  return {
    code: 'wrong-argument',
    cause: `${call ? shortText(call.expression) : `the option "${node.getText()}"`} does not take ${value.getText()}`,
    remedy: alike ? `did you mean "${alike}"?` : `give it a value of the type ${checker.typeToString(declared)}`,
  };
};

/** By the code of the compiler's error. */
const FINDERS: Readonly<Record<number, readonly Finder[]>> = {
  2339: [missingMember],
  2551: [missingMember],
  2694: [missingMember],
  2353: [unknownOption],
  2561: [unknownOption],
  2322: [unknownOption, wrongLiteral],
  2769: [unknownToOverloads],
  2554: [extraArgument],
  2345: [wrongLiteral],
  2820: [wrongLiteral],
};

/** The fault that an error shows, if any. An example that `isExtended` may have more members than the types say. */
export function faultOf(types: OwnTypes, error: ts.Diagnostic, isExtended: boolean): UnplacedDiagnostic | undefined {
  for (const find of FINDERS[error.code] ?? []) {
    const node = nodeAt(error.file!, error.start!);
    const fault = node.parent?.parent && find(types, node, error);
    if (fault && !(isExtended && fault.code !== 'wrong-argument')) return fault;
  }
  return undefined;
}
