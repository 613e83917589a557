/** Makes a look-up of one key out of a look-up of many. The keys asked for in one turn of the event loop share a call. */
export function batched<Value>(
  lookUp: (keys: readonly string[]) => Promise<ReadonlyMap<string, Value>>,
): (key: string) => Promise<Value | undefined> {
  let batch: { keys: Set<string>; values: Promise<ReadonlyMap<string, Value>> } | undefined;
  return async (key) => {
    if (!batch) {
      const keys = new Set<string>();
      const values = new Promise((resume) => setImmediate(resume)).then(() => {
        batch = undefined;
        return lookUp([...keys]);
      });
      batch = { keys, values };
    }
    batch.keys.add(key);
    return (await batch.values).get(key);
  };
}
