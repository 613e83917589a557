// Which of a file's imports a sample needs.
import type { Span } from '../../languages/language.ts';
import { someNode, type Dialect, type SyntaxTree } from '../syntax/tree.ts';
import { keyOfImport, type Imported } from './imported.ts';
import { importsOf } from './parse.ts';
import { namesUsedIn } from './uses.ts';

const TEST_FRAMEWORK = new RegExp(
  `^(?:${[
    'kotlin\\.test|(?:org\\.)?junit|org\\.(?:testng|assertj|hamcrest|mockito)|io\\.(?:kotest|mockk)|com\\.google\\.common\\.truth',
    'pytest|unittest|hamcrest',
    'Xunit|NUnit|Microsoft\\.VisualStudio\\.TestTools|FluentAssertions|Shouldly|Moq|NSubstitute',
    'github\\.com/(?:onsi|stretchr/testify|smartystreets)|gopkg\\.in/check',
    'rstest|pretty_assertions|proptest|quickcheck|test_case',
  ].join('|')})\\b`,
);

/** Imports that lead into the tests or into the crate, as no user's code can. Scripts are judged by their package. */
const PRIVATE: Partial<Record<Dialect, RegExp>> = {
  python: /^(?:\.|(?:tests?|conftest)\b)/,
  rust: /^(?:crate|super|self)\b/,
};

export const isPrivate = (dialect: Dialect, { from, name }: Imported): boolean =>
  PRIVATE[dialect]?.test(from || name) ?? false;

/** Go's results are printed, whether or not the test imports fmt. */
const FMT: Imported = { from: 'fmt', name: '*', local: 'fmt' };

/** The imports that hold at a place in the file, with the innermost of each name. */
export function importsAt(imports: readonly Imported[], place: Span): Imported[] {
  const visible = imports.filter(({ scope }) => !scope || (scope.start <= place.start && place.end <= scope.end));
  const keyOf = ({ from, name, local }: Imported): string =>
    local === '' || local === '_' ? `${from} ${name}` : local;
  const chosen = new Map<string, Imported>();
  // Of two in one scope, the second is a fallback, as under `except ImportError`.
  for (const imported of visible)
    if (chosen.get(keyOf(imported))?.scope !== imported.scope || !chosen.has(keyOf(imported)))
      chosen.set(keyOf(imported), imported);
  return [...chosen.values()];
}

const callsMethod = (code: SyntaxTree): boolean =>
  someNode(code.nodes, ({ text }) => /^(?:\.|::|write|writeln)$/.test(text));

/** Those of the imports that the code uses, less any that it has itself. */
export function neededBy(code: SyntaxTree, imports: readonly Imported[]): Imported[] {
  const used = namesUsedIn(code);
  const shown = new Set(importsOf(code).map(keyOfImport));
  const all = code.dialect === 'go' && !imports.some(({ local }) => local === 'fmt') ? [...imports, FMT] : imports;
  const isNamed = ({ local }: Imported): boolean => local !== '_' && used.has(local);
  const rootOf = ({ local }: Imported): string => local.split('.')[0]!;
  // `import os.path` also serves `os.sep`, if no other import does.
  const servesRoot = (imported: Imported): boolean => {
    const siblings = all.filter((other) => rootOf(other) === rootOf(imported));
    return (
      imported.local.includes('.') && used.has(rootOf(imported)) && siblings[0] === imported && !siblings.some(isNamed)
    );
  };
  return all.filter((imported) => {
    if (shown.has(keyOfImport(imported))) return false;
    if (imported.local === '') return !TEST_FRAMEWORK.test(imported.from);
    return isNamed(imported) || servesRoot(imported) || (imported.isImplicit === true && callsMethod(code));
  });
}
