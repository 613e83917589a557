import type { Project } from '../config/project.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import type { Inputs } from './inputs.ts';
import { lookUp, type Match } from './lookup.ts';
import type { NameTarget } from './target.ts';

/**
 * The samples that a block shows. Tabs in two languages cannot share a class or a file, so under a preset a group takes
 * each suffix from the first `IMPORT` that has it. Without a preset, all come from the first `IMPORT` that has any.
 */
export function lookUpMembers(target: NameTarget, project: Project, inputs: Inputs): Match | UnplacedDiagnostic {
  const match = lookUp(target, project.suffixes, inputs);
  const isAcrossScopes = project.config.groupSamples?.preset !== undefined && target.scopes.length > 1;
  if (isDiagnostic(match) || match.shape !== 'group' || !isAcrossScopes) return match;
  const others = target.scopes.flatMap((scope) => {
    const inScope = lookUp({ ...target, scopes: [scope] }, project.suffixes, inputs);
    return isDiagnostic(inScope) ? [] : inScope.members;
  });
  const members = project.suffixes.flatMap(
    (suffix) => [...match.members, ...others].find((member) => member.suffix === suffix) ?? [],
  );
  return { shape: 'group', members };
}
