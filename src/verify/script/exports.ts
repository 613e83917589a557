// Which names a script exports, and whether that list is certain.
import { readCode } from '../../api/code/index.ts';
import type { View } from '../../queries/view.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { remember } from '../../shared/groups.ts';
import { saysGenerated } from '../verdict.ts';
import { withoutScriptLiterals } from './imports.ts';
import type { OwnPackages } from './own-packages.ts';

interface ExportFacts {
  readonly names: readonly string[];
  /** What is declared at the top without `export`. A declaration file exports these too. */
  readonly locals: readonly string[];
  /** The specifiers of `export *`. */
  readonly stars: readonly string[];
  /** Why there may be more names, as a phrase that follows the file's path. */
  readonly doubt?: string;
  readonly isCommonJs: boolean;
}

/** Whether CommonJS code gives exports in any way but by plain assignments at its top level. */
function computesExports(code: string): boolean {
  const object = /^(?:exports = )?module\.exports\s*=\s*\{(?:.*\};?$|[^]*?^\})/m.exec(code)?.[0] ?? '';
  const isPlainObject = !/\.\.\.(?!require\()|[{,]\s*\[/.test(object);
  const rest = code
    .replace(/^(?:(?:module\.)?exports(?:\.[\w$]+)?\s*=\s*)+/gm, '')
    .replace(/\bexports\.[\w$]+(?![\w$]|\s*=(?!=))|^Object\.defineProperty\(exports, +,/gm, '');
  return !isPlainObject || /\bexports\b/.test(rest);
}

async function readExportFacts(text: string, path: string): Promise<ExportFacts> {
  const { exports = [], declarations, parseError } = await readCode(text, path);
  const code = withoutScriptLiterals(text);
  const isCommonJs = /\bexports\b/.test(code) && !/^[ \t]*export\b/m.test(code);
  const stars = exports.filter(({ name }) => name === '*');
  // `module.exports = require(…)` is read as a wildcard export too, and adds nothing to it.
  const whole = exports.find(({ isWholeModule, line }) => isWholeModule && !stars.some((star) => star.line === line));
  const doubts: [boolean, string][] = [
    [parseError !== undefined, 'has a syntax error'],
    [saysGenerated(text), 'is generated'],
    [whole !== undefined, 'exports one value, whose members only a compiler knows'],
    [isCommonJs && computesExports(code), 'computes its exports'],
    [exports.length === 0, 'has no exports that Korro can read'],
  ];
  const aliases = [...code.matchAll(/^[ \t]*export import (?:type )?([\w$]+)/gm)].map(([, name]) => name!);
  return {
    names: [...exports.map(({ name }) => name).filter((name) => name !== '*'), ...aliases],
    locals: declarations.map(({ name }) => name),
    stars: stars.map(({ from }) => from!),
    doubt: doubts.find(([holds]) => holds)?.[1],
    isCommonJs,
  };
}

export interface ExportList {
  readonly names: ReadonlySet<string>;
  /** Why there may be more names, as a phrase that follows "because". */
  readonly doubt?: string;
  readonly isCommonJs: boolean;
}

export class ScriptExports {
  private readonly facts = new Map<string, Promise<ExportFacts | undefined>>();
  private readonly lists = new Map<string, Promise<ExportList>>();

  constructor(
    private readonly view: View,
    private readonly packages: OwnPackages,
  ) {}

  /** All that any of the files exports, through `export *` too. */
  of(sources: readonly string[]): Promise<ExportList> {
    return remember(this.lists, sources.join('\0'), async () => {
      const [names, reached] = [new Set<string>(), new Set(sources)];
      let doubt: string | undefined;
      let isCommonJs = false;
      for (const path of reached) {
        const facts = await this.factsOf(path);
        if (!facts || facts.doubt) doubt ??= `${path} ${facts?.doubt ?? 'cannot be read'}`;
        if (!facts) continue;
        const isEntry = sources.includes(path);
        isCommonJs ||= isEntry && facts.isCommonJs;
        for (const name of [...facts.names, ...(/\.d\.[cm]?ts$/.test(path) ? facts.locals : [])])
          if (isEntry || name !== 'default') names.add(name);
        for (const specifier of facts.stars) {
          const target = await this.packages.resolve(path, specifier);
          if (target.sources.length === 0 || target.doubt)
            doubt ??= `${path} passes on all of "${specifier}", whose source Korro does not have`;
          for (const source of target.sources) reached.add(source);
        }
      }
      return { names, doubt, isCommonJs };
    });
  }

  private factsOf(path: string): Promise<ExportFacts | undefined> {
    return remember(this.facts, path, async () => {
      const found = await this.view.facts.fact('verify-exports', this.view.snapshot, path, (text) =>
        readExportFacts(text, path),
      );
      return isDiagnostic(found) ? undefined : found;
    });
  }
}
