// How other tools mark regions, and the lines to leave out of them.

/**
 * What a marker does to the lines that it covers. `name` makes them a region, `hide` leaves them out, `elide` puts
 * `...` in their place, and `style` only changes their look. `rewrite` changes their text, which Korro cannot do.
 */
export type Effect = 'name' | 'hide' | 'elide' | 'style' | 'rewrite';

export interface Form {
  /** Forms of one family close each other. */
  readonly family: string;
  readonly effect: Effect;
  /** Each matches all the words of a comment. The first group, if any, is the region's name. */
  readonly start?: RegExp;
  readonly end?: RegExp;
  /** A marker that covers only its own line. */
  readonly line?: RegExp;
  /** The start could be a remark, so it is a marker only if an end at its own indent closes it. */
  readonly needsEnd?: boolean;
  /** With no end, the region runs to the end of the file. */
  readonly mayStayOpen?: boolean;
  /** Words after the end that name no open region are a remark. */
  readonly allowsRemark?: boolean;
  /** A marker after code has that code inside its region. Most tools leave such a line out. */
  readonly coversOwnLine?: boolean;
}

const bluehawk = (tag: string, effect: Effect): Form => ({
  family: tag,
  effect,
  start: new RegExp(`^\\s*:(?:${tag})-start:(?:\\s*(\\S.*))?$`),
  end: new RegExp(`^\\s*:(?:${tag})-end:$`),
  line: effect === 'name' ? undefined : new RegExp(`^\\s*:(?:${tag}):(?:\\s.*)?$`),
});

const REGION = String.raw`region(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?`;
const javadoc = (tags: string, effect: Effect): Form => ({
  family: 'javadoc',
  effect,
  start: new RegExp(String.raw`^\s*@(?:${tags})\s(?:.*\s)?${REGION}(?:\s.*|:)?$`),
  line: new RegExp(String.raw`^\s*@(?:${tags})(?:$|\s(?:.*\s)?(?:substring|regex|type|target|replacement)\s*=)`),
  coversOwnLine: true,
});

export const FORMS: readonly Form[] = [
  // Editors, VitePress and docfx. The first `#` of a bare `#region` counts as the comment's opener.
  // With `=` or `:` after it, the word is a setting that is commented out.
  {
    family: 'region',
    effect: 'name',
    start: /^(?:\s*#|(?:\s*#)?pragma )?[Rr]egion(?:\s+(?![:=])"?(\S.*?)"?)?(?<![{,])$/,
    end: /^\s*#?(?:pragma )?(?:endregion|End Region)(?:\s+(\S.*))?$/,
    allowsRemark: true,
  },
  { family: 'region', effect: 'name', start: /^\s+region(?:\s+(?![:=])(\S.*))?$/, needsEnd: true },
  {
    family: 'mdbook',
    effect: 'name',
    start: /^\s*ANCHOR:\s*(\S+)$/,
    end: /^\s*ANCHOR_END:\s*(\S+)$/,
    mayStayOpen: true,
  },
  {
    family: 'markdownsnippets',
    effect: 'name',
    start: /^\s*begin-snippet:\s*([^\s(]+)(?:\s*\(.*\))?$/,
    end: /^\s*end-snippet$/,
  },
  {
    family: 'snipsync',
    effect: 'name',
    start: /^\s*@@@SNIPSTART\s+(\S+)(?:\s+\{.*\})?$/,
    end: /^\s*@@@SNIPEND(?:\s+(\S+))?$/,
  },
  { family: 'asciidoc', effect: 'name', start: /^\s*tag::(\S+)\[\]$/, end: /^\s*end::(\S+)\[\]$/ },
  {
    family: 'mkdocs',
    effect: 'name',
    start: /^\s*-*8<-+\s+\[\s*start\s*:\s*([\w-]+)\s*\]$/i,
    end: /^\s*-*8<-+\s+\[\s*end\s*:\s*([\w-]+)\s*\]$/i,
    mayStayOpen: true,
  },
  { family: 'google', effect: 'name', start: /^\s*\[START\s+(\S+)\]$/, end: /^\s*\[END\s+(\S+)\]$/ },
  { family: 'exclude', effect: 'elide', start: /^\s*\[START_EXCLUDE\]$/, end: /^\s*\[END_EXCLUDE(?:\s+silent)?\]$/ },
  { family: 'exclude', effect: 'hide', start: /^\s*\[START_EXCLUDE\s+silent\]$/ },
  bluehawk('snippet|code-block', 'name'),
  // Korro names no state, so what belongs to one is left out, and what one would remove stays.
  bluehawk('remove|hide', 'hide'),
  bluehawk('state', 'hide'),
  bluehawk('state-uncomment', 'hide'),
  bluehawk('state-remove', 'style'),
  bluehawk('emphasize', 'style'),
  bluehawk('replace', 'rewrite'),
  bluehawk('uncomment', 'rewrite'),
  { ...javadoc('start', 'name'), line: undefined, end: new RegExp(String.raw`^\s*@end(?:\s+${REGION})?\s*:?$`) },
  javadoc('highlight|link', 'style'),
  javadoc('replace', 'rewrite'),
];

/** Matches in every comment that is one of the forms, and in few others. */
export const TOOL_HINT =
  /[Rr]egion|ANCHOR|snippet|@@@SNIP|@(?:end|highlight|link|replace)\b|::\S+\[\]|8<-|\[(?:START|END)|[\s/#*]:[a-z-]+:/;
