import type { Site } from '../pages/page.ts';

export interface Format {
  /** Of its pages, with the dot. */
  readonly extension: string;
  /** Each by its path within the output folder. */
  files(site: Site): Iterable<readonly [path: string, text: string]>;
}

/** The first is the default. */
export const FORMATS: Readonly<Record<string, () => Promise<Format>>> = {
  html: async () => (await import('./html/index.ts')).html,
  markdown: async () => (await import('./markdown-pages.ts')).markdown,
  jekyll: async () => (await import('./markdown-pages.ts')).jekyll,
  text: async () => (await import('./text.ts')).text,
  json: async () => (await import('./json.ts')).json,
};
