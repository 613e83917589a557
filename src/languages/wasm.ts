let hook: (() => void) | undefined;

/** Lets the CLI tune V8 just before a grammar is compiled. The library leaves its host's V8 alone. */
export function beforeWasm(tune: () => void): void {
  hook = tune;
}

export const announceWasm = (): void => hook?.();
