// The page model: all that a format needs, with no markup and no rule of any language.
import type { Comment } from '../comments/comment.ts';
import type { Inline } from '../comments/prose.ts';
import type { Node, Target } from '../model/node.ts';
import type { Signature } from '../signatures/index.ts';

/** One declaration, package or module as it is shown. */
export interface Variant {
  readonly node: Node;
  /** Absent for a package or a module. */
  readonly signature?: Signature;
  readonly comment: Comment;
  /** Empty for what is declared once, and for every platform. */
  readonly sourceSets: readonly string[];
  readonly sourceUrl?: string;
}

/** One name in a listing, with the overloads that are listed under it. */
export interface Row {
  readonly name: string;
  /** The first is where the row links to. */
  readonly variants: readonly Variant[];
  readonly summary: readonly Inline[];
  readonly isDeprecated: boolean;
}

export interface Listing {
  readonly title: string;
  /** The supertype that the rows are inherited from. The title is then "Inherited from". */
  readonly from?: Node;
  readonly rows: readonly Row[];
}

/** What has a heading and an address of its own: a module, a package, a type, or the overloads of one name. */
export interface Topic {
  /** The first of its variants'. */
  readonly node: Node;
  /** Such as "class" or "type alias". */
  readonly label: string;
  readonly name: string;
  readonly variants: readonly Variant[];
  readonly parent?: Topic;
  readonly children: readonly Topic[];
  /** Its children by kind; then a type's extensions, inheritors and inherited members. */
  readonly listings: readonly Listing[];
}

/** A file. The layout decides how many topics it holds. */
export interface Page {
  /** Within the output folder. */
  readonly path: string;
  readonly topics: readonly Topic[];
}

export interface Location {
  readonly path: string;
  /** Absent at the top of a page. A format must give the variant this id. */
  readonly anchor?: string;
}

export interface Site {
  readonly root: Topic;
  /** The index first. */
  readonly pages: readonly Page[];
  /** Every declaration that is shown, in the order of the pages. */
  readonly declarations: readonly Variant[];
  locationOf(node: Node): Location;
  /** The address of a target from the file at a path: relative, unless it is on another site. */
  href(target: Target, from: string): string;
}

/** From the root down to the topic's parent. */
export const ancestorsOf = ({ parent }: Topic): Topic[] => (parent ? [...ancestorsOf(parent), parent] : []);
