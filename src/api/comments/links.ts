import { isDiagnostic, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { preferring } from '../../shared/groups.ts';
import { joinPath } from '../../shared/paths.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import { isTypeKind, lastPart, typeNameOf, type ApiDialect, type RawComment } from '../code/declaration.ts';
import { externalUrl } from '../model/external.ts';
import { configOf, scopesOf, type LinkTarget, type Node } from '../model/node.ts';
import { descend, resolveLink, type Resolved, type NameScope } from '../model/resolve.ts';
import type { LinkResolver } from './link-resolver.ts';
import { anchorId, code, headingSlug, paragraph, safeUrl, type Prose } from './prose.ts';
import { syntaxOf } from './tags.ts';
import { unresolvedLink } from './unresolved.ts';

/** A comment, with the file and the scope in which it was written. */
export interface CommentOrigin extends NameScope {
  readonly comment: RawComment;
}

/**
 * Finds the code that a comment includes. The files are read beforehand, so this is pure. Each of `symbols` has the
 * form `path#name`.
 */
export type FindInclude = (
  name: string,
  origin: CommentOrigin,
) =>
  | { readonly prose: Prose; readonly files: readonly string[]; readonly symbols?: readonly string[] }
  | UnplacedDiagnostic;

export interface CommentContext {
  readonly includes: FindInclude;
  report(diagnostic: Diagnostic): void;
}

/** Where a link to a node or to an outside name leads, if that has a page anywhere. */
export function linkTargetOf(resolved: Node | string | undefined, { node, file }: NameScope): LinkTarget | undefined {
  if (typeof resolved !== 'string') return resolved?.isShown ? { node: resolved } : undefined;
  const url = safeUrl(externalUrl(resolved, file.dialect, configOf(node)));
  return url === undefined ? undefined : { url };
}

const erasedTypeName = (type: string): string =>
  lastPart(
    typeNameOf(
      type
        .trim()
        .replace(/\.\.\.|\[\]/g, '')
        .replace(/(?<=[\w>]) \w+$/, ''),
    ),
  );

/** TypeDoc's meanings and TSDoc's selectors that name a kind, as in `Pen:class`. */
const KINDS_BY_MEANING: Readonly<Record<string, string>> = { var: 'property', variable: 'property', call: 'function' };

/** Resolves `module!Name.member:meaning`, and TSDoc's `package#(Name:selector)`. */
function resolveDeclarationReference(
  written: string,
  origin: CommentOrigin,
): [name: string, found: Resolved | undefined] {
  const [, module, scoped, path = ''] = /^(?:([^!#]*)!|([@\w.-]*\/[^!#]*)#)?(.*)/.exec(
    written.replace(/^module:([^~#.]+)[~#.]?/, '$1!'),
  )!;
  const specifier = module ?? scoped;
  const meaning = /:(\w+)(\(\d+\))?\)?$/.exec(path)?.[1] ?? '';
  const name = path.replace(/:\w*(\(\d+\))?|[()"]/g, '').replace(/[#~]/g, '.');
  const kind = KINDS_BY_MEANING[meaning] ?? meaning;
  const ofKind = (resolved: Resolved | undefined): Resolved | undefined =>
    typeof resolved === 'object' ? preferring(resolved, (node) => node.kind === kind) : resolved;
  if (!specifier) return [name, ofKind(resolveLink(name, origin))];
  const entries = [...origin.node.model.modules.keys()].flatMap((module) =>
    module.members.filter(({ isShown, name }) => isShown && [name, joinPath(module.name, name)].includes(specifier)),
  );
  // A module that is not documented here belongs to a library.
  if (entries.length === 0) return [name, specifier];
  const shownOf = (node: Node): Node => (node.isShown ? node : (node.links('original')[0] ?? node));
  const members = name ? descend(entries, name.split('.')).map(shownOf) : entries;
  return [name, members.length > 0 ? ofKind(members) : resolveLink(name, origin)];
}

/** The place that `#name` refers to: an anchor or a heading in the comment itself, or in that of an enclosing type. */
function findAnchor(name: string, origin: CommentOrigin): LinkTarget | undefined {
  const attribute = new RegExp(`<\\w[^<>]*\\s(?:id|name)\\s*=\\s*["']?${escapeRegExp(name)}["'\\s>]`, 'i');
  const slugs = [...origin.comment.text.matchAll(/^#+ (.*)/gm)].map(([, title]) => headingSlug(title!));
  // GitHub leaves a dash for each space in a heading, where the site leaves one for a run of them.
  const slug = name.replace(/-+/g, '-').replace(/^-|-$/g, '');
  if (origin.node.isShown && slugs.includes(slug)) return { node: origin.node, fragment: slug };
  const node = scopesOf(origin.node).find((scope) =>
    attribute.test((scope === origin.node ? origin.comment : scope.declaration?.comment)?.text ?? ''),
  );
  return node?.isShown ? { node, fragment: anchorId(name) } : undefined;
}

function resolveReference(written: string, origin: CommentOrigin): [name: string, found: Resolved | undefined] {
  if (origin.file.dialect === 'typescript' && /[!:~/]/.test(written))
    return resolveDeclarationReference(written, origin);
  if (origin.file.dialect !== 'java' && /^[\w.]+$/.test(written)) return [written, resolveLink(written, origin)];
  const [, path = '', list] = /^(?:[\w.]+\/)?([^(]*)(?:\((.*)\))?/.exec(written.replace(/<[^()]*?>+/g, '')) ?? [];
  const name = path.replace(/^#|#$/g, '').replace('#', '.');
  if (name === '') return [name, [origin.node]];
  const owner = scopesOf(origin.node).find(({ kind }) => isTypeKind(kind));
  const isMember = path.startsWith('#') || list !== undefined;
  // In Javadoc a bare name is a type first, and `#name` is never a parameter.
  const accept = (node: Node): boolean => (isMember ? !node.isDetail : isTypeKind(node.kind) || path.includes('#'));
  const constructors = isMember && owner?.name === name ? owner.named(name) : [];
  const resolved =
    constructors.length > 0
      ? constructors
      : ((origin.file.dialect === 'java' || isMember ? resolveLink(name, origin, accept) : undefined) ??
        resolveLink(name, origin));
  if (typeof resolved !== 'object' || list === undefined) return [name, resolved];
  const wanted = list.split(',').map(erasedTypeName).join();
  const overload = resolved.find(
    (candidate) => candidate.declaration?.parameters?.map(({ type = '' }) => erasedTypeName(type)).join() === wanted,
  );
  return [name, overload ? [overload] : resolved];
}

const FENCE_LANGUAGES: Readonly<Record<ApiDialect, string>> = { kotlin: 'kotlin', java: 'java', typescript: 'ts' };

/** Resolves the links and includes of one comment in its own scope, and reports those that name nothing. */
export function createLinkResolver(
  reader: CommentContext,
  origin: CommentOrigin,
  inherited: LinkResolver['inherited'] = () => [],
): LinkResolver {
  const report = (
    diagnostic: UnplacedDiagnostic,
    written: string,
    severity: Diagnostic['severity'] = 'warning',
  ): void => {
    if (origin.comment.style === 'readme') return;
    const lines = origin.comment.text.split('\n');
    const find = (mark: string): number =>
      lines.findIndex((line) => line.replaceAll(`[${written}][`, '').includes(mark));
    const at =
      [`[${written}]`, `@link ${written}`, `@sample ${written}`, `${written}}`, written]
        .map(find)
        .find((i) => i >= 0) ?? 0;
    reader.report({
      ...diagnostic,
      severity,
      path: origin.file.path,
      line: origin.comment.line + at,
      excerpt: lines[at]?.trim(),
    });
  };
  return {
    dialect: syntaxOf(origin.comment, origin.file.dialect),
    fenceLanguage: origin.comment.style === 'readme' ? '' : FENCE_LANGUAGES[origin.file.dialect],
    inherited,
    anchor: (name) => findAnchor(name, origin),
    link(written, isOptional) {
      const [name, resolved] = resolveReference(written, origin);
      const first = typeof resolved === 'object' ? resolved[0] : resolved;
      if (typeof first === 'object' && isOptional && first.kind === 'package') return undefined;
      if (first)
        return {
          target: linkTargetOf(first, origin),
          value: typeof first === 'object' ? first.declaration?.value : undefined,
        };
      if (isOptional || /^(null|true|false|it)$/.test(name)) return undefined;
      const diagnostic = unresolvedLink(name, written, origin);
      if (diagnostic) report(diagnostic, written);
      return undefined;
    },
    include(name) {
      const included = reader.includes(name, origin);
      if (!isDiagnostic(included)) return included.prose;
      report(included, name, included.code === 'path-refused' ? 'error' : 'warning');
      return [paragraph(code(name))];
    },
  };
}
