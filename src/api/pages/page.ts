// The page model: all that a format needs, with no markup and no rule of any language.
import type { Comment, Inline } from '../comments/prose.ts';
import type { LinkTarget, Node } from '../model/node.ts';
import type { Heir, Signature } from '../signatures/index.ts';

/** One declaration, package or module as it is shown. */
export interface Variant {
  readonly node: Node;
  /** A package or a module has no signature. */
  readonly signature?: Signature;
  readonly comment: Comment;
  /** The source sets that declare it. The list is empty if only common code does. */
  readonly sourceSets: readonly string[];
  readonly sourceUrl?: string;
}

/** One name in a listing, with the overloads that are listed under it. */
export interface ListingRow {
  readonly name: string;
  /** The row links to the first of these. */
  readonly variants: readonly Variant[];
  readonly summary: readonly Inline[];
  readonly isDeprecated: boolean;
}

export interface PageListing {
  readonly title: string;
  /** The supertype that the rows are inherited from. The title is then "Inherited from". */
  readonly from?: Node;
  readonly rows: readonly ListingRow[];
  /** The extensions of that supertype. There may be hundreds, so a page only names them. */
  readonly extensions?: readonly ListingRow[];
}

/** What has a heading and an address of its own: a module, a package, a type, or the overloads of one name. */
export interface Topic {
  /** The node of the first variant. */
  readonly node: Node;
  /** The kind in words, such as "class" or "type alias". */
  readonly label: string;
  readonly name: string;
  readonly variants: readonly Variant[];
  readonly parent?: Topic;
  readonly children: readonly Topic[];
  /** The children grouped by kind, followed for a type by its extensions, inheritors and inherited members. */
  readonly listings: readonly PageListing[];
}

/** A file. The layout decides how many topics it holds. */
export interface Page {
  /** The path within the output folder. */
  readonly path: string;
  readonly topics: readonly Topic[];
}

export interface Location {
  readonly path: string;
  /** The id that a format must give to the variant. The variant at the top of a page has none. */
  readonly anchor?: string;
}

export interface Site {
  readonly root: Topic;
  /** Every page, starting with the index. */
  readonly pages: readonly Page[];
  /** Every declaration that is shown, in the order of the pages. */
  readonly declarations: readonly Variant[];
  locationOf(node: Node): Location;
  /** The address of a target from the file at a path: relative, unless it is on another site. */
  href(target: LinkTarget, from: string): string;
}

/** The topics from the root down to this topic's parent. */
export const ancestorsOf = ({ parent }: Topic): Topic[] => (parent ? [...ancestorsOf(parent), parent] : []);

/** Gives the variant of a node. With `heir`, its signature is as that type inherits it. */
export type VariantOf = (node: Node, heir?: Heir) => Variant;
