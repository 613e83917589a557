import type { GroupSamples } from '../config/config.ts';
import { withoutLink, wrapper } from './layout.ts';
import { withPreset } from './presets.ts';

interface Fence {
  /** Of the line ending before the opening line. */
  readonly start: number;
  /** Just after the closing line's ending. */
  readonly end: number;
  readonly info: string;
}

function fenceFrom(text: string, from: number): Fence | undefined {
  const opening = /(?:^|\n)(`{3,})([^`\n]*)(?=\n)/g;
  opening.lastIndex = from;
  const opened = opening.exec(text);
  if (!opened) return undefined;
  const closing = new RegExp(`\n${opened[1]}\`*([^\`\n]*)(?:\n|$)`, 'g');
  closing.lastIndex = opening.lastIndex;
  const closed = closing.exec(text);
  // No line of the code is a fence this long. So one with an info string opens the output, after a lost closing fence.
  const end = !closed ? text.length : closed[1]?.trim() ? closed.index : closing.lastIndex;
  return { start: opened.index, end, info: opened[2] ?? '' };
}

/** Where a group ends that has the wrappers of this config. */
function endOfGroup(text: string, first: Fence, group: GroupSamples): number | undefined {
  const suffixes = ['', ...Object.keys(group.funSuffix ?? {})];
  const [befores, afters] = (['beforeSample', 'afterSample'] as const).map((side) =>
    suffixes.map((suffix) => wrapper(group, side, suffix)),
  );
  const past = (at: number, choices: readonly string[] = [], extra = ''): number | undefined => {
    const found = choices.filter((choice) => text.startsWith(choice + extra, at));
    return found.length > 0 ? at + Math.max(...found.map((choice) => choice.length)) + extra.length : undefined;
  };
  if (!befores?.some((before) => text.slice(0, first.start) === (group.beforeGroup ?? '') + before)) return undefined;
  for (let fence = first; ;) {
    const between = past(fence.end, afters, '\n');
    const next = between === undefined ? undefined : fenceFrom(text, between);
    const continues = next && between !== undefined && befores.includes(text.slice(between, next.start));
    if (!continues || (next.info === 'text' && first.info !== 'text')) return past(fence.end, afters, group.afterGroup);
    fence = next;
  }
}

/** Where a group ends whose wrappers are not known: past the lines after its last sample that close tags. */
function endOfOtherGroup(text: string, first: Fence): number {
  let last = first;
  for (let next; (next = fenceFrom(text, last.end))?.info === first.info;) last = next!;
  const lines = text
    .slice(0, first.start)
    .split('\n')
    .filter((line) => line.trim() !== '').length;
  const closing = new RegExp(`(?:\\s*(?:</|:::|\\{[{%]).*){0,${lines}}`, 'y');
  closing.lastIndex = last.end;
  closing.test(text);
  return closing.lastIndex;
}

/** Where a group ends whose fences have a `meta` or an `indent`. A fence with neither is no sample of it. */
function endOfTabs(text: string, group: GroupSamples): number | undefined {
  const opening = group.indent ? '[ \\t]+(`{3,})' : '(`{3,})[^\\s`]* ';
  const gaps = ['', ...Object.keys(group.funSuffix ?? {})].flatMap((suffix) =>
    (['beforeSample', 'afterSample'] as const).map((side) => wrapper(group, side, suffix)),
  );
  const wrappers = [...gaps, group.beforeGroup ?? ''].flatMap((gap) => gap.split('\n'));
  let end: number | undefined;
  for (const found of text.matchAll(new RegExp(`^${opening}[^]*?\\n[ \\t]*\\1\\n`, 'gm'))) {
    if (
      !text
        .slice(end ?? 0, found.index)
        .split('\n')
        .every((line) => line === '' || wrappers.includes(line))
    )
      break;
    end = found.index + found[0].length;
  }
  if (end === undefined) return undefined;
  const closers = gaps.filter((_, i) => i % 2 === 1).map((after) => after + (group.afterGroup ?? ''));
  const closer = closers.find((one) => text.startsWith(one, end));
  return closer === undefined ? undefined : end + closer.length;
}

/** What follows the code in a block: the recorded output, which is kept while its file is absent. */
export function recordedOutputIn(body: string, config: GroupSamples | undefined): string {
  const group = config && withPreset(config);
  const whole = withoutLink(body.replace(/\n$/, ''));
  if (group?.meta || group?.indent) {
    const end = endOfTabs(whole, group);
    if (end !== undefined) return whole.slice(end).trim() === '' ? '' : whole.slice(end);
  }
  return outputAfterFences(whole, group);
}

function outputAfterFences(text: string, group: GroupSamples | undefined): string {
  const first = fenceFrom(text, 0);
  if (!first) return '';
  const wrapped = text.slice(0, first.start).trim() !== '' && !/^<{7} /m.test(text.slice(0, first.start));
  const end = (group && endOfGroup(text, first, group)) ?? (wrapped ? endOfOtherGroup(text, first) : first.end);
  return text.slice(end).trim() === '' ? '' : text.slice(end);
}
