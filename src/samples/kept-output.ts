import type { GroupSamples } from '../config/config.ts';
import { fencesIn, isPlainFence, reopeningIn } from '../markdown/fences.ts';
import { isBlank } from '../shared/lines.ts';
import { matchAt } from '../shared/patterns.ts';
import { filled, withoutLink } from './layout.ts';
import { withPreset } from './presets.ts';

interface FenceSpan {
  /** Of the line ending before the opening line. */
  readonly start: number;
  /** Just after the closing line's ending. */
  readonly end: number;
  readonly info: string;
}

/** The first fence that could hold a sample and has the line ending before it at or after `from`. */
function fenceFrom(text: string, from: number): FenceSpan | undefined {
  const rest = text.slice(from);
  for (const fence of fencesIn(rest, 'mdx')) {
    if (!isPlainFence(fence) || (fence.start === 0 && from > 0)) continue;
    // No line of the code is a fence this long. So one with an info string opens the output, after a lost closing fence.
    const output = reopeningIn(rest, fence);
    const end = output === undefined ? fence.end : output - 1;
    return { start: from + Math.max(0, fence.start - 1), end: from + end, info: fence.info };
  }
  return undefined;
}

/** What may stand on one side of a sample, for each suffix and for none. */
const wrappersOf = (group: GroupSamples, side: 'beforeSample' | 'afterSample'): string[] =>
  ['', ...Object.keys(group.funSuffix ?? {})].map((suffix) => filled(group[side] ?? '', group, suffix));

/** Where a group ends that has the wrappers of this config. */
function endOfGroup(text: string, first: FenceSpan, group: GroupSamples): number | undefined {
  const [befores, afters] = [wrappersOf(group, 'beforeSample'), wrappersOf(group, 'afterSample')];
  const past = (at: number, choices: readonly string[], extra = ''): number | undefined => {
    const present = choices.filter((choice) => text.startsWith(choice + extra, at));
    return present.length > 0 ? at + Math.max(...present.map((choice) => choice.length)) + extra.length : undefined;
  };
  if (!befores.some((before) => text.slice(0, first.start) === (group.beforeGroup ?? '') + before)) return undefined;
  for (let fence = first; ;) {
    const between = past(fence.end, afters, '\n');
    const next = between === undefined ? undefined : fenceFrom(text, between);
    const continues = next && between !== undefined && befores.includes(text.slice(between, next.start));
    if (!continues || (next.info === 'text' && first.info !== 'text')) return past(fence.end, afters, group.afterGroup);
    fence = next;
  }
}

/** Where a group ends whose wrappers are not known: past the lines after its last sample that close tags. */
function endOfOtherGroup(text: string, first: FenceSpan): number {
  let last = first;
  for (let next; (next = fenceFrom(text, last.end))?.info === first.info;) last = next!;
  const lines = text.slice(0, first.start).split('\n');
  const openers = lines.filter((line) => !isBlank(line)).length;
  const closing = new RegExp(`(?:\\s*(?:</|:::|\\{[{%]).*){0,${openers}}`, 'y');
  return last.end + matchAt(closing, text, last.end)![0].length;
}

/** Where a group ends whose fences have a `meta` or an `indent`. A fence with neither is no sample of it. */
function endOfTabs(text: string, group: GroupSamples): number | undefined {
  const afters = wrappersOf(group, 'afterSample');
  const wrappers = [...wrappersOf(group, 'beforeSample'), ...afters, group.beforeGroup ?? ''].join('\n').split('\n');
  let end: number | undefined;
  for (const fence of fencesIn(text, 'mdx')) {
    const isTab = group.indent ? fence.prefix !== '' : fence.prefix === '' && /^\S* /.test(fence.info);
    const linesBefore = text.slice(end ?? 0, fence.start).split('\n');
    if (!isTab || !fence.isClosed || !linesBefore.every((line) => line === '' || wrappers.includes(line))) break;
    end = fence.end;
  }
  if (end === undefined) return undefined;
  const closers = afters.map((after) => after + (group.afterGroup ?? ''));
  const closer = closers.find((candidate) => text.startsWith(candidate, end));
  return closer === undefined ? undefined : end + closer.length;
}

function endOfCode(text: string, group: GroupSamples | undefined): number {
  const afterTabs = group?.meta || group?.indent ? endOfTabs(text, group) : undefined;
  if (afterTabs !== undefined) return afterTabs;
  const first = fenceFrom(text, 0);
  if (!first) return text.length;
  const wrapped = !isBlank(text.slice(0, first.start)) && !/^<{7} /m.test(text.slice(0, first.start));
  return (group && endOfGroup(text, first, group)) ?? (wrapped ? endOfOtherGroup(text, first) : first.end);
}

/** What follows the code in a block: the recorded output, which is kept while its file is absent. */
export function recordedOutputIn(body: string, config: GroupSamples | undefined): string {
  const whole = withoutLink(body.replace(/\n$/, ''));
  const output = whole.slice(endOfCode(whole, config && withPreset(config)));
  return isBlank(output) ? '' : output;
}
