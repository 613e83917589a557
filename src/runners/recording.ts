import type { RenderedBlock, RenderedDoc } from '../docs/render.ts';
import { fence } from '../markdown/blocks.ts';
import { joinPath } from '../shared/paths.ts';
import { keptOutput } from '../samples/kept-output.ts';
import { outputNameOf } from '../samples/render.ts';
import { withLf } from '../snapshot/text.ts';

/** Where a block's output is recorded, and what is recorded now. */
export interface Recording {
  readonly path: string;
  /** Absent if nothing is, or if what is there is no `text` fence, and so not Korro's to judge. */
  readonly text?: string;
  /** The file's content for some output. */
  fileFor(printed: string): string;
}

export const asRecorded = (printed: string): string => withLf(printed).replace(/^\n+/, '').trimEnd();

export function recordingOf({ project }: RenderedDoc, { block, rendering }: RenderedBlock): Recording | undefined {
  const [folder, name] = [project.outputs[0], outputNameOf(block, rendering?.match)];
  if (folder === undefined || name === undefined || !rendering) return undefined;
  const recorded = /^\s*(`{3,})text\n([^]*)\n\1\s*$/.exec(keptOutput(rendering.body, project.config.groupSamples));
  // A group may end in a tag, and a fence on the next line would be part of that HTML.
  const isInLine = rendering.match?.shape === 'group' && /[^\n]$/.test(project.config.groupSamples?.afterGroup ?? '');
  return {
    path: joinPath(folder, name),
    text: recorded ? asRecorded(recorded[2]!) : undefined,
    fileFor: (printed) => (printed === '' ? '' : `${isInLine ? '\n' : ''}\n${fence(printed, 'text')}\n`),
  };
}
