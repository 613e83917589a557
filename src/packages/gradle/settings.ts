// The projects of a Gradle build, as far as its settings show them without being run.
import { joinPath } from '../../shared/paths.ts';
import { GradleScript } from './script.ts';
import { itemsOf, pathOf, textOf } from './values.ts';

export interface GradleSettings {
  readonly name: string | undefined;
  /** The name of each included project, by its folder. */
  readonly projects: Map<string, string>;
  /** True if the settings may include projects that their text does not name. */
  readonly isComputed: boolean;
}

const MAY_INCLUDE = /^(fun|def|for|forEach|each\w*|apply|includeFlat)$/;
/** The end of `project(":a").name =`, with the tokens parted by spaces. */
const PROJECT_SETTING = /[pP]roject \( ["']:?([^"'$]+)["'] \) (?:\? )?\. (projectDir|name) =$/;

export function readGradleSettings(text: string, isGroovy: boolean, root: string): GradleSettings {
  const script = new GradleScript(text, isGroovy);
  const { tokens } = script;
  const scope = { root, project: root, variables: script.variables() };
  const [folders, names] = [new Map<string, string>(), new Map<string, string>()];
  let name: string | undefined;
  let isComputed = false;
  const words = tokens.map((token) => token.text);
  words.forEach((word, i) => {
    // A plugin for settings may include projects too.
    const rest = /^(id|alias)$/.test(word) ? text.slice(tokens[i]!.end).split('\n', 1)[0]! : '';
    isComputed ||= MAY_INCLUDE.test(word) || /settings|includ/.test(rest);
    if (word === 'include') {
      const paths = (script.statementAt(i)?.args ?? []).flatMap(itemsOf).map((path) => textOf(path, scope));
      isComputed ||= paths.length === 0 || paths.includes(undefined);
      for (const path of paths.flatMap((path) => path?.replace(/^:/, '') ?? []))
        if (!folders.has(path)) folders.set(path, joinPath(root, ...path.split(':')));
    }
    if (word !== '=') return;
    const target = words.slice(Math.max(0, i - 7), i + 1).join(' ');
    const [, project, key] = PROJECT_SETTING.exec(target) ?? [];
    if (/\brootProject \. name =$/.test(target)) name ??= textOf(script.expressionAt(i + 1), scope);
    if (project === undefined) return;
    const value = (key === 'name' ? textOf : pathOf)(script.expressionAt(i + 1), scope);
    if (value !== undefined) (key === 'name' ? names : folders).set(project, value);
    else isComputed ||= key === 'projectDir';
  });
  const nameOf = (project: string): string => names.get(project) ?? project.replace(/.*:/, '');
  return { name, projects: new Map([...folders].map(([project, folder]) => [folder, nameOf(project)])), isComputed };
}
