import { languageOf } from '../languages/index.ts';
import { extensionOf } from '../shared/paths.ts';

/** The endings of manifests and build scripts, which say what a package holds and exports. */
export const PACKAGE_EXTENSIONS: readonly string[] = [
  '.json',
  '.jsonc',
  '.yaml',
  '.yml',
  '.toml',
  '.cfg',
  '.xml',
  '.gradle',
  '.properties',
];

/** Whether a file could have a part in a package's API. */
export const mayShapePackage = (path: string): boolean =>
  languageOf(path) !== undefined || PACKAGE_EXTENSIONS.includes(extensionOf(path));
