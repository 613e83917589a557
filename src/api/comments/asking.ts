import { isDiagnostic, type UnplacedDiagnostic, type Diagnostic } from '../../shared/diagnostic.ts';
import { headOf, isType, lastPart, type Dialect, type RawComment } from '../code/declaration.ts';
import type { Model } from '../model/build.ts';
import { externalUrl } from '../model/external.ts';
import { moduleOf, scopesOf, type Node, type Target } from '../model/node.ts';
import { resolveLink, type Resolved, type Scope } from '../model/resolve.ts';
import type { Asking } from './markup.ts';
import { code, paragraph, safeUrl, type Prose } from './prose.ts';
import { unresolvedLink } from './unresolved.ts';

/** A comment where it was written. */
export interface Origin extends Scope {
  readonly comment: RawComment;
  readonly path: string;
  readonly dialect: Dialect;
}

/** The code that a comment includes, read beforehand so that the rest is pure. `symbols` are as `path#name`. */
export type Includes = (
  name: string,
  origin: Origin,
) =>
  | { readonly prose: Prose; readonly files: readonly string[]; readonly symbols?: readonly string[] }
  | UnplacedDiagnostic;

export interface Reader {
  readonly model: Model;
  readonly includes: Includes;
  report(diagnostic: Diagnostic): void;
}

const addresses = new WeakMap<Node, Map<string, Target | undefined>>();

/** Where a link to something leads, if it has a page anywhere. */
export function targetOf(model: Model, found: Node | string | undefined, { node, file }: Scope): Target | undefined {
  if (typeof found !== 'string') return found?.isShown ? { node: found } : undefined;
  const module = moduleOf(node);
  const known = addresses.get(module) ?? addresses.set(module, new Map()).get(module)!;
  const key = `${file?.dialect} ${found}`;
  if (!known.has(key)) {
    const url = safeUrl(externalUrl(found, file?.dialect, model.modules.get(module)?.config ?? {}));
    known.set(key, url === undefined ? undefined : { url });
  }
  return known.get(key);
}

const erased = (type: string): string =>
  lastPart(
    headOf(
      type
        .trim()
        .replace(/\.\.\.|\[\]/g, '')
        .replace(/(?<=[\w>]) \w+$/, ''),
    ),
  );

function resolveWritten(model: Model, written: string, origin: Origin): [name: string, found: Resolved | undefined] {
  if (origin.dialect !== 'java' && /^[\w.]+$/.test(written)) return [written, resolveLink(model, written, origin)];
  const [, path = '', list] = /^(?:[\w.]+\/)?([^(]*)(?:\((.*)\))?/.exec(written.replace(/<[^()]*?>+/g, '')) ?? [];
  const name = path.replace(/^#|#$/g, '').replace('#', '.');
  if (name === '') return [name, [origin.node]];
  const owner = scopesOf(origin.node).find(({ kind }) => isType(kind));
  const isMember = path.startsWith('#') || list !== undefined;
  // In Javadoc a bare name is a type first, and `#name` is never a parameter.
  const accept = (node: Node): boolean => (isMember ? !node.isDetail : isType(node.kind) || path.includes('#'));
  const constructors = isMember && owner?.name === name ? owner.named(name) : [];
  const found =
    constructors.length > 0
      ? constructors
      : ((origin.dialect === 'java' || isMember ? resolveLink(model, name, origin, accept) : undefined) ??
        resolveLink(model, name, origin));
  if (typeof found !== 'object' || list === undefined) return [name, found];
  const wanted = list.split(',').map(erased).join();
  const overload = found.find(
    (one) => one.declaration?.parameters?.map(({ type = '' }) => erased(type)).join() === wanted,
  );
  return [name, overload ? [overload] : found];
}

/** Answers a comment's questions from where it was written, and reports those that have no answer. */
export function askingFrom(reader: Reader, origin: Origin, inherited: Asking['inherited'] = () => []): Asking {
  const { model } = reader;
  const report = (fault: UnplacedDiagnostic, written: string, severity: Diagnostic['severity'] = 'warning'): void => {
    const lines = origin.comment.text.split('\n');
    const find = (mark: string): number =>
      lines.findIndex((line) => line.replaceAll(`[${written}][`, '').includes(mark));
    const at =
      [`[${written}]`, `@link ${written}`, `@sample ${written}`, `${written}}`, written]
        .map(find)
        .find((i) => i >= 0) ?? 0;
    reader.report({
      ...fault,
      severity,
      path: origin.path,
      line: origin.comment.line + at,
      excerpt: lines[at]?.trim(),
    });
  };
  return {
    dialect: origin.dialect,
    inherited,
    link(written, isOptional) {
      const [name, found] = resolveWritten(model, written, origin);
      const first = typeof found === 'object' ? found[0] : found;
      if (typeof first === 'object' && isOptional && first.kind === 'package') return undefined;
      if (first)
        return {
          target: targetOf(model, first, origin),
          value: typeof first === 'object' ? first.declaration?.value : undefined,
        };
      if (isOptional || /^(null|true|false|it)$/.test(name)) return undefined;
      const fault = unresolvedLink(model, name, written, origin);
      if (fault) report(fault, written);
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
