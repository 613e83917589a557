import { fstatSync, writeSync } from 'node:fs';

type Stream = 1 | 2;

/** Writes straight to the file descriptor: opening `process.stdout` would cost the hook several milliseconds. */
export function print(stream: Stream, text: string): void {
  if (process.platform === 'win32') return void (stream === 1 ? process.stdout : process.stderr).write(text);
  for (let bytes = Buffer.from(text); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(writeSync(stream, bytes));
    } catch (error) {
      // A reader that has gone, as `head` does, wants no more; one that is slow needs a moment.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const printLines = (stream: Stream, lines: readonly string[]): void =>
  print(stream, lines.map((line) => `${line}\n`).join(''));

export function isTerminal(stream: Stream): boolean {
  return fstatSync(stream).isCharacterDevice() && (stream === 1 ? process.stdout : process.stderr).isTTY === true;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function painter(stream: Stream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isOn = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : TERM !== 'dumb' && isTerminal(stream));
  return (style, text) => (isOn ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
}

/** Text from a user's file, made unable to steer the terminal or to start a line of its own. */
export const withoutControls = (text: string): string => text.replace(/(?!\t)\p{Cc}/gu, '\ufffd');

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
