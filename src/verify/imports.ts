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

const FOR_DEVELOPERS = /(^|\/)(contribut|develop|hacking|architecture|internals?|agents|claude)[^/]*(\/|$)/i;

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

  async judge(one: Import, fence: FenceFacts, doc: DocFences, path: string): Promise<Verdict> {
    const verdict = await this.judgeByLanguage(one, fence, doc, path);
    const written = one.name ?? one.module;
    return verdict.kind === 'missing' && PLACEHOLDER.test(written)
      ? unknown(`${written} looks like a placeholder`)
      : verdict;
  }

  private async judgeByLanguage(
    one: Import,
    { language, imports }: FenceFacts,
    doc: DocFences,
    path: string,
  ): Promise<Verdict> {
    if (language === 'script') return this.script.judge(one, imports);
    if (language === 'python') return (await this.python()).judge(one);
    return (await this.jvm()).judge(one, {
      isJava: language === 'java',
      docPackages: new Set(doc.packages),
      isInternal: FOR_DEVELOPERS.test(path),
    });
  }
}
