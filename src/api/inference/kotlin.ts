// Infers the types that Kotlin source leaves out, but only where the text makes them certain.
import type { Parameter } from '../code/declaration.ts';
import type { Access, ValueExpression } from '../code/expression.ts';
import { primaryConstructorOf, qualifiedName, scopesOf, type Node } from '../model/node.ts';
import { nodesWithFullName, resolveType, scopeOf, typeNamed, type NameScope } from '../model/resolve.ts';
import { argumentFit, callBindings, matchArguments } from './arguments.ts';
import { implicitReceivers, lookUpCallees, lookUpStatic, type Callee, type CalleeLookup } from './callees.ts';
import {
  isStandardName,
  standardCallType,
  standardConstantType,
  standardMemberType,
  standardOperatorType,
} from './standard-library.ts';
import {
  BOOLEAN,
  classOf,
  commonType,
  FINAL_TYPE,
  hierarchyOf,
  isNullable,
  nonNull,
  nullable,
  ownType,
  qualify,
  shorten,
  STRING,
  typeParametersOf,
  withTypeArguments,
  type KnownTypes,
} from './types.ts';

/** Limits how many untyped declarations one type may be inferred through, so that a long chain cannot overflow the stack. */
const MAX_CHAIN = 12;

const ANY_MEMBERS = new Map([
  ['toString0', STRING],
  ['hashCode0', 'kotlin.Int'],
  ['equals1', BOOLEAN],
]);

function isImportedFromLibrary(name: string, { node, file }: NameScope): boolean {
  return file.imports.some(
    (binding) => binding.name === name && nodesWithFullName(node.model, binding.path.split('.')).length === 0,
  );
}

/** The parameter of the function, or in an initializer that of the primary constructor, which a name refers to. */
function parameterNamed(name: string, { node }: NameScope): Parameter | undefined {
  const { parameters, hasGetter } = node.declaration!;
  const primary = hasGetter ? undefined : primaryConstructorOf(node.owner!);
  return (parameters ?? primary?.declaration!.parameters)?.find((parameter) => parameter.name === name);
}

/** The dotted name that an expression consists of, if it starts like a type's. */
function staticName(expression: ValueExpression | undefined): string | undefined {
  if (expression?.form !== 'access' || expression.arguments || !/^\p{Lu}/u.test(expression.name)) return undefined;
  const outer = expression.receiver && staticName(expression.receiver);
  return expression.receiver ? outer && `${outer}.${expression.name}` : expression.name;
}

export class KotlinInference {
  private readonly types = new Map<Node, string | undefined>();
  private readonly underWay = new Set<Node>();

  /** The type of an untyped function or property, as it would be written there. */
  typeOf(node: Node): string | undefined {
    const type = this.infer(node);
    return type && shorten(type, scopeOf(node));
  }

  private infer(node: Node): string | undefined {
    if (this.types.has(node)) return this.types.get(node);
    if (this.underWay.has(node) || this.underWay.size >= MAX_CHAIN) return undefined;
    this.underWay.add(node);
    const type = this.expressionType(node.declaration!.expression, scopeOf(node)) ?? this.overriddenType(node);
    this.underWay.delete(node);
    this.types.set(node, type);
    return type;
  }

  /** An override may narrow the type of what it overrides, so that type is certain only if it cannot be narrowed. */
  private overriddenType(node: Node): string | undefined {
    const { modifiers, parameters } = node.declaration!;
    if (!modifiers.includes('override')) return undefined;
    const { bindings } = hierarchyOf(ownType(node.owner!), scopeOf(node));
    for (const parent of node.links('overrides')) {
      const type = this.declaredType({ node: parent, bindings }, scopeOf(node));
      const declared = type && !/[?<]/.test(type) ? classOf(type, scopeOf(node)) : undefined;
      const isOpen = declared?.declaration!.modifiers.some((word) => /^(open|abstract|sealed)$/.test(word));
      const isFinal = declared?.file!.dialect === 'kotlin' && declared.kind !== 'interface' && !isOpen;
      if (type && (isFinal || FINAL_TYPE.test(type) || parent.declaration!.keyword === 'var')) return type;
    }
    return ANY_MEMBERS.get(`${node.name}${parameters?.length}`);
  }

  private expressionType(expression: ValueExpression | undefined, scope: NameScope): string | undefined {
    switch (expression?.form) {
      case 'typed':
        return qualify(expression.type, scope);
      case 'this':
        return implicitReceivers(scope)[0];
      case 'branches':
        return commonType(expression.results.map((result) => this.expressionType(result, scope)));
      case 'operator':
        return this.operatorType(expression.operator, expression.operands, scope);
      case 'access':
        return this.accessType(expression, scope);
      case 'delegate':
        return this.lazyType(expression.delegate, scope);
      default:
        return undefined;
    }
  }

  /** Of all delegates, only the standard library's `lazy` gives a certain type. */
  private lazyType(delegate: ValueExpression, scope: NameScope): string | undefined {
    if (delegate.form !== 'access' || delegate.name !== 'lazy' || delegate.receiver) return undefined;
    if (lookUpCallees(delegate, [], scope).callees.length > 0 || isImportedFromLibrary('lazy', scope)) return undefined;
    const [stated] = delegate.typeArguments ?? [];
    return stated ? qualify(stated, scope) : this.expressionType(delegate.lambdaResult, scope);
  }

  private operatorType(operator: string, operands: readonly ValueExpression[], scope: NameScope): string | undefined {
    const types = operands.map((operand) => this.expressionType(operand, scope));
    const [left, right] = types;
    if (left === undefined) return undefined;
    if (operator === 'as?') return nullable(left);
    // Taking null out of a type parameter gives `T & Any` or `T`, depending on its bounds.
    const present = /^\w+\??$/.test(left) && !classOf(left, scope) ? undefined : nonNull(left);
    if (operator === '!!') return present;
    return operator === '?:' ? commonType([present, right]) : standardOperatorType(operator, types);
  }

  private accessType(access: Access, scope: NameScope): string | undefined {
    const { name, receiver, isSafe } = access;
    const parameter = receiver ? undefined : parameterNamed(name, scope);
    if (parameter && (access.arguments || parameter.isRest || !parameter.type)) return undefined;
    if (parameter) return qualify(parameter.type!, scope);

    const given = (access.arguments ?? []).map(({ value }) => this.expressionType(value, scope));
    const ownerName = staticName(receiver);
    const owner = ownerName === undefined ? undefined : typeNamed(ownerName, scope);
    if (ownerName && !owner && standardConstantType(ownerName, name)) return standardConstantType(ownerName, name);
    const whole = receiver && this.expressionType(receiver, scope);
    const receiverType = whole && isSafe ? nonNull(whole) : whole;
    const receivers = receiver ? (receiverType ? [receiverType] : []) : implicitReceivers(scope);
    const lookup = owner ? lookUpStatic(access, owner, scope) : lookUpCallees(access, receivers, scope);

    let type: string | undefined;
    if (lookup.callees.length > 0 || lookup.isUncertain) type = this.agreedType(access, lookup, given, scope);
    else if (!receiver && name === 'Unit' && !access.arguments) type = 'kotlin.Unit';
    else {
      const isFree =
        !receiver && access.arguments && !(lookup.isOpaque && /^(error|print|println|check|require)$/.test(name));
      if (isFree) type = standardCallType(access, given, scope);
      if (!isImportedFromLibrary(name, scope) && (receiver || receivers.length > 0))
        type ??= standardMemberType(access, given, receivers[0]);
    }
    if (!type || !isSafe) return type;
    return whole && (isNullable(whole) ? nullable(type) : undefined);
  }

  /** The type on which all that a call may refer to agrees. */
  private agreedType(access: Access, lookup: CalleeLookup, given: KnownTypes, scope: NameScope): string | undefined {
    const { callees, isOpaque, isUncertain } = lookup;
    if (isUncertain || isImportedFromLibrary(access.name, scope)) return undefined;
    // A declaration that calls itself must state its type, so an untyped one cannot be its own callee.
    const applicable = callees
      .filter(({ node }) => node !== scope.node)
      .flatMap((callee) => {
        const declaration = callee.node.declaration!;
        if (access.arguments && !declaration.parameters) return { callee, fits: ['maybe' as const], type: undefined };
        const matched = matchArguments(access, declaration);
        const fits = matched?.map((parameter, i) => argumentFit(given[i], parameter, callee.node, scope));
        if (!fits || fits.includes('no')) return [];
        const bindings = callBindings(callee, access, matched!, given, scope);
        return { callee, fits, type: this.declaredType({ ...callee, bindings }, scope) };
      });
    const [first] = applicable;
    if (!first || applicable.some(({ type }) => type !== first.type)) return undefined;
    // A library may add an overload or a member that wins, unless the arguments show that ours is the one.
    const mayLose = isStandardName(access.name) || (isOpaque && /^\p{Ll}/u.test(access.name));
    const isSure = applicable.some(
      ({ callee, fits }) => fits.every((fit) => fit === 'yes') && (!callee.isStatic || !isOpaque || fits.length > 0),
    );
    return mayLose && !isSure ? undefined : first.type;
  }

  /** The type that a reference to a declaration, or a call of it, has in `scope`. */
  private declaredType({ node, bindings }: Callee, scope: NameScope): string | undefined {
    const { kind, type, isInferred } = node.declaration!;
    if (kind === 'entry' || kind === 'object') return qualifiedName(kind === 'entry' ? node.owner! : node);
    if (kind === 'constructor') {
      const given = typeParametersOf(node.owner!).map((parameter) => bindings.get(parameter));
      const isInner =
        node.owner!.declaration!.modifiers.includes('inner') &&
        scopesOf(node.owner!.owner!).some((outer) => typeParametersOf(outer).length > 0);
      if (given.includes(undefined) || isInner) return undefined;
      return withTypeArguments(qualifiedName(node.owner!), given as string[]);
    }
    // A type that comes from Java is a platform type, which is neither nullable nor not.
    if (node.file!.dialect !== 'kotlin') return undefined;
    const written = isInferred ? this.infer(node) : (type ?? 'kotlin.Unit');
    const isVisible = (parameter: Node): boolean =>
      parameter.owner !== node && resolveType(parameter.name, scope) === parameter;
    const isOwnMember = scopesOf(scope.node).includes(node.owner!) && bindings.size === 0;
    const bind = (parameter: Node): string | undefined =>
      bindings.get(parameter) ?? (isOwnMember && isVisible(parameter) ? parameter.name : undefined);
    return written && qualify(written, scopeOf(node), bind);
  }
}
