import { findAnnotation } from '../code/declaration.ts';
import type { Node } from '../model/node.ts';
import { linkedNodes, scopeOf } from '../model/resolve.ts';
import { code, paragraph, text, type Prose } from './prose.ts';

const TERM = String.raw`"{3}([^]*?)"{3}|"((?:[^"\\]|\\.)*)"|([\w.]+)(?![\w.(]| ?=)`;
const MAX_DEPTH = 5;

/** Evaluates strings and constants that are joined by `+`, if the sources give the value of each. */
function stringAt(node: Node, written: string, depth = 0): string | undefined {
  const constant = (name: string): string | undefined => {
    if (depth >= MAX_DEPTH) return undefined;
    const [declared] = linkedNodes(name, scopeOf(node), ({ declaration }) => !!declaration?.value);
    return declared && stringAt(declared, declared.declaration!.value!, depth + 1);
  };
  const filled = (literal: string): string =>
    literal.replace(/\\(.)|\$\{([\w.]+)\}|\$(\w+)/g, (all, char?: string, long?: string, name = long) =>
      char ? char.replace(/[nt]/, ' ') : (constant(name as string) ?? all),
    );
  const parts = [...written.matchAll(new RegExp(`(?:^| ?\\+ ?)(?:${TERM})`, 'gy'))].map(([, raw, quoted, name]) =>
    name ? constant(name) : (raw ?? filled(quoted!)),
  );
  return parts.length > 0 && !parts.includes(undefined) ? parts.join('') : undefined;
}

/** The message and the replacement in Kotlin's `@Deprecated`. */
export function deprecationOf(node: Node): Prose {
  const written = findAnnotation(node.declaration!, 'Deprecated') ?? '';
  const after = (mark: RegExp): string | undefined => {
    const match = mark.exec(written);
    return match ? stringAt(node, written.slice(match.index + match[0].length)) : undefined;
  };
  const message = after(/Deprecated\(/) ?? after(/\bmessage ?= ?/);
  const replacement = after(/ReplaceWith\((expression ?= ?)?/);
  return [
    ...(message ? [paragraph(text(message))] : []),
    ...(replacement ? [paragraph(text('Replace with '), code(replacement), text('.'))] : []),
  ];
}
