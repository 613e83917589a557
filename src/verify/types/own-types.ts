// Tells the types that the repository declares, and whose members are all known, from all others.
import ts from 'typescript';
import { remember } from '../../shared/groups.ts';

const UNCERTAIN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable | ts.TypeFlags.NonPrimitive;

const INVITES_MEMBERS = /\b(augment|declaration merging|custom (meta)?data|be extended|extend this)/i;

export class OwnTypes {
  readonly checker: ts.TypeChecker;
  private readonly gaps = new Map<ts.Node, boolean>();

  constructor(
    private readonly program: ts.Program,
    private readonly sourceNames: ReadonlySet<string>,
    /** The names of the interfaces that users are meant to add to. */
    private readonly augmented: ReadonlySet<string>,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** In JavaScript, only what JSDoc spells out counts, because objects and classes there gain members as they run. */
  isOwn(node: ts.Node): boolean {
    const { fileName } = node.getSourceFile();
    return this.sourceNames.has(fileName) && (/tsx?$/.test(fileName) || (node.flags & ts.NodeFlags.JSDoc) !== 0);
  }

  /** The names of all members that a value of the type may have, or `undefined` if that is not the repository's to say. */
  membersOf(type: ts.Type): Set<string> | undefined {
    const { checker } = this;
    const variants = type.isUnion() ? type.types : [type];
    const objects = variants.filter(({ flags }) => flags & (UNCERTAIN | ts.TypeFlags.StructuredType));
    if (objects.some((object) => !this.isComplete(object))) return undefined;
    const members = objects.flatMap((object) => checker.getPropertiesOfType(object));
    // A constraint stands in for the reader's own type, and a global type is everyone's.
    const isBorrowed = (node: ts.Node): boolean =>
      ts.isTypeParameterDeclaration(node) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
    const isOwn = members.some(({ declarations = [] }) =>
      declarations.some((node) => this.isOwn(node) && !ts.findAncestor(node, isBorrowed)),
    );
    return isOwn || objects.some((object) => this.isOwnModule(object))
      ? new Set(members.map(({ name }) => name))
      : undefined;
  }

  /** Whether a class that extends the type's has the member. The value may well be of that class. */
  isInSubclass(type: ts.Type, member: string): boolean {
    const bases = (type.isUnionOrIntersection() ? type.types : [type]).map(({ symbol }) => symbol);
    const extendsBase = (subtype: ts.Type): boolean =>
      (subtype.getBaseTypes() ?? []).some(
        ({ symbol }) => symbol && (bases.includes(symbol) || extendsBase(this.checker.getDeclaredTypeOfSymbol(symbol))),
      );
    return this.program
      .getSourceFiles()
      .filter(({ fileName, text }) => this.sourceNames.has(fileName) && text.includes(member))
      .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
      .filter(({ members }) => members.some(({ name }) => name && ts.isIdentifier(name) && name.text === member))
      .some((subclass) => extendsBase(this.checker.getTypeAtLocation(subclass)));
  }

  private isOwnModule({ symbol }: ts.Type): boolean {
    return symbol?.declarations?.some((node) => ts.isSourceFile(node) && this.isOwn(node)) ?? false;
  }

  private isComplete(type: ts.Type, seen = new Set<ts.Type>()): boolean {
    if (seen.has(type)) return true;
    seen.add(type);
    if (type.flags & UNCERTAIN) return false;
    if (type.isUnionOrIntersection()) return type.types.every((part) => this.isComplete(part, seen));
    if (!(type.flags & ts.TypeFlags.Object)) return true;
    if (type.getStringIndexType()) return false;
    const declarations = type.getSymbol()?.declarations ?? [];
    // A mapped type takes its members from its arguments, which the compiler's API shows only for an alias.
    const { objectFlags } = type as ts.ObjectType;
    if (objectFlags & ts.ObjectFlags.Mapped) {
      const members = this.checker.getPropertiesOfType(type);
      const owners = members.flatMap(({ declarations = [] }) => declarations);
      const isFromKnown =
        type.aliasTypeArguments?.every((argument) => this.isComplete(argument, seen)) ??
        !(objectFlags & ts.ObjectFlags.Instantiated);
      const isUncertain = ({ parent }: ts.Node): boolean => !this.isOutsideExamples(parent) || this.hasGap(parent);
      return members.length > 0 && isFromKnown && !owners.some(isUncertain);
    }
    return !declarations.some((node) => this.hasGap(node));
  }

  private isOutsideExamples(node: ts.Node): boolean {
    const { fileName, isDeclarationFile } = node.getSourceFile();
    return isDeclarationFile || this.sourceNames.has(fileName);
  }

  /** Whether a declaration takes members from something that is not installed, or leaves them for others to add. */
  private hasGap(node: ts.Node): boolean {
    return remember(this.gaps, node, () => {
      const { checker } = this;
      this.gaps.set(node, false);
      if (ts.isSourceFile(node))
        return node.statements.filter(ts.isExportDeclaration).some(({ exportClause, moduleSpecifier }) => {
          if (exportClause || !moduleSpecifier) return false;
          return checker.getSymbolAtLocation(moduleSpecifier)?.declarations?.some((file) => this.hasGap(file)) ?? true;
        });
      if (!ts.isInterfaceDeclaration(node) && !ts.isClassLike(node)) return false;
      const bases = (node.heritageClauses ?? [])
        .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
        .flatMap(({ types }) => types);
      const isForOthers =
        ts.isInterfaceDeclaration(node) &&
        (node.members.length + bases.length === 0 ||
          this.augmented.has(node.name.text) ||
          INVITES_MEMBERS.test(node.getSourceFile().text.slice(node.pos, node.getStart())));
      if (isForOthers && this.isOwn(node)) return true;
      return bases.some((base) => !this.isComplete(checker.getTypeAtLocation(base)));
    });
  }
}
