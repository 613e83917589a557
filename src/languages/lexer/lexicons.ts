// How each language writes its strings and comments.

/** How one kind of string goes on after its opening quote. */
export interface StringForm {
  readonly closer: string;
  /** `backslash` takes the next character with it; `doubled` writes the closer twice. A raw string has neither. */
  readonly escape?: 'backslash' | 'doubled';
  readonly spansLines?: boolean;
  /** What opens code inside the string. That code ends at the matching brace. */
  readonly interpolation?: string;
}

export interface Lexicon {
  /** The patterns are the sources of regular expressions with no capturing group. */
  readonly lineComment: string;
  readonly blockComments?: 'flat' | 'nested';
  readonly stringOpener: string;
  readonly stringForm: (opener: string) => StringForm;
  /** Tokens that look like the start of a string but are a word: a quoted name, or a lifetime. */
  readonly quotedWord?: string;
  /** Matches wherever a string may hold a line break. Other code can be dedented without reading its tokens. */
  readonly longStringHint: RegExp;
  /** Strings and comments that plainly end on their line, where most strings would match the hint. */
  readonly shortTokens?: RegExp;
  /** Matches at the start of a string whose first line is empty. */
  readonly opensWithLineBreak: RegExp;
  readonly hasRegexLiterals?: boolean;
  readonly hasJsx?: boolean;
  /** Indentation is syntax, and a statement ends with its line. */
  readonly isIndented?: boolean;
  /** A statement needs its semicolon, so a line break alone never ends one. */
  readonly needsSemicolons?: boolean;
  /** A backslash at the end of a string's line skips the next line's indent. */
  readonly backslashSkipsIndent?: boolean;
}

const plain = (closer: string): StringForm => ({ closer, escape: 'backslash' });
const dollarsIn = (opener: string): number => opener.split('$').length - 1;

export const KOTLIN: Lexicon = {
  lineComment: '//',
  blockComments: 'nested',
  stringOpener: String.raw`(?<!\$)\$*"(?:"")?|'`,
  stringForm(opener) {
    if (opener === "'") return plain(opener);
    const interpolation = `${'$'.repeat(dollarsIn(opener) || 1)}{`;
    return opener.endsWith('"""')
      ? { closer: '"""', spansLines: true, interpolation }
      : { ...plain('"'), interpolation };
  },
  quotedWord: '`[^`\\n]+`',
  longStringHint: /"""/,
  opensWithLineBreak: /^\$*"""\n/,
};

export const TYPESCRIPT: Lexicon = {
  lineComment: '//',
  blockComments: 'flat',
  stringOpener: '["\'`]',
  stringForm: (opener) =>
    opener === '`' ? { ...plain(opener), spansLines: true, interpolation: '${' } : plain(opener),
  longStringHint: /`|\\\n/,
  shortTokens: /\/\/.*|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\\n$]|\\.|\$\{[^`\n{}'"]*\}|\$(?!\{))*`/g,
  opensWithLineBreak: /^`\n/,
  hasRegexLiterals: true,
};

export const JSX: Lexicon = { ...TYPESCRIPT, longStringHint: /`|\\\n|=(?:"[^"\n]*|'[^'\n]*)\n/, hasJsx: true };

export const JAVA: Lexicon = {
  lineComment: '//',
  blockComments: 'flat',
  stringOpener: `"(?:"")?|'`,
  stringForm: (opener) => ({ ...plain(opener), spansLines: opener === '"""' }),
  longStringHint: /"""/,
  opensWithLineBreak: /^"""[ \t]*\n/,
  needsSemicolons: true,
};

export const CSHARP: Lexicon = {
  // A preprocessor line is no code to the cutter: it has no brackets that count, and is often flush left.
  lineComment: '//|#',
  blockComments: 'flat',
  stringOpener: String.raw`(?:\$?@|@\$)"|(?<!\$)\$*"(?:"{2,})?|'`,
  stringForm(opener) {
    const interpolation = '{'.repeat(dollarsIn(opener)) || undefined;
    const closer = opener.replace(/^[$@]+/, '');
    if (opener.includes('@')) return { closer, escape: 'doubled', spansLines: true, interpolation };
    return closer.length > 1 ? { closer, spansLines: true, interpolation } : { ...plain(closer), interpolation };
  },
  longStringHint: /"""|@\$?"/,
  opensWithLineBreak: /^(?:[$@]+"\n|\$*"{3,}[ \t]*\n)/,
  needsSemicolons: true,
};

export const GO: Lexicon = {
  lineComment: '//',
  blockComments: 'flat',
  stringOpener: '["\'`]',
  stringForm: (opener) => (opener === '`' ? { closer: opener, spansLines: true } : plain(opener)),
  longStringHint: /`/,
  opensWithLineBreak: /^`\n/,
};

export const PYTHON: Lexicon = {
  lineComment: '#',
  stringOpener: `[rRbBuUfFtT]{0,2}(?:"(?:"")?|'(?:'')?)`,
  stringForm(opener) {
    const closer = opener.replace(/^\w+/, '');
    return { ...plain(closer), spansLines: closer.length > 1, interpolation: /[ft]/i.test(opener) ? '{' : undefined };
  },
  longStringHint: /"""|'''|\\\n/,
  opensWithLineBreak: /^\w*(?:"""|''')\\?\n/,
  isIndented: true,
};

export const RUST: Lexicon = {
  lineComment: '//',
  blockComments: 'nested',
  stringOpener: `[bc]?(?:r#{0,255})?"|b?'`,
  stringForm: (opener) =>
    opener.includes('r')
      ? { closer: `"${opener.replace(/[^#]/g, '')}`, spansLines: true }
      : { ...plain(opener.slice(-1)), spansLines: opener.endsWith('"') },
  quotedWord: String.raw`'[A-Za-z_]\w*\b(?!')`,
  longStringHint: /"/,
  shortTokens: /\/\/.*|'\\?"'|(?<![#r])"(?:[^"\\\n]|\\.)*"/g,
  opensWithLineBreak: /^\w*#*"\n/,
  backslashSkipsIndent: true,
  needsSemicolons: true,
};

const LONGEST_SKIMMED = 20_000;

/** A quick test that code with a string over several lines passes, and little other code. */
export const mayHoldLongString = (text: string, { longStringHint, shortTokens }: Lexicon): boolean =>
  longStringHint.test(text) &&
  (!shortTokens || text.length > LONGEST_SKIMMED || longStringHint.test(text.replace(shortTokens, '')));
