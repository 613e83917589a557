import { type UnplacedDiagnostic, isDiagnostic } from '../shared/diagnostic.ts';
import { didYouMean } from '../shared/suggest.ts';
import type { BlockOptions, Directive } from './doc.ts';
import type { Name } from './syntax.ts';

export type Value = Pick<Directive, 'value' | 'literal' | 'options'> & {
  /** Of the value as it is typed, with its quotes. */
  readonly length: number;
};

const MAX_LENGTH = 10_000;
const QUOTED = /^"((?:[^"\\]|\\.)*)"(?=\s|$)/s;
const WORD = /(?:[A-Za-z][\w-]*=|[^\s"]*#)"(?:[^"\\]|\\.)*"(?=\s|$)|\S+/gs;
const OPTION = /^([A-Za-z][\w-]*)=(?!=)(.*)$/s;

const ASSERTS = ['keep', 'results', 'hide'];

const badOption = (cause: string, remedy: string): UnplacedDiagnostic => ({ code: 'bad-option', cause, remedy });
const badDirective = (cause: string, remedy: string): UnplacedDiagnostic => ({ code: 'bad-directive', cause, remedy });
const unescape = (quoted: string): string => quoted.replace(/\\(["\\])/g, '$1');

const switchOption =
  (name: string) =>
  (value: string): boolean | UnplacedDiagnostic =>
    value === 'true' || value === 'false'
      ? value === 'true'
      : badOption(`${name} cannot be "${value}"`, didYouMean(value, ['true', 'false']));

// A backtick in the info string would stop the line from being a fence.
const OPTIONS: Record<keyof BlockOptions, (value: string) => string | boolean | UnplacedDiagnostic> = {
  lang: (value) =>
    /[\s`]/.test(value)
      ? badOption(`"${value}" is not the name of a language`, 'give one word, as in lang=js, and put the rest in meta')
      : value,
  meta: (value) => (value.includes('`') ? badOption('meta cannot hold a backtick', 'take the backtick out') : value),
  link: switchOption('link'),
  dedent: switchOption('dedent'),
  markers: switchOption('markers'),
  imports: switchOption('imports'),
  asserts: (value) =>
    ASSERTS.includes(value) ? value : badOption(`asserts cannot be "${value}"`, didYouMean(value, ASSERTS)),
};

/** Reads what follows a directive's name. */
export function readValue(name: Name, rest: string): Value | UnplacedDiagnostic {
  if (rest.length > MAX_LENGTH) {
    return badDirective(`this ${name} is longer than the limit of ${MAX_LENGTH} characters`, 'shorten it');
  }
  const literal = rest.startsWith('"');
  const parts = literal ? splitQuoted(rest) : splitPlain(rest);
  if (isDiagnostic(parts)) return parts;
  const { value, words } = parts;
  if (value === '') {
    const wanted = { IMPORT: 'a class, a package or a path', FILE: 'a path', FUNS: 'a glob' }[name as string];
    return badDirective(`${name} has no value`, `put ${wanted ?? 'a name'} after ${name}`);
  }
  if (name === 'IMPORT' && !literal && /[*?]/.test(value)) {
    const parent = /^([^*?]+)\.\*$/.exec(value)?.[1];
    const remedy = parent === undefined ? 'name one class, package or file' : `did you mean IMPORT ${parent}?`;
    return { code: 'import-wildcard', cause: 'IMPORT takes no wildcards', remedy };
  }
  if (name === 'IMPORT' && words.length > 0) {
    return { code: 'unknown-option', cause: 'IMPORT takes no options', remedy: `remove ${words.join(' ')}` };
  }
  const options = readOptions(words);
  return isDiagnostic(options)
    ? options
    : { value, literal, options, length: literal ? QUOTED.exec(rest)![0].length : value.length };
}

interface Parts {
  readonly value: string;
  /** Each is `word=value`. */
  readonly words: readonly string[];
}

function splitQuoted(rest: string): Parts | UnplacedDiagnostic {
  const quoted = QUOTED.exec(rest);
  const words = (quoted && rest.slice(quoted[0].length).match(WORD)) ?? [];
  if (quoted && words.every((word) => OPTION.test(word))) return { value: unescape(quoted[1]!), words };
  return badDirective(
    'the quotes do not enclose the whole name',
    'put one pair of double quotes around it, and write a quote inside it as \\"',
  );
}

function splitPlain(rest: string): Parts | UnplacedDiagnostic {
  if (!rest.includes('=')) return { value: rest, words: [] };
  const words = [...rest.matchAll(WORD)];
  const count = words.findLastIndex(([word]) => !OPTION.test(word)) + 1;
  const stranded = words.slice(1, count).find(([word]) => Object.hasOwn(OPTIONS, OPTION.exec(word)?.[1] ?? ''));
  if (stranded) {
    return badOption(
      `text follows the option ${stranded[0]}`,
      'put options last, with double quotes around a value that has spaces, or put the whole name in double quotes',
    );
  }
  return { value: rest.slice(0, words[count]?.index).trimEnd(), words: words.slice(count).map(([word]) => word) };
}

function readOptions(words: readonly string[]): BlockOptions | UnplacedDiagnostic {
  const options: Record<string, string | boolean> = {};
  for (const word of words) {
    const [, key = '', typed = ''] = OPTION.exec(word) ?? [];
    if (!Object.hasOwn(OPTIONS, key)) {
      const advice = didYouMean(key, Object.keys(OPTIONS));
      const remedy = advice.endsWith('?') ? advice : `${advice}, or put a name that holds = in double quotes`;
      return { code: 'unknown-option', cause: `there is no option "${key}"`, remedy };
    }
    if (key in options) return badOption(`${key} is given twice`, 'keep one');
    const quoted = QUOTED.exec(typed);
    if (!quoted && typed.startsWith('"')) {
      return badOption(`the quotes do not enclose the value of ${key}`, 'end it with a double quote');
    }
    const text = quoted ? unescape(quoted[1]!) : typed;
    if (text === '') return badOption(`${key} has no value`, 'give it one, or remove it');
    const value = OPTIONS[key as keyof BlockOptions](text);
    if (isDiagnostic(value)) return value;
    options[key] = value;
  }
  return options;
}
