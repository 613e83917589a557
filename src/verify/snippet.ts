// From a fence to the code that it claims is right. Lines are blanked and never dropped, so each keeps its number.
import { blank } from './blank.ts';
import { excusedLines, isCounterexample } from './excuses.ts';
import type { WrittenFence } from './fences.ts';

export type SnippetLanguage = 'script' | 'python' | 'kotlin' | 'java';

export interface Snippet {
  readonly language: SnippetLanguage;
  /** The doc's line of the first line of `code`. */
  readonly line: number;
  readonly code: string;
  /** The doc's lines on which the fence says that there is an error. */
  readonly excused: ReadonlySet<number>;
  /** The codes of the TypeScript errors that twoslash's `@errors` expects. */
  readonly expectedErrors: readonly number[];
}

const LANGUAGES: readonly { language: SnippetLanguage; names: RegExp }[] = [
  { language: 'script', names: /^([cm]?[jt]s|[jt]sx|(java|type)script(react)?|node|vue|svelte|astro)$/ },
  { language: 'python', names: /^(py|py3|python3?|pycon|ipython3?)$/ },
  { language: 'kotlin', names: /^(kotlin|kts?)$/ },
  { language: 'java', names: /^java$/ },
];

/** The language in `ts title="a"`, `ts{1,3}`, `{.python}`, `{code-block} python` or `diff-ts`. */
const NAME = /^(?:\{code(?:-block|-cell)?\} *|\{ *\.?)?(?:diff-)?([a-z]+\d?)(?![\w-])/;

/** The marks of Shiki, VitePress and Docusaurus for a line that is removed or wrong. */
const MARKED_LINE = /\[!code (?:--|error)(?::(\d+))?\]|\b(?:diff-remove|remove-line|error-line)\b/;
const MARKED_NEXT_LINE = /^\s*(\/\/|#) *(diff-remove|(remove|delete|error)-next-line|This will error)\s*$/;
const MARKED_RANGE = /^\s*(?:\/\/|#) *(?:diff-remove|remove|delete|error)-(start|end)\s*$/;
const UNCHECKED = /^[ \t]*\/\/ *@(noErrors(?!: *(\d|false))|ts-nocheck)\b/m;

/** The lines, counted from 1, that Expressive Code's `del={1,3-4}` or `del="text"` marks. */
function deletedByInfo({ info, lines }: WrittenFence): (line: number) => boolean {
  const ranges = [...info.matchAll(/\b(?:del|remove)=\{([^}]*)\}/g)].flatMap(([, list]) => [
    ...list!.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/(\d+)(?:-(\d+))?/g),
  ]);
  const texts = [...info.matchAll(/\bdel=(["'])(.+?)\1/g)].map(([, , text]) => text!);
  return (line) =>
    ranges.some(([, from, to = from]) => Number(from) <= line && line <= Number(to)) ||
    texts.some((text) => lines[line - 1]!.includes(text));
}

function withoutRemovedLines(fence: WrittenFence): string[] {
  const isDiff =
    /(^|\s)diff\b/.test(fence.info) || fence.lines.some((line) => /^[-+]\s*(import|from|export|const)\b/.test(line));
  const isDeleted = deletedByInfo(fence);
  let removedUntil = 0;
  return fence.lines.map((line, at) => {
    const [marked, range] = [MARKED_LINE.exec(line), MARKED_RANGE.exec(line)?.[1]];
    const isAlone = /^\s*(\/\/|#)/.test(line);
    if (range) removedUntil = range === 'start' ? Infinity : at;
    else if (marked || MARKED_NEXT_LINE.test(line))
      removedUntil = Math.max(removedUntil, at + Number(marked?.[1] ?? 1) + Number(isAlone));
    if (at < removedUntil || isDeleted(at + 1) || (isDiff && /^\s*-(?!-)/.test(line))) return '';
    return isDiff ? line.replace(/^(\s*)\+(?!\+)/, '$1 ') : line;
  });
}

/** Blanks all of a component but its scripts. A fence that has only the script's text stays as it is. */
function scriptsOf(code: string, name: string): string {
  const frontMatter = name === 'astro' ? /^(\s*---\n)([^]*?)(\n---|$)/.exec(code) : null;
  const rest = code.slice(frontMatter?.[0].length ?? 0);
  if (!frontMatter && !/^[ \t]*</m.test(code)) return code;
  const scripts = rest.replace(
    /<!--[^]*?(?:-->|$)|(<script\b(?:"[^"]*"|'[^']*'|[^<>"'])*>)([^]*?)(<\/script>|$)|[^<]+|</g,
    (all, start?: string, script?: string, end?: string) => (start ? blank(start) + script + blank(end!) : blank(all)),
  );
  return frontMatter ? blank(frontMatter[1]!) + frontMatter[2] + blank(frontMatter[3]!) + scripts : scripts;
}

/** In a session of the interpreter, only what follows a prompt is code. */
function withoutPrompts(lines: readonly string[]): readonly string[] {
  const prompt = /^\s*(>>>|\.\.\.:?|In \[\d+\]:)( |$)/;
  if (!lines.some((line) => /^\s*(>>>|In \[\d+\]:) /.test(line))) return lines;
  return lines.map((line) => (prompt.test(line) ? line.replace(prompt, '') : ''));
}

/** `skipped` if the fence asks not to be checked, and `undefined` if Korro does not read its language. */
export function snippetOf(fence: WrittenFence): Snippet | 'skipped' | undefined {
  const name = NAME.exec(fence.info.toLowerCase())?.[1] ?? '';
  if (name === 'diff') return 'skipped';
  const language = LANGUAGES.find(({ names }) => names.test(name))?.language;
  if (!language) return undefined;
  const written = fence.lines.join('\n');
  const expectsImportError = language === 'python' && /\b(Import|ModuleNotFound)Error\b/.test(written);
  if (fence.isOff || isCounterexample(fence) || UNCHECKED.test(written) || expectsImportError) return 'skipped';
  const lines = withoutRemovedLines(fence);
  const code = (language === 'python' ? withoutPrompts(lines) : lines).join('\n');
  const expected = written.match(/^[ \t]*\/\/ *@(errors|noErrors):.*/gm)?.join() ?? '';
  return {
    language,
    line: fence.line + 1,
    code: /^(vue|svelte|astro)$/.test(name) ? scriptsOf(code, name) : code,
    excused: excusedLines(fence),
    expectedErrors: expected.match(/\d+/g)?.map(Number) ?? [],
  };
}
