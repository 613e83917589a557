import { progressChannel, type ProgressUpdate } from '../shared/channels.ts';
import { isTerminal, print } from './terminal.ts';

const QUIET_MS = 400;
const FRAME_MS = 80;

/**
 * Shows one line on a terminal, but only once a run has gone on long enough to look stuck. Returns the function that
 * clears it.
 */
export function showProgress(): () => void {
  let due = Date.now() + QUIET_MS;
  let isShown = false;
  progressChannel.subscribe((update) => {
    if (Date.now() < due) return;
    due = isShown || isTerminal(2) ? Date.now() + FRAME_MS : Infinity;
    if (due === Infinity) return;
    const { label, done, total } = update as ProgressUpdate;
    print(2, `\r\x1b[K${label} ${done}/${total}`);
    isShown = true;
  });
  return () => {
    if (isShown) print(2, '\r\x1b[K');
    [isShown, due] = [false, Date.now() + QUIET_MS];
  };
}
