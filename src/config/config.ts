/** A list of strings, or a single string for a list of one. */
export type List = string | readonly string[];

/** How to wrap samples whose names differ only in a suffix. */
export interface GroupSamples {
  /** The wrappers for a site's own tabs. The other keys replace the preset's. */
  readonly preset?: 'vitepress' | 'docusaurus' | 'starlight' | 'mkdocs' | 'writerside' | 'details';
  readonly beforeGroup?: string;
  readonly afterGroup?: string;
  readonly beforeSample?: string;
  readonly afterSample?: string;
  /** Added to the info string of each sample's fence. */
  readonly meta?: string;
  /** What each line of a sample's fence starts with, or a number of spaces. */
  readonly indent?: string | number;
  /** The key of `funSuffix` whose value is plain text: it is escaped, and has a default. */
  readonly label?: string;
  /** The names that a page must import for these wrappers, each with the line that does so. */
  readonly needs?: Readonly<Record<string, string>>;
  /** For each suffix, what to replace in `beforeSample`, `afterSample`, `meta` and `indent`. */
  readonly funSuffix?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** What may follow a directive's value. */
export interface DirectiveOptions {
  readonly lang?: string;
  readonly meta?: string;
  readonly link?: boolean;
  readonly dedent?: boolean;
  readonly markers?: boolean;
  readonly imports?: boolean;
  readonly asserts?: 'keep' | 'results' | 'hide';
}

/** Where the files under a folder are on the web. */
export interface SourceLink {
  readonly dir: string;
  readonly url: string;
  /** What comes before a line number; `#L` unless given. */
  readonly suffix?: string;
}

/** How `korro test` runs the tests behind samples. */
export interface TestConfig {
  readonly runner?:
    | 'node'
    | 'vitest'
    | 'jest'
    | 'uvu'
    | 'mocha'
    | 'playwright'
    | 'bun'
    | 'pytest'
    | 'go'
    | 'cargo'
    | 'maven'
    | 'gradle';
  readonly command?: List;
}

/** What `korro api` builds. */
export interface ApiConfig {
  readonly sources?: List;
  readonly entryPoints?: List;
  readonly out?: string;
  readonly module?: string;
  readonly includes?: List;
  readonly format?: 'html' | 'markdown' | 'jekyll' | 'text' | 'json';
  readonly layout?: 'tree' | 'folder' | 'file';
  readonly signatures?: 'source' | 'kotlin' | 'java' | 'javascript';
  readonly visibility?: readonly ('public' | 'protected' | 'internal' | 'package' | 'private')[];
  readonly skipDeprecated?: boolean;
  readonly reportUndocumented?: boolean;
  readonly failOnWarning?: boolean;
  readonly externalLinks?: readonly {
    readonly package: string;
    readonly url: string;
    readonly style?: 'dokka' | 'javadoc';
  }[];
}

/** What `korro verify` checks. */
export interface VerifyConfig {
  /** Globs of the docs to leave out; by default, changelogs, blogs, migration guides and the like. */
  readonly ignore?: List;
  /** Has the hook warn of each import in a doc that a commit breaks. */
  readonly hook?: boolean;
}

/** The settings of one project. Globs and folders start from the config's folder. */
export interface Config {
  readonly $schema?: string;
  /** Files whose settings this one starts from. */
  readonly $import?: List;
  /** Globs of the docs; by default, every Markdown and MDX file. */
  readonly docs?: List;
  /** Globs of the files in which names are looked up; by default, every source file. */
  readonly samples?: List;
  /** Folders of recorded outputs. */
  readonly outputs?: List;
  /** Warn of a sample that cannot be found or cut out, and keep its block. */
  readonly ignoreMissing?: boolean;
  /** `false` leaves directives as they are when their code is renamed or moved. */
  readonly follow?: boolean;
  /** Show Kotlin assertions as prints. */
  readonly rewriteAsserts?: boolean;
  /** Defaults for the options of directives. */
  readonly options?: DirectiveOptions;
  readonly groupSamples?: GroupSamples;
  readonly sourceLinks?: readonly SourceLink[];
  readonly test?: TestConfig;
  readonly verify?: VerifyConfig;
  readonly api?: ApiConfig;
}

export const listOf = (list: List | undefined): readonly string[] => (typeof list === 'string' ? [list] : (list ?? []));
