import type { Site } from '../pages/page.ts';

export interface Format {
  /** The file extension of its pages, with the dot. */
  readonly extension: string;
  /** Renders each file, with its path within the output folder. */
  files(site: Site): Iterable<readonly [path: string, text: string]>;
}
