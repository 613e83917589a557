// What deep code tells whoever runs Korro, without printing. The CLI subscribes; in the library nobody does.
import { channel } from 'node:diagnostics_channel';

export interface ProgressUpdate {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

export const progressChannel = channel('korro:progress');

/** Carries the lines of `--debug`. */
export const debugChannel = channel('korro:debug');

/** Fires just before a WebAssembly grammar is compiled, so that the CLI can tune V8. The library leaves its host alone. */
export const wasmChannel = channel('korro:wasm');
