import { progressChannel, type ProgressUpdate } from './channels.ts';

/** Starts a job of `total` steps, and returns the function to call after one or more of them. */
export function startProgress(label: string, total: number): (count?: number) => void {
  let done = 0;
  return (count = 1) => {
    done += count;
    if (progressChannel.hasSubscribers) progressChannel.publish({ label, done, total } satisfies ProgressUpdate);
  };
}
