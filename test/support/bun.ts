import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { addToPath, needing } from './runner.ts';
import { TOOLS } from './tools.ts';

/** `test` if test/tools has a Bun for this platform, and otherwise `test.skip`. Bun's crash reports are switched off. */
export function needingBun() {
  for (const name of readdirSync(join(TOOLS, '@oven'))) addToPath(join(TOOLS, '@oven', name, 'bin'));
  process.env.DO_NOT_TRACK = '1';
  return needing('bun');
}
