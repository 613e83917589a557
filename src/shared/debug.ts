import { debugChannel } from './channels.ts';

/** Adds lines to the output of `--debug`. They are computed only if it is on, so a call may cost what it likes. */
export function debug(describe: () => string | readonly string[]): void {
  if (debugChannel.hasSubscribers) for (const line of [describe()].flat()) debugChannel.publish(line);
}

/** Awaits some work, and tells `--debug` how long it took. */
export async function timed<T>(label: string, work: Promise<T>): Promise<T> {
  if (!debugChannel.hasSubscribers) return work;
  const started = performance.now();
  let ending = ', failed';
  try {
    const result = await work;
    ending = '';
    return result;
  } finally {
    debug(() => `${label} (${(performance.now() - started).toFixed(0)} ms${ending})`);
  }
}
