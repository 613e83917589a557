import { groupBy } from '../shared/groups.ts';
import { samplesOf, type Sample } from '../samples/source.ts';
import { escapeRegExp } from './places.ts';

const FILLED_IN = /(\$\{[^}]*\})/;
const FILLED_IN_BY_TABLE = /(\$\{[^}]*\}|%[sdifjoOp#$]|\$[\w.#]+)/;

/** A title as a regular expression. What a template or a table of cases fills in matches anything. */
export function titlePattern(title: string, { source }: Sample): string {
  const parts = title.split(/\.(each|for)\b/.test(source.text) ? FILLED_IN_BY_TABLE : FILLED_IN);
  return parts.map((part, i) => (i % 2 ? '.*' : escapeRegExp(part))).join('');
}

/** A test's full name. Runners put a space or ` > ` between its parts. */
export const namePattern = (test: Sample): string =>
  [...test.declaration.parents, test.declaration.name].map((title) => titlePattern(title, test)).join('(?: | > )');

export const anyOf = (patterns: readonly string[]): string => `^(?:${patterns.join('|')})$`;

/** For a case that is named `path#full name`. */
export function matchesByTitle(test: Sample, { name }: { name: string }): boolean {
  const prefix = `${test.source.path}#`;
  return name.startsWith(prefix) && new RegExp(anyOf([namePattern(test)]), 's').test(name.slice(prefix.length));
}

/**
 * A filter applies to every file of a run. So a file runs alone if another one's filter would pick any of its tests,
 * and the rest run together.
 */
export function batchesOf(tests: readonly Sample[]): Sample[][] {
  const files = [...groupBy(tests, (test) => test.source.path).values()];
  const clashes = (own: readonly Sample[]): boolean => {
    const others = tests.filter((test) => test.source.path !== own[0]?.source.path);
    const filter = new RegExp(anyOf(others.map((test) => titlePattern(test.declaration.name, test))), 'i');
    return samplesOf(own[0]!.source).some(
      ({ declaration }) => declaration.kind === 'test' && filter.test(declaration.name),
    );
  };
  const alone = new Set(files.filter(clashes));
  return [files.filter((own) => !alone.has(own)).flat(), ...alone].filter((batch) => batch.length > 0);
}
