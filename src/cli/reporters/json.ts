import { reportOf } from '../../engine/report.ts';
import { print } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

export const json: Reporter = (result) =>
  print(1, `${JSON.stringify({ ...reportOf(result), ...result.data }, null, 2)}\n`);
