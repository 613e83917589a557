const NOT_LIBRARY_FOLDER =
  /^(tests?|.*[a-z]Tests?|.*[-_.]tests?|test[A-Z-].*|integration-test.*|.*testing-support|it|__\w+__|spec|e2e|fixtures|samples?|examples?|demos?|bench|benchmarks?|jmh|buildSrc|build-logic|build-support|\..+)$/;

export const isNamedAsTest = (path: string): boolean => /\.(test|spec|test-d|stories)\.\w+$/.test(path);

/** Whether a path, from its project's folder, is part of the library and not of its tests, samples or build. */
export function isMainSource(path: string): boolean {
  if (isNamedAsTest(path)) return false;
  const folders = path.split('/').slice(0, -1);
  // Below the source root, folders are packages: `com/example` does not hold examples.
  const root = folders.findIndex((folder) => /^(src|main|java|kotlin|com|org)$/.test(folder));
  return !(root < 0 ? folders : folders.slice(0, root + (folders[root] === 'src' ? 2 : 0))).some((folder) =>
    NOT_LIBRARY_FOLDER.test(folder),
  );
}

/** Whether the files directly in a folder are. */
export const holdsMainSources = (folder: string): boolean => isMainSource(`${folder}/file`);
