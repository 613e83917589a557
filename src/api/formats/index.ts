import type { Format } from './format.ts';

/** The output formats by name. The first is the default. */
export const FORMATS: Readonly<Record<string, () => Promise<Format>>> = {
  html: async () => (await import('./html/index.ts')).html,
  markdown: async () => (await import('./markdown-pages.ts')).markdown,
  jekyll: async () => (await import('./markdown-pages.ts')).jekyll,
  text: async () => (await import('./text.ts')).text,
  json: async () => (await import('./json.ts')).json,
};
