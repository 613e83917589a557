import { isMainSource } from '../packages/main-sources.ts';
import type { NameTarget, ImportScope } from '../samples/target.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { groupBy, preferring } from '../shared/groups.ts';
import { nearest } from '../shared/suggest.ts';
import { isTypeKind, lastPart } from './code/declaration.ts';
import { commentProse } from './comments/flatten.ts';
import { markdownOf } from './formats/markdown.ts';
import { signatureFence } from './formats/topic-prose.ts';
import { qualifiedName, type Node } from './model/node.ts';
import { visibilityOf } from './model/visibility.ts';
import type { Variant } from './pages/page.ts';

const placeOf = (node: Node): string => `${qualifiedName(node)} (${node.file!.path}:${node.declaration!.line})`;

/**
 * Finds the symbol that an `API` directive names, with its overloads. `named` has the nodes whose name is the last part
 * of the directive's.
 */
export function findSymbol(
  { name, scopes, pinned }: NameTarget,
  named: readonly Node[],
  all: readonly Node[],
): readonly Node[] | UnplacedDiagnostic {
  const endsRight = named.filter((node) => `.${qualifiedName(node)}`.endsWith(`.${name}`));
  const under = (scope: ImportScope): readonly Node[] =>
    endsRight.filter(
      (node) =>
        node.occurrences.some(({ file }) => file.path === scope.path) ||
        (scope.name !== undefined && qualifiedName(node) === `${scope.name}.${name}`),
    );
  const exact = name.includes('.') && !pinned ? endsRight.filter((node) => qualifiedName(node) === name) : [];
  let candidates =
    [...scopes.map(under), exact, scopes.length === 0 ? endsRight : []].find((nodes) => nodes.length > 0) ?? [];
  candidates = preferring(candidates, ({ kind }) => kind !== 'constructor');
  candidates = preferring(candidates, ({ file }) => isMainSource(file!.path));
  candidates = preferring(candidates, (node) => /^(public|protected)$/.test(visibilityOf(node)));
  candidates = preferring(candidates, ({ isShown }) => isShown);
  const symbols = [...groupBy(candidates, ({ owner }) => owner).values()];
  if (symbols.length === 1)
    return candidates.toSorted((a, b) => Number(isTypeKind(b.kind)) - Number(isTypeKind(a.kind)));
  if (symbols.length > 1) {
    const places = symbols.slice(0, 10).map(([node]) => placeOf(node!));
    const [first, second] = symbols.map(([node]) => qualifiedName(node!));
    return {
      code: 'sample-ambiguous',
      cause: `"${name}" could be ${places.join(' or ')}`,
      remedy: `add an IMPORT, or write ${first === second ? `${candidates[0]!.file!.path}#${name}` : first}`,
    };
  }
  const names = all.map((node) => node.name);
  const [near] = nearest(lastPart(name), names);
  const other = named[0] ?? all.find((node) => node.name === near);
  const remedy = other
    ? `did you mean ${placeOf(other)}?`
    : 'check the name, and that "api.sources" or "samples" take in its file';
  const cause = `no symbol named "${name}"${pinned ? ` in ${scopes[0]?.path}` : ''}`;
  return { code: 'sample-not-found', cause, remedy };
}

/** A doc has no pages to link to, so only addresses on the web stay links. `info` replaces the signature's fence name. */
export function symbolText(variants: readonly Variant[], info: (language: string) => string): string {
  const prose = variants.flatMap(({ signature, comment }) => [
    signatureFence({ ...signature!, language: info(signature!.language) }),
    ...commentProse(comment, 3),
  ]);
  return `\n${markdownOf(prose)}\n`;
}
