import { preferring } from '../../shared/groups.ts';
import { joinPath } from '../../shared/paths.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import { isTypeKind, lastPart, typeNameOf, type RawComment } from '../code/declaration.ts';
import { externalUrl } from '../model/external.ts';
import { configOf, scopesOf, type LinkTarget, type Node } from '../model/node.ts';
import { descend, resolveLink, type Resolved, type NameScope } from '../model/resolve.ts';
import { anchorId, headingSlug, safeUrl } from './prose.ts';

/** A comment, with the file and the scope in which it was written. */
export interface CommentOrigin extends NameScope {
  readonly comment: RawComment;
}

/** Where a link to a node or to an outside name leads, if that has a page anywhere. */
export function linkTargetOf(resolved: Node | string | undefined, { node, file }: NameScope): LinkTarget | undefined {
  if (typeof resolved !== 'string') return resolved?.isShown ? { node: resolved } : undefined;
  const url = safeUrl(externalUrl(resolved, file.dialect, configOf(node)));
  return url === undefined ? undefined : { url };
}

function erasedTypeName(parameter: string): string {
  const withoutArrays = parameter.trim().replace(/\.\.\.|\[\]/g, '');
  return lastPart(typeNameOf(withoutArrays.replace(/(?<=[\w>]) \w+$/, '')));
}

/** A reference as a dotted name, and what that refers to. */
type NamedResolution = [name: string, resolved: Resolved | undefined];

/** TypeDoc's meanings and TSDoc's selectors that name a kind, as in `Pen:class`. */
const KINDS_BY_MEANING: Readonly<Record<string, string>> = { var: 'property', variable: 'property', call: 'function' };

/** Resolves `module!Name.member:meaning`, and TSDoc's `package#(Name:selector)`. */
function resolveDeclarationReference(written: string, origin: CommentOrigin): NamedResolution {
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
export function findAnchor(name: string, origin: CommentOrigin): LinkTarget | undefined {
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

export function resolveReference(written: string, origin: CommentOrigin): NamedResolution {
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
  const isNarrowed = origin.file.dialect === 'java' || isMember;
  const preferred = constructors.length > 0 ? constructors : isNarrowed && resolveLink(name, origin, accept);
  const resolved = preferred || resolveLink(name, origin);
  if (typeof resolved !== 'object' || list === undefined) return [name, resolved];
  const wanted = list.split(',').map(erasedTypeName).join();
  const overload = resolved.find(
    (candidate) => candidate.declaration?.parameters?.map(({ type = '' }) => erasedTypeName(type)).join() === wanted,
  );
  return [name, overload ? [overload] : resolved];
}
