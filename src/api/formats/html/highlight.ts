import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn, Mode } from 'highlight.js';
import { remember } from '../../../shared/groups.ts';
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

const instances = new Map<string, HLJSApi>();

/**
 * Loading all grammars is slow, so each common one is loaded alone. It gets an instance of its own because a grammar
 * embeds others if they are registered, and a page must not depend on which pages were written before it.
 */
function instanceFor(language: string): HLJSApi {
  const name = COMMON_GRAMMARS.get(language) ?? '';
  return remember(instances, name, () => {
    if (!name) return load<HLJSApi>('highlight.js');
    const instance = load<HLJSApi>('highlight.js/lib/core').newInstance();
    instance.registerLanguage(name, grammarOf(name));
    return instance;
  });
}

function highlight(code: string, language: string): string | undefined {
  if (code.length > MAX_LENGTH || /^(text|txt|plaintext|)$/.test(language)) return undefined;
  const hljs = instanceFor(language);
  return hljs.getLanguage(language) ? hljs.highlight(code, { language, ignoreIllegals: true }).value : undefined;
}

/** The results are kept, because a member's sample appears both on its own page and on its type's. */
const results = new WeakMap<Fence, string | undefined>();

/** A fence's code as HTML, or `undefined` if it cannot be highlighted. */
export const highlightedHtml = (fence: Fence): string | undefined =>
  remember(results, fence, () => highlight(fence.text, fence.language.toLowerCase()));
