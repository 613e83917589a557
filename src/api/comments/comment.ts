import { errorAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { append, reachable } from '../../shared/groups.ts';
import { splitJsDocType } from '../code/jsdoc.ts';
import { detailNames, moduleOf, qualifiedName, type Node } from '../model/node.ts';
import { linkedNodes } from '../model/resolve.ts';
import { HIDING_TAGS, isDeprecated } from '../model/visibility.ts';
import { deprecationOf } from './deprecation.ts';
import { commentProse } from './flatten.ts';
import { LinkResolver, type CommentContext, type FindInclude } from './link-resolver.ts';
import type { CommentOrigin } from './links.ts';
import { readProse } from './markup.ts';
import {
  code,
  codeLink,
  paragraph,
  plainText,
  type Comment,
  type Prose,
  type Section,
  type SectionItem,
} from './prose.ts';
import { withoutReadmeHeader } from './readme.ts';
import { inPageOrder, sectionItemOf } from './sections.ts';
import { splitName, splitTags, syntaxOf, type Tag, type Tagged } from './tags.ts';

const UNSHOWN_TAGS =
  /^(suppress|hidden|privateRemarks|serial\w*|category|group|inheritDoc|inheritdoc|constructor|prop|property|api|access|extends|augments)$/;

/** Tags that only mark a declaration, with what may follow each. Any text after that is description. */
const MARKER_TAGS: readonly (readonly [tag: RegExp, argument: RegExp])[] = [
  [
    /^(internal|public|private|protected|override|readonly|sealed|virtual|packageDocumentation|remarks|description|summary)$/,
    /^/,
  ],
  [/^(module|namespace)$/, /^[ \t]*[^\s]*[ \t]*(\n|$)/],
  [/^(type|enum)$/, /^/],
  [/^(typedef|callback)$/, /^[\w$.]+[ \t]*(- )?/],
];

/** The description that follows a marker tag, or `undefined` for any other tag. */
function textAfterMarker({ tag, body }: Tag): string | undefined {
  const [, argument] = MARKER_TAGS.find(([name]) => name.test(tag)) ?? [];
  const [, untyped] = /^(type|enum|typedef)$/.test(tag) ? splitJsDocType(body) : [undefined, body];
  return argument && untyped.replace(argument, '');
}

/** A comment, or the part of one, that is split at its tags and not yet read. */
type WrittenComment = Tagged & { readonly origin: CommentOrigin };

function splitComment(origin: CommentOrigin): WrittenComment {
  const { comment, file } = origin;
  if (comment.style === 'readme') return { origin, description: comment.text, tags: [] };
  return { origin, ...splitTags(comment.text, syntaxOf(comment, file.dialect)) };
}

const sectionsOf = (itemsByTitle: ReadonlyMap<string, readonly SectionItem[]>): Section[] =>
  inPageOrder([...itemsByTitle].map(([title, items]) => ({ title, items })));

function originOf(node: Node): CommentOrigin | undefined {
  const written = node.occurrences.find(({ declaration }) => declaration.comment?.text.trim());
  return written && { node, file: written.file, comment: written.declaration.comment! };
}

/** The comments written for a node. Only a module or a package can have more than one. */
export function commentOriginsOf(node: Node): CommentOrigin[] {
  const own = originOf(node);
  const notes = node.model.packageComments.get(node) ?? [];
  return own ? [own] : notes.map(({ file, comment }) => ({ node, file, comment }));
}

/** The parts of a class's comment that are about one of its members. */
function partOfClassComment(node: Node): WrittenComment | undefined {
  const from = node.declaration?.origin;
  const origin = from || node.kind === 'property' ? originOf(node.owner!) : undefined;
  if (!origin) return undefined;
  const { tags } = splitComment(origin);
  const about = (kinds: RegExp, names: readonly string[]): Tag[] =>
    tags.filter(({ tag, body }) => kinds.test(tag) && names.includes(splitName(body).name));
  if (node.kind !== 'constructor') {
    const [tag] = [...about(/^property$/, [node.name]), ...(from ? about(/^(param|\$)$/, [node.name]) : [])];
    return tag && { origin, description: splitName(tag.body).rest, tags: [] };
  }
  const description = tags.find(({ tag }) => tag === 'constructor')?.body ?? '';
  const parameters = about(/^(param|property|\$)$/, detailNames(node, 'parameter'));
  const own = parameters.map(({ body }) => ({ tag: 'param', body }));
  return description || own.length > 0 ? { origin: { ...origin, node }, description, tags: own } : undefined;
}

/** The node that a name in `{@inheritDoc name}` refers to. */
const inheritedNode = (name: string | undefined, origin: CommentOrigin): Node[] =>
  name ? linkedNodes(name.replace('#', '.'), origin).slice(0, 1) : [];

const inheritsFrom = (from: Node, to: Node): boolean =>
  reachable([from], (node) => {
    const origin = originOf(node);
    return origin ? inheritedNode(/\{@inheritDoc\s+([^\s}]+)/i.exec(origin.comment.text)?.[1], origin) : [];
  }).includes(to);

/** The overridden member that has a comment to pass on. */
function commentedParent(node: Node): Node | undefined {
  const parents = node.links('overrides');
  return parents.find(originOf) ?? parents.find((parent) => partOfClassComment(parent)?.description);
}

/** Reads each node's comment once, with what it inherits. */
export class Comments implements CommentContext {
  readonly diagnostics: Diagnostic[] = [];
  readonly includedFiles = new Set<string>();
  private readonly read = new Map<Node, Comment>();

  constructor(readonly findInclude: FindInclude) {}

  of(node: Node): Comment {
    const known = this.read.get(node);
    if (known) return known;
    // A lookup of this node while it is being read comes from a cycle, and gets this empty comment.
    this.read.set(node, { description: [], sections: [] });
    const [original] = node.links('original');
    const comment = original ? this.commentOfRepeat(original) : this.written(node);
    this.read.set(node, comment);
    return comment;
  }

  private commentOfRepeat(original: Node): Comment {
    const comment = this.of(original);
    const name = qualifiedName(original) || moduleOf(original).name;
    const prose = [paragraph(...codeLink({ node: original }, name))];
    const pointer = { title: 'Same as', items: [{ prose }] };
    return original.isShown ? { ...comment, sections: [pointer, ...comment.sections] } : comment;
  }

  private written(node: Node): Comment {
    const origins = commentOriginsOf(node);
    const written = origins.length > 0 ? origins.map(splitComment) : [partOfClassComment(node) ?? []].flat();
    const parts = written.map((part) => this.parse(part));
    const own =
      parts.length === 1
        ? parts[0]!
        : { description: parts.flatMap((part) => part.description), sections: parts.flatMap((part) => part.sections) };
    const comment = this.withInherited(node, this.withInnerComments(node, own));
    return comment.deprecation || !isDeprecated(node) ? comment : { ...comment, deprecation: deprecationOf(node) };
  }

  /** Adds the comments that stand inside a declaration as items of its sections. */
  private withInnerComments(node: Node, own: Comment): Comment {
    const { declaration, file } = node;
    if (!declaration?.innerComments) return own;
    const sections = new Map(own.sections.map(({ title, items }) => [title, [...items]]));
    for (const { section, name, comment } of declaration.innerComments) {
      const written = splitComment({ node, file: file!, comment });
      if (written.tags.some(({ tag }) => HIDING_TAGS.test(`@${tag}`) || tag === 'internal')) continue;
      append(sections, section, { term: [code(name)], prose: commentProse(this.parse(written), 1) });
    }
    return { ...own, sections: sectionsOf(sections) };
  }

  /** The sections of the overridden member, with its parameters renamed to those of the override. */
  private inheritedSections(node: Node, parent: Node): Section[] {
    const [mine, theirs] = [detailNames(node, 'parameter'), detailNames(parent, 'parameter')];
    const renamed = (item: SectionItem): SectionItem[] => {
      const name = mine[theirs.indexOf(plainText(item.term ?? []))];
      return name === undefined ? [] : [{ ...item, term: [code(name)] }];
    };
    return this.of(parent)
      .sections.map(({ title, items }) => ({ title, items: title === 'Parameters' ? items.flatMap(renamed) : items }))
      .filter(({ items }) => items.length > 0);
  }

  private withInherited(node: Node, own: Comment): Comment {
    const parent = commentedParent(node);
    if (!parent) return own;
    const isBare = own.description.length === 0;
    const takes = ({ title }: Section): boolean =>
      !own.sections.some((section) => section.title === title) &&
      (isBare ||
        (/^(Parameters|Returns)$/.test(title) && node.file?.dialect === 'java') ||
        /\{@inheritDoc/i.test(originOf(node)?.comment.text ?? ''));
    const sections = [...own.sections, ...this.inheritedSections(node, parent).filter(takes)];
    const { description, inheritedFrom = parent } = this.of(parent);
    return { ...own, sections: inPageOrder(sections), ...(isBare && { description, inheritedFrom }) };
  }

  /** What `{@inheritDoc}` stands for, in the description or in one item of a section. */
  private inheritedProse(origin: CommentOrigin, name: string, title?: string, term?: string): Prose {
    const { node, file, comment } = origin;
    const [named] = file.dialect === 'typescript' ? inheritedNode(name, origin) : [];
    if (named && this.read.has(named) && inheritsFrom(named, node)) {
      const cause = `${node.name} inherits its comment from itself, by way of ${name}`;
      const remedy = 'write the comment out in one of them';
      this.diagnostics.push(errorAt(file.path, { code: 'include-cycle', line: comment.line, cause, remedy }));
    }
    const parent = named ?? commentedParent(node) ?? node.links('supertype')[0];
    if (!parent) return [];
    if (title === undefined) return this.of(parent).description;
    const items = this.inheritedSections(node, parent).find((section) => section.title === title)?.items;
    return items?.find((item) => plainText(item.term ?? []) === (term ?? ''))?.prose ?? [];
  }

  private parse({ origin, description: written, tags }: WrittenComment): Comment {
    const resolver = (title?: string, term?: string): LinkResolver =>
      new LinkResolver(this, origin, (name) => this.inheritedProse(origin, name, title, term));
    const description = [...readProse(written, resolver())];
    const sections = new Map<string, SectionItem[]>();
    let deprecation: Prose | undefined;
    for (const { tag, body } of tags) {
      const text = textAfterMarker({ tag, body });
      if (tag === 'deprecated') deprecation = readProse(body, resolver());
      else if (text !== undefined) description.push(...readProse(text, resolver()));
      else if (!UNSHOWN_TAGS.test(tag)) append(sections, ...sectionItemOf(origin.node, { tag, body }, resolver));
    }
    const shown = origin.comment.style === 'readme' ? withoutReadmeHeader(description) : description;
    return { description: shown, deprecation, sections: sectionsOf(sections) };
  }
}
