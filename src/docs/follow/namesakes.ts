// A name may find a declaration in the same file and scope as before, and yet not the same one.
import { samplesOf, type Sample, type Source } from '../../samples/source.ts';
import { groupBy, memoized } from '../../shared/groups.ts';
import { similarity } from './similarity.ts';

/** What a sample is known by from one version to the next. Overloads share it. */
export const identityOf = ({ source, declaration }: Sample): string =>
  [source.path, source.namespace, ...declaration.parents, declaration.name].join('\0');

export const bodyText = ({ source, declaration }: Sample): string => {
  const { start, end } = declaration.body ?? declaration;
  return source.text.slice(start, end);
};

const byIdentity = memoized((source: Source) => groupBy(samplesOf(source), identityOf));
const byBody = memoized((source: Source) => groupBy(samplesOf(source), bodyText));

const namesakesOf = (sample: Sample): Sample[] => byIdentity(sample.source).get(identityOf(sample))!;

/** Whether `old` is gone, and `current` is an overload or another namesake that stood beside it. */
export function isLeftOver(old: Sample, current: Sample): boolean {
  const had = namesakesOf(old);
  if (had.length <= 1 || namesakesOf(current).length >= had.length) return false;
  const likeness = (sample: Sample): number => similarity(bodyText(sample), bodyText(current));
  return had.some((sample) => likeness(sample) > likeness(old));
}

/** The declaration that newly has the body of `old`, whose name is now that of `current`, as when tests are renumbered. */
export function heirOf(old: Sample, current: Sample): Sample | undefined {
  const body = bodyText(old);
  const holders = body === bodyText(current) || !/\w/.test(body) ? undefined : byBody(current.source).get(body);
  const known = new Set(holders && byBody(old.source).get(body)!.map(identityOf));
  return holders?.find((sample) => !known.has(identityOf(sample)));
}
