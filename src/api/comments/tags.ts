import { mayHoldFence, readFenceLine } from '../../markdown/fence-line.ts';
import { FenceReader } from '../../markdown/fences.ts';
import type { ApiDialect, RawComment } from '../code/declaration.ts';

export interface Tag {
  /** The tag's name without its `@`, or `$` for a named section. */
  readonly tag: string;
  readonly body: string;
}

export interface Tagged {
  readonly description: string;
  readonly tags: readonly Tag[];
}

const occurrences = (line: string, shape: RegExp): number => line.match(shape)?.length ?? 0;

const NAMED_SECTION = /^\$(?:([\p{L}_][\p{L}\p{N}_]*)|\{([^{}:]+)\}):(?!:)\s*/u;

const TAG_AFTER_TEXT =
  /(?<=\S[ \t]+)@(deprecated|param|returns?|throws|default(Value)?|since|see|remarks|example|hidden|ignore|internal|private|public|alpha|beta|experimental|readonly|type|enum|namespace)(?=\s|$)/;

/** Where a block tag starts after other text on its line, as TSDoc allows, or -1. Indented lines are code. */
const tagInsideLine = (line: string): number =>
  line.includes('@', 1) && !/^( {4}|\s*@example)/.test(line) && !readFenceLine(line.trimStart(), 0)
    ? line.replace(/`[^`]*`|\{[^{}]*\}/g, (code) => 'x'.repeat(code.length)).search(TAG_AFTER_TEXT)
    : -1;

/** The syntax of a comment's text. Java's `///` comments are Markdown with links in brackets, as KDoc is. */
export const syntaxOf = ({ style }: RawComment, dialect: ApiDialect): ApiDialect =>
  style === 'markdown' ? 'kotlin' : dialect;

/** Splits a comment at its block tags. In a fence, a `<pre>` or an inline tag, an `@` is code. */
export function splitTags(comment: string, dialect: ApiDialect): Tagged {
  const parts: { tag: string; lines: string[] }[] = [{ tag: '', lines: [] }];
  const fences = dialect !== 'java' && mayHoldFence(comment) ? new FenceReader('comment') : undefined;
  let [braces, inPre] = [0, false];
  const pending = comment.split('\n').reverse();
  for (let line; (line = pending.pop()) !== undefined;) {
    const isFree = !fences?.open && braces === 0;
    const at = isFree && dialect === 'typescript' && parts.at(-1)!.tag !== 'example' ? tagInsideLine(line) : -1;
    if (at > 0) {
      pending.push(line.slice(at));
      line = line.slice(0, at);
    }
    fences?.read(line);
    const shape = dialect === 'java' ? /^\s*@([a-zA-Z][\w.-]*)(?:\s+|$)/ : /^ {0,3}@([a-z]\w*)(?:[ \t]+|$|(?=\[))/;
    const tag = isFree ? shape.exec(line) : null;
    const section = isFree && !inPre && dialect === 'kotlin' ? NAMED_SECTION.exec(line) : null;
    if (tag && (!inPre || /^(param|return|throws|see|since)$/.test(tag[1]!))) {
      parts.push({ tag: tag[1]!, lines: [line.slice(tag[0].length)] });
      inPre = false;
    } else if (section)
      parts.push({ tag: '$', lines: [`${section[1] ?? section[2]}:${line.slice(section[0].length)}`] });
    else parts.at(-1)!.lines.push(line);
    if (fences?.open) continue;
    const opened = braces > 0 ? 0 : line.search(/\{@(code|snippet|literal)\b/);
    if (opened >= 0)
      braces = Math.max(0, braces + occurrences(line.slice(opened), /\{/g) - occurrences(line.slice(opened), /\}/g));
    if (/<\/?pre>/i.test(line)) inPre = /(?<!`)<pre>(?!.*<\/pre>)/i.test(line);
  }
  const [description, ...tags] = parts.map(({ tag, lines }) => ({ tag, body: lines.join('\n').trimEnd() }));
  return { description: description!.body.replace(/^\n+/, ''), tags };
}

/** The name that a tag is about, and the text after it. */
export type NamedText = Readonly<Record<'name' | 'rest', string>>;

/** Reads `name`, `[name]`, `<T>` or `{Type} [name=1] - text`. */
export function splitName(body: string): NamedText {
  const shape =
    /^\s*(?:\{(?!@).*?\}\s+)?(?:\[([^\]=]+)(?:\]|=.*?\](?=\s|$))|<(\S+?)>|`([^`]+)`|([^\s:]+)):?\s*(?:[-–—]\s+)?/;
  const [all = '', ...names] = shape.exec(body) ?? [];
  return { name: names.find(Boolean) ?? '', rest: body.slice(all.length) };
}

/** Every name that a comment or a whole file may include. Some may turn out to be inside code spans, and go unused. */
export const includedNames = (comment: string): string[] =>
  [...comment.matchAll(/@sample(?=[\s[])[\s*]*(?=(\S.*))|(?:\$\{code[ \t]+|!\{)([^{}\n]+)\}/g)].map(
    ([, sample, name]) => (sample === undefined ? name!.trim() : sampleName(sample).name),
  );

export function sampleName(body: string): NamedText {
  const [all = '', name = ''] = /^\s*\[?((?:`[^`]+`|(?!\*\/)[^\s\]])*)\]?/.exec(body) ?? [];
  return { name: name.replaceAll('`', ''), rest: body.slice(all.length) };
}
