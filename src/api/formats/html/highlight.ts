import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn, Mode } from 'highlight.js';
import type { Block } from '../../comments/prose.ts';
import { escape } from './writer.ts';

type Fence = Extract<Block, { type: 'fence' }>;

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

/** Kotlin's grammar colours only declarations, and a sample is mostly calls. */
const KOTLIN_CALLS: readonly Mode[] = [
  { scope: 'title.class', match: /\b[A-Z]\w*[a-z]\w*/ },
  { scope: 'title', match: /\b(?!(?:if|for|while|when|catch|fun|constructor|super|this)\b)[a-z]\w*(?=\()/ },
];

function grammarOf(name: string): LanguageFn {
  const grammar = load<LanguageFn>(`highlight.js/lib/languages/${name}`);
  return (api) => {
    const language = grammar(api);
    return name === 'kotlin' ? { ...language, contains: [...language.contains, ...KOTLIN_CALLS] } : language;
  };
}

const instances = new Map<string, HLJSApi>();

/**
 * All the grammars take long to load, so each usual one is loaded alone. It gets an instance of its own, as one
 * grammar uses another if that is there, and a page must not depend on what was written before it.
 */
function highlighterOf(language: string): HLJSApi {
  const name = USUAL.get(language) ?? '';
  if (!instances.has(name)) {
    const made = name ? load<HLJSApi>('highlight.js/lib/core').newInstance() : load<HLJSApi>('highlight.js');
    if (name) made.registerLanguage(name, grammarOf(name));
    instances.set(name, made);
  }
  return instances.get(name)!;
}

function highlight(code: string, language: string): string {
  if (code.length > LONGEST || /^(text|txt|plaintext|)$/.test(language)) return escape(code);
  const highlighter = highlighterOf(language);
  return highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language, ignoreIllegals: true }).value
    : escape(code);
}

const known = new WeakMap<Fence, string>();

/** A member's sample is on its own page and on its type's. */
export function highlighted(fence: Fence): string {
  if (!known.has(fence)) known.set(fence, highlight(fence.text, fence.language.toLowerCase()));
  return known.get(fence)!;
}
