/** The result of a step, or `undefined` if it throws. For a step whose failure only means no, whatever its reason. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
