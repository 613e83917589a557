import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn } from 'highlight.js';
import { escape } from './writer.ts';

/** Some grammars take quadratic time. */
const LONGEST = 20_000;

const USUAL = new Map([
  ['kotlin', 'kotlin'],
  ['kt', 'kotlin'],
  ['java', 'java'],
  ['ts', 'typescript'],
  ['typescript', 'typescript'],
  ['js', 'javascript'],
  ['javascript', 'javascript'],
]);

const load = <T>(path: string): T => createRequire(import.meta.url)(path) as T;
const instances = new Map<string, HLJSApi>();

/**
 * All the grammars take long to load, so each usual one is loaded alone. It gets an instance of its own, as one
 * grammar uses another if that is there, and a page must not depend on what was written before it.
 */
function highlighterOf(language: string): HLJSApi {
  const name = USUAL.get(language) ?? '';
  if (!instances.has(name)) {
    const made = name ? load<HLJSApi>('highlight.js/lib/core').newInstance() : load<HLJSApi>('highlight.js');
    if (name) made.registerLanguage(name, load<LanguageFn>(`highlight.js/lib/languages/${name}`));
    instances.set(name, made);
  }
  return instances.get(name)!;
}

export function highlighted(code: string, fence: string): string {
  const language = fence.toLowerCase();
  if (code.length > LONGEST || /^(text|txt|plaintext|)$/.test(language)) return escape(code);
  const highlighter = highlighterOf(language);
  return highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language, ignoreIllegals: true }).value
    : escape(code);
}
