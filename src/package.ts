import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the installed package. This file and the bundles that take it in all lie one level below. */
export const packageDir = (): string => dirname(dirname(fileURLToPath(import.meta.url)));
