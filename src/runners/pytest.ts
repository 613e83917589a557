import { readJUnit } from './junit.ts';
import { fromHome, homeBy, nearestFile } from './places.ts';
import type { Runner } from './runner.ts';

const VIRTUAL_ENVIRONMENTS = [
  '.venv/bin/pytest',
  'venv/bin/pytest',
  '.venv/Scripts/pytest.exe',
  'venv/Scripts/pytest.exe',
];

export const pytest: Runner = {
  name: 'pytest',
  languages: ['python'],
  claims: () => 1,
  homeOf: homeBy('pytest.ini', 'pyproject.toml', 'tox.ini', 'setup.cfg', 'setup.py'),
  command: (job) => [VIRTUAL_ENVIRONMENTS.map((path) => nearestFile(job, path)).find(Boolean) ?? 'pytest'],
  launches(job) {
    const report = job.scratch('pytest.xml');
    const ids = job.tests.map(({ source, declaration }) =>
      [fromHome(job, source.path), ...declaration.parents, declaration.name].join('::'),
    );
    const read = (): ReturnType<typeof readJUnit> =>
      readJUnit(report).map((found) => ({
        ...found,
        name: `${job.home ? `${job.home.replaceAll('/', '.')}.` : ''}${found.classname}.${found.name.replace(/\[.*/s, '')}`,
        printed: found.printed?.replace(/^-+ Captured Out -+\n/, ''),
      }));
    return [
      {
        tests: job.tests,
        args: [
          '--rootdir=.',
          `--junitxml=${report}`,
          '-o',
          'junit_logging=system-out',
          '--capture=fd',
          '--maxfail=0',
          ...ids,
        ],
        read,
      },
    ];
  },
  matches: ({ source, declaration }, { name }) =>
    name ===
    [source.path.slice(0, -'.py'.length).replaceAll('/', '.'), ...declaration.parents, declaration.name].join('.'),
};
