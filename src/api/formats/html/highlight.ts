import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn, Mode } from 'highlight.js';
import { cached, memoized } from '../../../shared/groups.ts';
import type { ProseBlock } from '../../comments/prose.ts';

type Fence = Extract<ProseBlock, { type: 'fence' }>;

/** Longer code is not highlighted, because some grammars take quadratic time. */
const MAX_LENGTH = 20_000;

const COMMON_GRAMMARS = new Map([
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

/**
 * Loading all grammars is slow, so each common one is loaded alone. It gets an instance of its own because a grammar
 * embeds others if they are registered, and a page must not depend on which pages were written before it.
 */
const instanceWith = cached((commonGrammar: string | undefined): HLJSApi => {
  if (!commonGrammar) return load<HLJSApi>('highlight.js');
  const instance = load<HLJSApi>('highlight.js/lib/core').newInstance();
  instance.registerLanguage(commonGrammar, grammarOf(commonGrammar));
  return instance;
});

/**
 * A fence's code as HTML, or `undefined` if it cannot be highlighted. The results are kept, because a member's sample
 * appears both on its own page and on its type's.
 */
export const highlightedHtml = memoized((fence: Fence): string | undefined => {
  const language = fence.language.toLowerCase();
  if (fence.text.length > MAX_LENGTH || /^(text|txt|plaintext|)$/.test(language)) return undefined;
  const hljs = instanceWith(COMMON_GRAMMARS.get(language));
  return hljs.getLanguage(language) ? hljs.highlight(fence.text, { language, ignoreIllegals: true }).value : undefined;
});
