import type { Page, Site } from '../pages/page.ts';

export interface Format {
  /** The file extension of its pages, with the dot. */
  readonly extension: string;
  /** Renders each file, with its path within the output folder. */
  files(site: Site): Iterable<readonly [path: string, text: string]>;
}

/** A format that has a file for each page, and no other. */
export const pageFormat = (extension: string, textOf: (page: Page, site: Site) => string): Format => ({
  extension,
  *files(site) {
    for (const page of site.pages) yield [page.path, textOf(page, site)];
  },
});
