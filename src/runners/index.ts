import type { Project } from '../config/project.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';
import { commandOf, commandRunner, hasPlaceholder } from './command.ts';
import { go } from './go.ts';
import { mocha, node, playwright, uvu } from './javascript/by-line.ts';
import { bun, jest, vitest } from './javascript/by-title.ts';
import { gradle } from './jvm/gradle.ts';
import { maven } from './jvm/maven.ts';
import { pytest } from './pytest.ts';
import type { Runner } from './runner.ts';
import { cargo } from './rust/cargo.ts';

/** Of two runners with the same score, the earlier one wins. */
const RUNNERS: readonly Runner[] = [node, vitest, jest, uvu, mocha, bun, playwright, pytest, go, cargo, gradle, maven];

/** The runner that the config names for a test, or else the one that it seems to be written for. */
export function chooseRunner(test: Sample, project: Project, disk: Disk): Runner | undefined {
  const command = commandOf(project);
  const candidates = RUNNERS.filter((runner) => runner.languages.includes(test.source.language.fence));
  const scores = candidates.map((runner) => runner.score(test, disk));
  const best = Math.max(...scores);
  const detected = best > 0 ? candidates[scores.indexOf(best)] : undefined;
  const known = candidates.find((runner) => runner.name === project.config.test?.runner) ?? detected;
  return command && (!known || hasPlaceholder(command)) ? commandRunner(project, command) : known;
}
