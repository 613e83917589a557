import type { Command } from '../command.ts';
import { install } from './install.ts';

export const init: Command = {
  summary: 'Set Korro up in this repository',
  flags: {},
  example: 'korro init',
  run: install.run,
};
