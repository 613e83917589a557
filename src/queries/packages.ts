// Lets packages/ read manifests and build files from a view.
import { BuildFiles } from '../packages/files.ts';
import { Packages } from '../packages/index.ts';
import { pathsIn } from './file-sets.ts';
import { kindOf, textOf } from './files.ts';
import type { View } from './view.ts';

export const buildFilesOf = (view: View): BuildFiles =>
  new BuildFiles({
    isFile: (path) => kindOf(view, path) === 'file',
    paths: (folder, globs, extensions) => pathsIn(view, { folder, globs, extensions }),
    text: (path) => textOf(view, path),
  });

export const packagesOf = (view: View): Packages =>
  new Packages(buildFilesOf(view), (path) => !view.projects.isOffLimits(path));
