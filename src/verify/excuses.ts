// The ways in which a fence says that some of its code is not meant to be right.
import type { WrittenFence } from './fences.ts';

const EXPECTS_ERROR = /(\/\/|\/\*+) *@ts-(expect-error|ignore)\b/;
const IGNORES_ITS_LINE = /# *(type|pyright): *ignore\b/;

/** The start of a comment or a caption that shows what not to write, or what one used to. */
const COUNTEREXAMPLE =
  /^[^\p{L}\d]*?([❌🚫⛔✗✘👎]|(wrong|bad|incorrect|invalid|avoid|(type ?)?error|don't|do not|old|before|instead of|deprecated)( way| api| import| usage| code)?[*_]*\s*($|[:(!,–—-]|v?\d))/iu;

const commentIn = (line: string): string | undefined => /(?:^|\s)(?:\/\/|#)(.*)/.exec(line)?.[1];

/** Whether a fence's title, or the line above it, calls all of it wrong. */
export const isCounterexample = ({ caption, info }: WrittenFence): boolean =>
  COUNTEREXAMPLE.test(caption) || COUNTEREXAMPLE.test(/(?:title=["']?|\[)([^"'\]]*)/.exec(info)?.[1] ?? '');

/** The doc's lines on which the fence expects an error. */
export function excusedLines({ line: start, lines }: WrittenFence): Set<number> {
  const excused = new Set<number>();
  let [isPending, isInCounterexample] = [false, false];
  lines.forEach((line, at) => {
    const comment = commentIn(line);
    const isCode = !/^\s*(\/\/|#|$)/.test(line);
    const isCalledWrong = comment !== undefined && COUNTEREXAMPLE.test(comment);
    // A counterexample runs until a comment opens another part of the fence.
    const opensPart =
      comment !== undefined &&
      !isCode &&
      (!lines[at - 1]?.trim() || /[✅✓✔]|^\W*(after|new|good|correct)\b/iu.test(comment));
    if (!isCode && isCalledWrong) isInCounterexample = true;
    else if (opensPart) isInCounterexample = false;
    if (isInCounterexample || isCalledWrong || (isPending && isCode) || IGNORES_ITS_LINE.test(line))
      excused.add(start + 1 + at);
    isPending = EXPECTS_ERROR.test(line) || (isPending && !isCode);
  });
  return excused;
}
