// The import level: each import of each fence, judged against the sources of the repository's own packages.
import type { View } from '../queries/view.ts';
import { once } from '../shared/once.ts';
import type { DocFences, FenceFacts } from './doc-fences.ts';
import { JvmJudge } from './jvm/judge.ts';
import { findJvmSources } from './jvm/sources.ts';
import { PythonJudge } from './python/judge.ts';
import { findPythonModules } from './python/modules.ts';
import { ScriptJudge } from './script/judge.ts';
import { unknown, type Import, type Verdict } from './verdict.ts';

/** A name that stands for whichever one the reader needs, such as `YourTool` or `some-plugin`. */
const PLACEHOLDER =
  /(^|[./])([Yy]our|[Mm]y|[Ss]ome)([A-Z]|[-_][a-z])|(^|[./])(something|[Xx]{3,}|etc|(feature|module|package|plugin|[Cc]omponent)[-_]?[Nn]ame)$/;

/** The judges of one view. Each reads its sources only once a fence needs it. */
export class Judges {
  readonly script: ScriptJudge;
  private readonly python = once(async () => new PythonJudge(this.view, await findPythonModules(this.view)));
  private readonly jvm = once(async () => new JvmJudge(this.view, await findJvmSources(this.view)));

  constructor(private readonly view: View) {
    this.script = new ScriptJudge(view);
  }

  /** Reads what any fence would start from, whatever it imports. */
  async readEveryPackage(): Promise<void> {
    await Promise.all([this.script.packages.all(), this.python(), this.jvm()]);
  }

  async judge(imported: Import, fence: FenceFacts, doc: DocFences, path: string): Promise<Verdict> {
    let verdict: Verdict;
    if (fence.language === 'script') verdict = await this.script.judge(imported, fence.imports);
    else if (fence.language === 'python') verdict = await (await this.python()).judge(imported);
    else verdict = await (await this.jvm()).judge(imported, fence.language === 'java', doc.packages, path);
    const written = imported.name ?? imported.module;
    const isPlaceholder = verdict.kind === 'missing' && PLACEHOLDER.test(written);
    return isPlaceholder ? unknown(`${written} looks like a placeholder`) : verdict;
  }
}
