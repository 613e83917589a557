// The grammars lag behind their languages. Where one refuses a text, newer syntax in it is respelt as older syntax of
// the same length, so that every offset stays as it is, and the text is parsed again.

type Respelling = readonly [syntax: RegExp, instead: (written: string) => string];

const blank = (written: string): string => written.replace(/./g, ' ');
const upperCase = (written: string): string => written.toUpperCase();

const RESPELLINGS: Readonly<Record<string, readonly Respelling[]>> = {
  java: [
    // `Object @Nullable ... args`
    [/@(?<=[\w>\]] @)\w+(?= ?\.\.\. \w+\))/g, blank],
    // A constructor's statements before `super(…)` or `this(…)`, which become calls of a method.
    [/\b(?:super|this)(?=\s*\()(?<=(?:^|[;{}])\s*\w+)/gm, upperCase],
    [/\bmodule(?<=^import +\w+)(?= +[\w.]+;)/gm, blank],
    // In patterns: `case final A a`, `case A _, B _`, and a record's qualified name.
    [/\bfinal\b(?<=\bcase +\w+)/g, blank],
    [/, *[\w.]+(?: _|\([^()]*\))(?<=\bcase [\w. ,()]*(?: _|\)), *[\w.]+(?: _|\([^()]*\)))/g, blank],
    [/\b(?:\w+\.)+[A-Z]\w*(?=\()(?<=(?:instanceof|case|[(,])\s*[\w.]+)/g, (name) => name.replaceAll('.', '_')],
  ],
  // The defaults of type parameters become parameters of their own.
  python: [
    [/\b(?:def|class|type) +\w+\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]/g, (head) => head.replaceAll('=', ',')],
  ],
  rust: [
    // A macro that is named like a primitive type, such as snapbox's `str![]`.
    [/\b(?:str|char|bool|[iuf](?:\d+|size))(?=!\s*[([{])/g, upperCase],
    [/\bsafe(?= (?:fn|static)\b)|\bunsafe(?= extern(?: "\w+")? \{)/g, blank],
  ],
  // `new` of a value, and not of a type.
  go: [[/\bnew(?=\()/g, upperCase]],
};

/** `grammar` is as in the name of its file. */
export const respell = (grammar: string, text: string): string =>
  (RESPELLINGS[grammar] ?? []).reduce((rest, [syntax, instead]) => rest.replace(syntax, instead), text);
