// The code model: what one file declares, as plain JSON. Types are source text, on one line and without comments.
import type { ModuleBinding } from '../../modules/binding.ts';
import { commonIndent, withoutIndent } from '../../shared/lines.ts';
import type { ValueExpression } from './expression.ts';

export type ApiDialect = 'kotlin' | 'java' | 'typescript';

export type Visibility = 'public' | 'protected' | 'internal' | 'package' | 'private';

export type TypeKind = 'class' | 'interface' | 'enum' | 'annotation' | 'record' | 'object' | 'type' | 'namespace';
/** A `reexport` is a name that is re-exported from another package, so its real kind is not known. */
export type Kind = TypeKind | 'function' | 'constructor' | 'property' | 'entry' | 'reexport';

export interface RawComment {
  /**
   * The text without delimiters and margin. It has as many lines as in the file, so that diagnostics can name a line.
   */
  readonly text: string;
  readonly line: number;
  /** `markdown` for Java's `///` comments. A `readme` has no tags, and nothing in it is reported. */
  readonly style?: 'markdown' | 'readme';
}

/** A doc comment inside a TypeScript declaration, such as on a property of an inline object type. */
export interface InnerComment {
  /** The section of the declaration's comment that shows it. */
  readonly section: 'Parameters' | 'Properties' | 'Returns' | 'Values' | 'Signatures';
  /** What it is about, such as `options.retry.limit`. */
  readonly name: string;
  readonly comment: RawComment;
}

export interface Parameter {
  readonly name: string;
  readonly type?: string;
  readonly value?: string;
  /** Annotations and modifiers, as written. */
  readonly prefix?: readonly string[];
  readonly isRest?: boolean;
  readonly isOptional?: boolean;
}

export interface TypeParameter {
  readonly name: string;
  /** The variance, `reified` or `const`. */
  readonly prefix?: string;
  readonly bounds: readonly string[];
  readonly value?: string;
}

export interface Supertype {
  readonly type: string;
  readonly relation: 'extends' | 'implements';
}

export interface Declaration {
  readonly kind: Kind;
  readonly name: string;
  readonly line: number;
  /** Absent on a Kotlin override that takes it from what it overrides. */
  readonly visibility?: Visibility;
  readonly modifiers: readonly string[];
  readonly annotations: readonly string[];
  /** The keyword, such as `val` or `const`, where the kind alone does not determine it. */
  readonly keyword?: string;
  readonly typeParameters?: readonly TypeParameter[];
  readonly context?: readonly Parameter[];
  readonly receiver?: string;
  readonly parameters?: readonly Parameter[];
  /** A function's return type, a property's type, or the type that an alias stands for. */
  readonly type?: string;
  /** True if the source states no type and leaves it to the compiler. */
  readonly isInferred?: boolean;
  /** The expression that an inferred type comes from. */
  readonly expression?: ValueExpression;
  /** True if that expression is a getter's, which cannot see the constructor's parameters. */
  readonly hasGetter?: boolean;
  readonly isOptional?: boolean;
  readonly value?: string;
  readonly supertypes?: readonly Supertype[];
  readonly permits?: readonly string[];
  readonly throws?: readonly string[];
  /** The visibility of a `var`'s setter, if the setter states one. */
  readonly setter?: Visibility;
  /** `header` for a member that is written in its class's header, `implicit` for one that the compiler supplies. */
  readonly origin?: 'header' | 'implicit';
  readonly comment?: RawComment;
  readonly innerComments?: readonly InnerComment[];
  readonly members?: readonly Declaration[];
  /** What a TypeScript namespace exports without declaring it. */
  readonly exports?: readonly Binding[];
  /** The name that bindings in its file refer to it by, if that is not `name`. */
  readonly localName?: string;
}

/** An import or an export. In Kotlin and Java, `path` is the qualified name, and `name` is `*` for a wildcard. */
export interface Binding extends ModuleBinding {
  /** Only exports have a line and a comment. */
  readonly line?: number;
  readonly comment?: RawComment;
}

/** The interfaces that `declare module 'from' { … }` adds members to. */
export interface Augmentation {
  readonly from: string;
  readonly declarations: readonly Declaration[];
}

export interface CodeFacts {
  readonly dialect: ApiDialect;
  readonly namespace: string;
  readonly imports: readonly Binding[];
  readonly exports?: readonly Binding[];
  readonly augmentations?: readonly Augmentation[];
  /** The name that `@file:JvmName` gives. */
  readonly facade?: string;
  /** The comment of the Java package or of the TypeScript module. */
  readonly comment?: RawComment;
  /** The packages that a module-info.java exports to everyone. */
  readonly exportedPackages?: readonly string[];
  readonly declarations: readonly Declaration[];
  readonly parseError?: { readonly line: number; readonly cause: string };
}

/** The fields of a public declaration that has nothing written before it. */
export const PLAIN = { visibility: 'public', modifiers: [], annotations: [] } as const;

/** The same for the constructor that the compiler gives to a class which declares none. */
export const IMPLICIT_CONSTRUCTOR = { ...PLAIN, kind: 'constructor', parameters: [], origin: 'implicit' } as const;

/** Facts are cached, so they leave an empty list out. */
export const orUndefined = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);

const TYPE_KINDS = new Set(['class', 'interface', 'enum', 'annotation', 'record', 'object', 'type', 'namespace']);

export const isTypeKind = (kind: string): kind is TypeKind => TYPE_KINDS.has(kind);

/** The declarations and their members at any depth, each owner before its members. */
export const withMembers = (declarations: readonly Declaration[] = []): Declaration[] =>
  declarations.flatMap((declaration) => [declaration, ...withMembers(declaration.members)]);

export const lastPart = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The name of a type alone: `a.b.C` for `@A a.b.C<T>?`. It is empty for a function type. */
export const typeNameOf = (type: string): string =>
  /^(?:@[\w.]+(?:\([^)]*\))? )*([\p{L}\p{N}_$.`]+)(?:<.*>)?\??$/u.exec(type)?.[1]?.replaceAll('`', '') ?? '';

export const findAnnotation = ({ annotations }: Declaration, name: string, target = ''): string | undefined =>
  annotations.find((written) => {
    const [, useSite = '', path = ''] = /^@(?:(\w+):)?([\w.]+)/.exec(written) ?? [];
    return useSite === target && lastPart(path) === name;
  });

export const oneLine = (code: string): string =>
  code
    .replace(
      /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\s+/g,
      (space, literal?: string) => literal ?? (space.includes('\n') ? '\n' : ' '),
    )
    .replace(/([(<[])\n/g, '$1')
    .replace(/,?\n([)>\]])/g, '$1')
    .replaceAll('\n', ' ')
    .trim();

export const isDocComment = (written: string): boolean => written.startsWith('/**') && written.length > '/**/'.length;

export function rawComment(written: string, line: number): RawComment {
  const [first = '', ...rest] = written
    .slice(3, -2)
    .replace(/^\*+|\*+$/g, '')
    .split('\n');
  // Without a margin of stars, a star that opens a line is a bullet.
  const hasMargin = /^\s*\*/.test(rest.join('\n'));
  const lines = hasMargin
    ? rest.map((text) => text.replace(/^\s*(\*(?!\*\S))?/, (all, star) => (star ? '' : all.slice(-1))))
    : rest;
  const indent = commonIndent(lines);
  const isDedented = !hasMargin || (indent > 1 && indent < 5);
  const body = isDedented ? withoutIndent(lines, indent) : lines.map((text) => text.replace(/^[ \t]/, ''));
  return { text: [first.trim(), ...body].join('\n').trimEnd(), line };
}
