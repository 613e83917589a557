// What the generator and the site's scripts agree on. The data are scripts, as a page from `file://` can fetch nothing.

/** The folder of all that is not a page. Jekyll would skip a name that opens with `_`. */
export const ASSETS = 'korro-assets';

/** A data script stores its entries in this global, under its own name. */
export const GLOBAL = 'korroData';

export const NAVIGATION = 'navigation';
export const SEARCH_INDEX = 'search-index';

export interface Entry {
  readonly name: string;
  readonly kind: string;
  /** From the site's root. */
  readonly href: string;
  readonly isDeprecated?: true;
  /** The type that an extension extends. */
  readonly receiver?: string;
  readonly summary?: string;
  /** The entries under it, or the name of the data script that has them. */
  readonly children?: readonly Entry[] | string;
}
