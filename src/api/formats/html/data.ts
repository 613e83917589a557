// The data that the generator writes and the site's script reads. It is stored as scripts, because a page that is
// opened from `file://` cannot fetch files.

/** The folder for every file that is not a page. Jekyll would skip a name that starts with `_`. */
export const ASSETS = 'korro-assets';

/** A data script stores its entries in this global, under its own name. */
export const GLOBAL = 'korroData';

export const NAVIGATION = 'navigation';
export const SEARCH_INDEX = 'search-index';

export interface SiteEntry {
  readonly name: string;
  readonly kind: string;
  /** The address, relative to the site's root. */
  readonly href: string;
  readonly isDeprecated?: true;
  /** The type that an extension extends. */
  readonly receiver?: string;
  readonly summary?: string;
  /** The Gradle or Maven modules that declare it. On a package, the one whose declarations its branch shows. */
  readonly modules?: readonly string[];
  /** The entries under it, or the name of the data script that has them. */
  readonly children?: readonly SiteEntry[] | string;
}
