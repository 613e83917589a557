import { isDiagnostic, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { ApiDialect } from '../code/declaration.ts';
import type { LinkTarget } from '../model/node.ts';
import { findAnchor, linkTargetOf, resolveReference, type CommentOrigin } from './links.ts';
import { code, paragraph, type Prose } from './prose.ts';
import { syntaxOf } from './tags.ts';
import { unresolvedLink } from './unresolved.ts';

export interface IncludedCode {
  readonly prose: Prose;
  readonly files: readonly string[];
  /** Each has the form `path#name`. */
  readonly symbols?: readonly string[];
}

/** Finds the code that a comment includes. The files are read beforehand, so this is pure. */
export type FindInclude = (name: string, origin: CommentOrigin) => IncludedCode | UnplacedDiagnostic;

/** What the comments of one run share: where their includes come from, and what reading them has met. */
export interface CommentContext {
  readonly findInclude: FindInclude;
  readonly diagnostics: Diagnostic[];
  readonly includedFiles: Set<string>;
}

/** It has no `target` if the name refers to something that has no page. */
export type ResolvedLink = { readonly target?: LinkTarget; readonly value?: string };

const FENCE_LANGUAGES: Readonly<Record<ApiDialect, string>> = { kotlin: 'kotlin', java: 'java', typescript: 'ts' };

/**
 * Resolves the links and includes of one comment in its own scope, and reports those that name nothing. It is all that
 * the markup readers know of the model.
 */
export class LinkResolver {
  readonly dialect: ApiDialect;
  /** The language of a code block that names none. */
  readonly fenceLanguage: string;

  constructor(
    private readonly context: CommentContext,
    private readonly origin: CommentOrigin,
    /** What `{@inheritDoc}` stands for. */
    readonly inherited: (name: string) => Prose,
  ) {
    this.dialect = syntaxOf(origin.comment, origin.file.dialect);
    this.fenceLanguage = origin.comment.style === 'readme' ? '' : FENCE_LANGUAGES[origin.file.dialect];
  }

  /** Where a link to `#name` leads. */
  anchor(name: string): LinkTarget | undefined {
    return findAnchor(name, this.origin);
  }

  /** Returns `undefined` if the name refers to nothing. */
  link(written: string, isOptional = false): ResolvedLink | undefined {
    const [name, resolved] = resolveReference(written, this.origin);
    const first = typeof resolved === 'object' ? resolved[0] : resolved;
    const node = typeof first === 'object' ? first : undefined;
    if (isOptional && node?.kind === 'package') return undefined;
    if (first) return { target: linkTargetOf(first, this.origin), value: node?.declaration?.value };
    if (isOptional || /^(null|true|false|it)$/.test(name)) return undefined;
    const diagnostic = unresolvedLink(name, written, this.origin);
    if (diagnostic) this.report(diagnostic, written);
    return undefined;
  }

  include(name: string): Prose {
    const included = this.context.findInclude(name, this.origin);
    if (isDiagnostic(included)) {
      this.report(included, name);
      return [paragraph(code(name))];
    }
    for (const path of included.files) this.context.includedFiles.add(path);
    return included.prose;
  }

  private report(diagnostic: UnplacedDiagnostic, written: string): void {
    const { comment, file } = this.origin;
    if (comment.style === 'readme') return;
    const lines = comment.text.split('\n');
    const lineWith = (mark: string): number =>
      lines.findIndex((line) => line.replaceAll(`[${written}][`, '').includes(mark));
    const marks = [`[${written}]`, `@link ${written}`, `@sample ${written}`, `${written}}`, written];
    const at = marks.map(lineWith).find((i) => i >= 0) ?? 0;
    const severity = diagnostic.code === 'path-refused' ? 'error' : 'warning';
    const place = { path: file.path, line: comment.line + at, excerpt: lines[at]?.trim() };
    this.context.diagnostics.push({ ...diagnostic, severity, ...place });
  }
}
