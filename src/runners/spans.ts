import type { Sample } from '../samples/source.ts';
import { lineAt } from '../shared/lines.ts';

/** Whether one test is written inside another, as a subtest is. A test encloses itself. */
export const encloses = (outer: Sample, inner: Sample): boolean =>
  outer.source.path === inner.source.path &&
  outer.declaration.start <= inner.declaration.start &&
  outer.declaration.end >= inner.declaration.end;

export const isSameTest = (test: Sample, other: Sample): boolean =>
  test.source.path === other.source.path && test.declaration.start === other.declaration.start;

export const lastLineOf = ({ source, declaration }: Sample): number => lineAt(source.text, declaration.end);

/** A test's text up to its body: its annotations and signature, or its call and title. */
export const headOf = ({ source, declaration }: Sample): string =>
  source.text.slice(declaration.start, declaration.body?.start ?? declaration.end);

/** The other tests in a test's file that have the same name and the same enclosing names. */
export const duplicatesOf = ({ source, declaration }: Sample): Sample[] =>
  source.declarations
    .filter(({ isTest, name, start }) => isTest && name === declaration.name && start !== declaration.start)
    .filter(({ parents }) => parents.join('\n') === declaration.parents.join('\n'))
    .map((other) => ({ source, declaration: other }));
