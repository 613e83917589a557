import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUILD } from './build.ts';

/** The folder of the installed package. A bundle lies in dist/, one level below it; this source file lies two below. */
export function packageDir(): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return BUILD === 0 ? dirname(parent) : parent;
}
