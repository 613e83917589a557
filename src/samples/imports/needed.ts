// Which of a file's imports a sample needs.
import type { Span } from '../../languages/language.ts';
import { someNode, type Dialect, type SyntaxTree } from '../syntax/tree.ts';
import type { Imported } from './imported.ts';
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
  for (const one of visible)
    if (chosen.get(keyOf(one))?.scope !== one.scope || !chosen.has(keyOf(one))) chosen.set(keyOf(one), one);
  return [...chosen.values()];
}

const callsMethod = (code: SyntaxTree): boolean =>
  someNode(code.nodes, ({ text }) => /^(?:\.|::|write|writeln)$/.test(text));

/** Those of the imports that the code uses, less any that it has itself. */
export function neededBy(code: SyntaxTree, imports: readonly Imported[]): Imported[] {
  const used = namesUsedIn(code);
  const shown = importsOf(code);
  const all = code.dialect === 'go' && !imports.some(({ local }) => local === 'fmt') ? [...imports, FMT] : imports;
  const isNamed = ({ local }: Imported): boolean => local !== '_' && used.has(local);
  const rootOf = ({ local }: Imported): string => local.split('.')[0]!;
  // `import os.path` also serves `os.sep`, if no other import does.
  const servesRoot = (one: Imported): boolean => {
    const siblings = all.filter((other) => rootOf(other) === rootOf(one));
    return one.local.includes('.') && used.has(rootOf(one)) && siblings[0] === one && !siblings.some(isNamed);
  };
  return all.filter((one) => {
    if (shown.some(({ from, name, local }) => from === one.from && name === one.name && local === one.local))
      return false;
    if (one.local === '') return !TEST_FRAMEWORK.test(one.from);
    return isNamed(one) || servesRoot(one) || (one.isImplicit === true && callsMethod(code));
  });
}
