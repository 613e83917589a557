// A recorded output that git tracks moves with its test.
import type { Edit } from '../../apply/edit.ts';
import { generatedFilesUnder, pathsIn } from '../../queries/file-sets.ts';
import { bytesOf, isTracked, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import type { Match } from '../../samples/lookup.ts';
import { outputNameOf } from '../../samples/render.ts';
import { joinPath } from '../../shared/paths.ts';
import type { Suspect } from './suspects.ts';

export interface MovedOutput {
  /** Its new path within the `outputs` folder. */
  readonly name: string;
  readonly file: NamedFile;
  readonly edits: readonly Edit[];
}

export async function moveOutput(
  view: View,
  { doc, block, before }: Suspect,
  match: Match,
): Promise<MovedOutput | undefined> {
  const [oldName, name] = [outputNameOf(block, before?.rendering.match), outputNameOf(block, match)];
  if (oldName === undefined || name === undefined || oldName === name) return undefined;
  const { outputs } = doc.project;
  const folder = outputs.find((folder) => isTracked(view, joinPath(folder, oldName)));
  const isTaken = outputs.some((folder) => pathsIn(view, generatedFilesUnder(folder)).includes(joinPath(folder, name)));
  if (folder === undefined || isTaken) return undefined;
  const [from, path] = [joinPath(folder, oldName), joinPath(folder, name)];
  const [bytes, text] = await Promise.all([bytesOf(view, from), textOf(view, from)]);
  if (!Buffer.isBuffer(bytes) || typeof text !== 'string') return undefined;
  const edits = [
    { path: from, before: bytes, after: undefined },
    { path, before: undefined, after: bytes },
  ];
  return { name, file: { path, text }, edits };
}
