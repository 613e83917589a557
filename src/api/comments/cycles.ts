import { fencesIn, rewriteAround } from '../../markdown/fences.ts';
import { errorAt, isDiagnostic, type Diagnostic } from '../../shared/diagnostic.ts';
import { append, reachable } from '../../shared/groups.ts';
import type { FindInclude } from './link-resolver.ts';
import type { CommentOrigin } from './links.ts';
import { includedNames } from './tags.ts';

/** A comment without its fences, its code spans and its `@sample` tags, none of which can make a cycle. */
const withoutCode = (text: string): string =>
  rewriteAround(text, fencesIn(text, 'comment'), {
    fence: () => '',
    prose: (prose) => prose.replace(/(`+)[^]*?\1|@sample\b/g, ''),
  });

/** An error for each `${code …}` or `!{…}` that leads, by way of other comments' includes, back to its own symbol. */
export function includeCycles(origins: readonly CommentOrigin[], includes: FindInclude): Diagnostic[] {
  const edges = new Map<string, { origin: CommentOrigin; name: string; to: string }[]>();
  for (const origin of origins.filter(({ comment }) => /!\{|\$\{code/.test(comment.text))) {
    for (const name of origin.file.dialect === 'kotlin' ? includedNames(withoutCode(origin.comment.text)) : []) {
      const included = includes(name, origin);
      for (const to of (!isDiagnostic(included) && included.symbols) || [])
        append(edges, `${origin.file.path}#${origin.node.name}`, { origin, name, to });
    }
  }
  const leadsTo = (start: string, goal: string): boolean =>
    reachable([start], (from) => edges.get(from)?.map(({ to }) => to) ?? []).includes(goal);
  const closing = [...edges].flatMap(([from, own]) => own.filter(({ to }) => leadsTo(to, from)));
  return closing.map(({ origin: { node, file, comment }, name }) => {
    const line = comment.line + comment.text.split('\n').findIndex((text) => text.includes('{') && text.includes(name));
    const cause = `the include of "${name}" makes a cycle, as it leads back to ${node.name}`;
    const remedy = 'take one include out, or name the code with @sample';
    return errorAt(file.path, { code: 'include-cycle', line, cause, remedy });
  });
}
