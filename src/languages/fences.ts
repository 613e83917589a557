import { extensionOf, nameOf } from '../shared/paths.ts';
import { languageOf } from './index.ts';

/** Files whose usual fence name is not their extension. */
const FENCES: Readonly<Record<string, string>> = {
  '': 'text',
  '.txt': 'text',
  '.log': 'text',
  '.yml': 'yaml',
  '.md': 'markdown',
  '.htm': 'html',
  '.rb': 'ruby',
  '.gradle': 'groovy',
  '.h': 'c',
  '.cc': 'cpp',
  '.hpp': 'cpp',
  '.ps1': 'powershell',
  '.tf': 'hcl',
  '.ex': 'elixir',
  '.exs': 'elixir',
  '.pl': 'perl',
  '.hs': 'haskell',
  '.fs': 'fsharp',
  '.patch': 'diff',
  '.gql': 'graphql',
  '.proto': 'protobuf',
  dockerfile: 'dockerfile',
  makefile: 'makefile',
};

export function fenceNameOf(path: string): string {
  const extension = extensionOf(path);
  const key = extension || nameOf(path).toLowerCase();
  const known = languageOf(path)?.fence ?? (Object.hasOwn(FENCES, key) ? FENCES[key] : undefined);
  return known ?? (/^\.[\w+-]+$/.test(extension) ? extension.slice(1) : 'text');
}
