export { foldersAbove } from '../shared/paths.ts';
