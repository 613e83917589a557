import type { ProgressUpdate } from '../shared/channels.ts';
import { isTerminal, print } from './terminal.ts';

const QUIET_MS = 400;
const FRAME_MS = 80;

export interface Progress {
  show(event: ProgressUpdate): void;
  clear(): void;
}

/** One line on a terminal, which appears only once a run has gone on long enough to look stuck. */
export function progressLine(): Progress {
  let due = Date.now() + QUIET_MS;
  let isShown = false;
  return {
    show({ label, done, total }) {
      if (Date.now() < due) return;
      due = isShown || isTerminal(2) ? Date.now() + FRAME_MS : Infinity;
      if (due === Infinity) return;
      print(2, `\r\x1b[K${label} ${done}/${total}`);
      isShown = true;
    },
    clear() {
      if (isShown) print(2, '\r\x1b[K');
      [isShown, due] = [false, Date.now() + QUIET_MS];
    },
  };
}
