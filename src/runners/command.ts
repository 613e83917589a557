import type { Project } from '../config/project.ts';
import { localName } from '../samples/names.ts';
import { pathFrom } from '../shared/paths.ts';
import type { Runner } from './runner.ts';
import { splitCommand } from './words.ts';

const PLACEHOLDER = /\{(file|name|title)\}/g;

/** The statuses with which a shell or `env` says that it could not find or start a program. */
const NOT_STARTED = [126, 127];

/** The words of a project's `test.command`. */
export function commandOf({ config }: Project): readonly string[] | undefined {
  const command = config.test?.command;
  const words = typeof command === 'string' ? splitCommand(command) : command;
  return words?.length ? words : undefined;
}

export const hasPlaceholder = (command: readonly string[]): boolean => command.some((word) => word.match(PLACEHOLDER));

/** For a runner that Korro does not know: starts the command once for each test, and goes by its exit status. */
export function commandRunner(project: Project, command: readonly string[]): Runner {
  const template = hasPlaceholder(command) ? command : [...command, '{file}', '{name}'];
  return {
    name: 'command',
    languages: [],
    score: () => 1,
    folderOf: () => project.folder,
    async *run(job) {
      for (const test of job.tests) {
        const values: Record<string, string> = {
          file: pathFrom(project.folder, test.source.path),
          name: localName(test),
          title: test.declaration.name,
        };
        const fill = (word: string): string => word.replace(PLACEHOLDER, (_, key: string) => values[key]!);
        const ended = await job.exec(template.map(fill));
        const status = ended.status === 0 ? 'passed' : 'failed';
        const result = { owner: test, status, printed: ended.stdout, message: ended.output } as const;
        yield { tests: [test], cases: NOT_STARTED.includes(ended.status) ? [] : [result], ended };
      }
    },
  };
}
