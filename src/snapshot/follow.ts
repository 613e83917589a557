import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { joinPath, leavesRoot } from '../shared/paths.ts';
import { Disk } from './disk.ts';
import type { Snapshot } from './snapshot.ts';

const MOST_LINKS = 32;

const refused = (cause: string): UnplacedDiagnostic => ({
  code: 'path-refused',
  cause,
  remedy: 'name a file in the repository that git does not ignore',
});

/** The regular file that a path in a doc leads to. Nothing outside the snapshot is reached, so none can be published. */
export async function follow(snapshot: Snapshot, named: string): Promise<string | UnplacedDiagnostic> {
  let path = named;
  for (let links = 0; links < MOST_LINKS; links++) {
    if (leavesRoot(path)) return refused(`${named} leads outside the repository`);
    const parts = path.split('/');
    if (parts.some((part) => part.toLowerCase() === '.git')) return refused(`${named} leads into .git`);
    if (snapshot.kindOf(path) === 'file') return path;
    const at = parts.findIndex((_, i) => snapshot.kindOf(parts.slice(0, i + 1).join('/')) === 'symlink');
    if (at < 0) {
      // This comes before the disk is asked, since macOS and Windows would find the file there.
      const otherCase = snapshot.listing
        .paths()
        .find((other) => other.length === path.length && other.toLowerCase() === path.toLowerCase());
      if (otherCase !== undefined && otherCase !== path) {
        const cause = `there is no file ${named}: its letter case differs from that of ${otherCase}`;
        return { code: 'file-not-found', cause, remedy: 'write the path in the case that git has, as Linux needs it' };
      }
      if (new Disk(snapshot.root).stat(path)?.isFile()) {
        return refused(`${named} is ignored by git, is in a submodule or, for a commit, is not staged`);
      }
      const remedy = 'a path starts from the doc if it begins with ./ or ../, else from the project';
      return { code: 'file-not-found', cause: `there is no file ${named}`, remedy };
    }
    const target = await snapshot.readLink(parts.slice(0, at + 1).join('/'));
    path =
      target.startsWith('/') || /^\w:/.test(target)
        ? target
        : joinPath(...parts.slice(0, at), target, ...parts.slice(at + 1));
  }
  return refused(`${named} leads through a loop of symlinks`);
}
