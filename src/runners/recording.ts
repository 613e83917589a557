import type { Edit } from '../apply/edit.ts';
import type { RenderedBlock, RenderedDoc } from '../docs/render.ts';
import { fence } from '../markdown/blocks.ts';
import { plainFencesIn } from '../markdown/fences.ts';
import { recordedOutputIn } from '../samples/kept-output.ts';
import { caseProof } from '../samples/names.ts';
import { outputNameOf } from '../samples/render.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { folderOf, joinPath } from '../shared/paths.ts';
import type { Disk } from '../snapshot/disk.ts';
import { withLf } from '../snapshot/text.ts';

/** Where a block's output is recorded, and what is recorded now. */
export interface Recording {
  readonly path: string;
  /** The recorded output. Absent if there is none, or if it is no `text` fence: a test wrote that, and it is not compared. */
  readonly text?: string;
  /** The content of the file that records this output. */
  fileFor(printed: string): string;
}

/** Output as it is recorded and compared: with `\n` endings, and no blank lines around it. */
export const normalizeOutput = (printed: string): string => withLf(printed).replace(/^\n+/, '').trimEnd();

export function recordingOf({ project }: RenderedDoc, { block, rendering }: RenderedBlock): Recording | undefined {
  const [folder, name] = [project.outputs[0], outputNameOf(block, rendering?.match)];
  if (folder === undefined || name === undefined || !rendering) return undefined;
  const recorded = recordedOutputIn(rendering.body, project.config.groupSamples).trim();
  const [first] = plainFencesIn(recorded);
  const isText = first?.info === 'text' && first.end - first.start === recorded.length;
  // A group may end in a tag, and a fence on the next line would be part of that HTML.
  const followsTag = rendering.match?.shape === 'group' && /[^\n]$/.test(project.config.groupSamples?.afterGroup ?? '');
  return {
    path: joinPath(folder, name),
    text: isText ? normalizeOutput(first.code) : undefined,
    fileFor: (printed) => (printed === '' ? '' : `${followsTag ? '\n' : ''}\n${fence(printed, 'text')}\n`),
  };
}

/** The edits that save some outputs. Outputs whose names differ only in letter case, old ones too, get their other names. */
export function recordingEdits(disk: Disk, printed: ReadonlyMap<string, Buffer>): Edit[] {
  const folders = [...new Set([...printed.keys()].map(folderOf))];
  const stored = new Set(folders.flatMap((folder) => disk.names(folder).map((name) => joinPath(folder, name))));
  const read = (path: string): Buffer | undefined => {
    const content = stored.has(path) ? disk.read(path) : undefined;
    return isDiagnostic(content) ? undefined : content;
  };
  const alike = groupBy([...new Set([...printed.keys(), ...stored])], (path) => path.toLowerCase());
  return [...alike.values()].flatMap((paths) =>
    (paths.some((path) => printed.has(path)) ? paths : []).flatMap((plain): Edit[] => {
      const path = paths.length > 1 || stored.has(caseProof(plain)) ? caseProof(plain) : plain;
      const [before, after] = [read(path), printed.get(plain) ?? read(path) ?? read(plain)];
      const removal = path !== plain && read(plain) ? [{ path: plain, before: read(plain), after: undefined }] : [];
      return !after || before?.equals(after) ? removal : [...removal, { path, before, after }];
    }),
  );
}
