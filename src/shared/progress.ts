export type ProgressListener = (label: string, done: number, total: number) => void;

let listener: ProgressListener | undefined;

/** The CLI listens; the library has no one to tell. */
export function onProgress(next: ProgressListener): void {
  listener = next;
}

/** Starts a job of `total` steps, and returns what to call after one or more of them. */
export function startProgress(label: string, total: number): (count?: number) => void {
  let done = 0;
  return (count = 1) => listener?.(label, (done += count), total);
}
