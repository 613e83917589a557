import type { Project } from '../config/project.ts';
import { pathFrom } from '../shared/paths.ts';
import { localName } from '../samples/names.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import { cargo } from './cargo.ts';
import { go } from './go.ts';
import { jest, node, uvu, vitest } from './javascript.ts';
import { gradle, maven } from './jvm.ts';
import { pytest } from './pytest.ts';
import type { Runner } from './runner.ts';

export const RUNNERS: readonly Runner[] = [node, vitest, jest, uvu, pytest, go, cargo, gradle, maven];

const PLACEHOLDER = /\{(file|name|title)\}/g;

/** A string is split at spaces outside quotes. No shell sees it. */
export function commandOf({ config }: Project): readonly string[] | undefined {
  const command = config.test?.command;
  const words =
    typeof command === 'string'
      ? command.match(/(?:"[^"]*"|'[^']*'|\S)+/g)?.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'))
      : command;
  return words?.length ? words : undefined;
}

/** For a runner that Korro does not know: one start for each test, judged by its exit status. */
function plainCommand(project: Project, [program = '', ...words]: readonly string[]): Runner {
  const template = words.some((word) => word.match(PLACEHOLDER)) ? words : [...words, '{file}', '{name}'];
  return {
    name: 'command',
    languages: [],
    claims: () => 1,
    homeOf: () => project.folder,
    command: () => [program],
    launches: ({ tests }) =>
      tests.map((test) => {
        const values: Record<string, string> = {
          file: pathFrom(project.folder, test.source.path),
          name: localName(test),
          title: test.declaration.name,
        };
        return {
          tests: [test],
          args: template.map((word) => word.replace(PLACEHOLDER, (_, key: string) => values[key] ?? '')),
          read: ({ status, stdout, output }) => [
            { name: '', verdict: status === 0 ? 'passed' : 'failed', printed: stdout, failure: output },
          ],
        };
      }),
    matches: () => true,
  };
}

export function runnerFor(test: Sample, project: Project, disk: Disk): Runner | undefined {
  const command = commandOf(project);
  const able = RUNNERS.filter((runner) => runner.languages.includes(test.source.language.fence));
  const claims = able.map((runner) => runner.claims(test, disk));
  const detected = able[claims.indexOf(Math.max(...claims, Number.MIN_VALUE))];
  const known = able.find((runner) => runner.name === project.config.test?.runner) ?? detected;
  return command && (!known || command.some((word) => word.match(PLACEHOLDER)))
    ? plainCommand(project, command)
    : known;
}
