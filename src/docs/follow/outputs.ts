// A recorded output that git tracks moves with its test.
import type { Edit } from '../../apply/edit.ts';
import { generatedFilesUnder, pathsIn } from '../../queries/file-sets.ts';
import { bytesOf, isTracked, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import type { Match } from '../../samples/lookup.ts';
import { caseProof } from '../../samples/names.ts';
import { outputNameOf } from '../../samples/render.ts';
import { cached, groupBy, memoized } from '../../shared/groups.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';
import type { Suspect } from './suspects.ts';

export interface MovedOutput {
  /** Its new path within the `outputs` folder. */
  readonly name: string;
  readonly file: NamedFile;
  readonly edits: readonly Edit[];
}

/** Gives the files of a folder of outputs, by their paths in lower case. */
const outputsByLowerCase = memoized((view: View) =>
  cached((folder: string) => groupBy(pathsIn(view, generatedFilesUnder(folder)), (path) => path.toLowerCase())),
);

export async function moveOutput(view: View, suspect: Suspect, match: Match): Promise<MovedOutput | undefined> {
  const { doc, block, before } = suspect;
  const [oldName, plainName] = [outputNameOf(block, before?.rendering.match), outputNameOf(block, match)];
  if (oldName === undefined || plainName === undefined || oldName === plainName) return undefined;
  const { outputs } = doc.project;
  const from = outputs
    .flatMap((folder) => [caseProof(oldName), oldName].map((stored) => ({ folder, path: joinPath(folder, stored) })))
    .find(({ path }) => isTracked(view, path));
  const others = (wanted: string): string[] =>
    outputs.flatMap((folder) => {
      const alike = outputsByLowerCase(view)(folder).get(joinPath(folder, wanted).toLowerCase()) ?? [];
      return alike.filter((path) => path !== from?.path).map((path) => pathFrom(folder, path));
    });
  if (!from || others(plainName).includes(plainName) || others(caseProof(plainName)).includes(caseProof(plainName)))
    return undefined;
  const name = others(plainName).length > 0 ? caseProof(plainName) : plainName;
  const path = joinPath(from.folder, name);
  const [bytes, text] = await Promise.all([bytesOf(view, from.path), textOf(view, from.path)]);
  if (!Buffer.isBuffer(bytes) || typeof text !== 'string') return undefined;
  const removal = { path: from.path, before: bytes, after: undefined };
  return { name, file: { path, text }, edits: [removal, { path, before: undefined, after: bytes }] };
}
