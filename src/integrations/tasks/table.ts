import { apiFolderOf, type Project } from '../../config/project.ts';
import { joinPath, pathFrom } from '../../shared/paths.ts';

/** One thing that a task runner does with Korro. */
export interface TaskKind {
  readonly nx: string;
  readonly turbo: string;
  /** What it runs in `folder`, for the projects with `api` there. */
  readonly command: (folder: string, apis: readonly Project[]) => string;
  readonly description: string;
  /** False for a task that rewrites docs in place, since restoring them from the cache would overwrite prose. */
  readonly isCached: boolean;
  /** `all` takes in the pages of an API reference that git tracks. `fences` is the docs and every package's source. */
  readonly reads: 'all' | 'docs' | 'api' | 'fences';
  /** The folders that it fills, when it runs in `folder` for these projects with `api`. */
  readonly outputs?: (folder: string, apis: readonly Project[]) => string[];
}

/** Every shell reads the first two forms alike. What a POSIX shell would expand within `"` needs the last. */
function quoted(path: string): string {
  if (/^[\w@./-]+$/.test(path)) return path;
  return /["$`\\!%]/.test(path) ? `'${path.replaceAll("'", "'\\''")}'` : `"${path}"`;
}

const apiCommand = (path: string): string => (path === '' ? 'korro api' : `korro api --cwd ${quoted(`./${path}`)}`);

export const TASK_KINDS: readonly TaskKind[] = [
  {
    nx: 'korro-check',
    turbo: 'korro:check',
    command: () => 'korro check',
    description: 'Check that the docs show the current samples',
    isCached: true,
    reads: 'all',
  },
  {
    nx: 'korro',
    turbo: 'korro',
    command: () => 'korro',
    description: 'Update the samples in the docs',
    isCached: false,
    reads: 'all',
  },
  {
    nx: 'korro-build',
    turbo: 'korro:build',
    command: () => 'korro --out build/korro/docs',
    description: 'Write the docs, with current samples, to build/korro/docs',
    isCached: true,
    reads: 'docs',
    outputs: (folder) => [joinPath(folder, 'build/korro/docs')],
  },
  {
    nx: 'korro-verify',
    turbo: 'korro:verify',
    command: () => 'korro verify',
    description: 'Check the imports of the hand-written fences',
    isCached: true,
    reads: 'fences',
  },
  {
    nx: 'korro-api',
    turbo: 'korro:api',
    command: (folder, apis) => apis.map((project) => apiCommand(pathFrom(folder, project.folder))).join(' && '),
    description: 'Build the API reference',
    isCached: true,
    reads: 'api',
    outputs: (_, apis) => [...new Set(apis.map(apiFolderOf))],
  },
];
