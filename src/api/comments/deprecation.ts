import { findAnnotation } from '../code/declaration.ts';
import type { Model } from '../model/model.ts';
import type { Node } from '../model/node.ts';
import { resolveLink } from '../model/resolve.ts';
import { code, paragraph, text, type Prose } from './prose.ts';

const TERM = String.raw`"{3}([^]*?)"{3}|"((?:[^"\\]|\\.)*)"|([\w.]+)(?![\w.(]| ?=)`;
const MAX_DEPTH = 5;

/** Evaluates strings and constants that are joined by `+`, if the sources give the value of each. */
function stringAt(model: Model, node: Node, written: string, depth = 0): string | undefined {
  const constant = (name: string): string | undefined => {
    if (depth >= MAX_DEPTH) return undefined;
    const resolved = resolveLink(model, name, { node, file: node.file }, ({ declaration }) => !!declaration?.value);
    const [declared] = typeof resolved === 'object' ? resolved : [];
    return declared && stringAt(model, declared, declared.declaration!.value!, depth + 1);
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
export function deprecationOf(model: Model, node: Node): Prose {
  const written = findAnnotation(node.declaration!, 'Deprecated') ?? '';
  const after = (mark: RegExp): string | undefined => {
    const match = mark.exec(written);
    return match ? stringAt(model, node, written.slice(match.index + match[0].length)) : undefined;
  };
  const message = after(/Deprecated\(/) ?? after(/\bmessage ?= ?/);
  const replacement = after(/ReplaceWith\((expression ?= ?)?/);
  return [
    ...(message ? [paragraph(text(message))] : []),
    ...(replacement ? [paragraph(text('Replace with '), code(replacement), text('.'))] : []),
  ];
}
