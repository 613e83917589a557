import { lineStart } from '../shared/lines.ts';

/** A doc's text, read line by line at its own offsets, whatever its line endings. */
export class Lines {
  /** The text with each lone CR turned into LF, which moves no offset. */
  readonly text: string;
  private counted = 0;
  private number = 1;

  constructor(text: string) {
    this.text = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  }

  /** Where the line that holds `offset` starts. */
  startOf(offset: number): number {
    return lineStart(this.text, offset);
  }

  /** Where the next line starts, or the end of the text. */
  after(offset: number): number {
    return this.text.indexOf('\n', offset) + 1 || this.text.length;
  }

  /** The line between two line starts, without its ending. */
  between(start: number, next: number): string {
    let end = next;
    if (end > start && this.text[end - 1] === '\n') end--;
    if (end > start && this.text[end - 1] === '\r') end--;
    return this.text.slice(start, end);
  }

  /** The number of the line at `start`, counted from the last one asked for. */
  numberAt(start: number): number {
    for (; this.counted < start; this.number++) this.counted = this.after(this.counted);
    for (; this.counted > start; this.number--) this.counted = this.startOf(this.counted - 1);
    return this.number;
  }
}

export function sharedPrefix(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}
