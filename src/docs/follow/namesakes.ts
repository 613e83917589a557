// A name may find a declaration in the same file and scope as before, and yet not the same one.
import { samplesOf, type Sample } from '../../samples/source.ts';
import { similarity } from './similarity.ts';

/** What a sample is known by from one version to the next. Overloads share it. */
export const identityOf = ({ source, declaration }: Sample): string =>
  [source.path, source.namespace, ...declaration.parents, declaration.name].join('\0');

export const bodyText = ({ source, declaration }: Sample): string => {
  const { start, end } = declaration.body ?? declaration;
  return source.text.slice(start, end);
};

const namesakesOf = (sample: Sample): Sample[] =>
  sample.source.declarations
    .filter(({ name }) => name === sample.declaration.name)
    .map((declaration) => ({ source: sample.source, declaration }))
    .filter((one) => identityOf(one) === identityOf(sample));

/** Whether `old` is gone, and `found` is an overload or another namesake that stood beside it. */
export function isLeftOver(old: Sample, found: Sample): boolean {
  const had = namesakesOf(old);
  if (had.length <= 1 || namesakesOf(found).length >= had.length) return false;
  const likeness = (one: Sample): number => similarity(bodyText(one), bodyText(found));
  return had.some((one) => likeness(one) > likeness(old));
}

/** The declaration that newly has the body of `old`, whose name is now that of `found`, as when tests are renumbered. */
export function heirOf(old: Sample, found: Sample): Sample | undefined {
  const body = bodyText(old);
  if (body === bodyText(found) || !/\w/.test(body) || !found.source.text.includes(body)) return undefined;
  const holders = ({ source }: Sample): Sample[] => samplesOf(source).filter((one) => bodyText(one) === body);
  const known = new Set(holders(old).map(identityOf));
  return holders(found).find((one) => !known.has(identityOf(one)));
}
