// The tabs of each site generator. A preset is only what a user could have written in `groupSamples`.
import type { GroupSamples } from '../config/config.ts';

const LABEL = 'NAME';

/** Tabs that are elements, with a blank line around each fence so that it stays Markdown. */
const elements = (group: string, tab: string, attributes: string): GroupSamples => ({
  beforeGroup: `\n<${group}>\n`,
  beforeSample: `<${tab} ${attributes}>\n`,
  afterSample: `\n</${tab}>`,
  afterGroup: `\n</${group}>\n`,
});

export const PRESETS: Readonly<Record<NonNullable<GroupSamples['preset']>, GroupSamples>> = {
  vitepress: { beforeGroup: '\n::: code-group\n', meta: '[NAME]', afterGroup: '\n:::\n' },
  docusaurus: {
    ...elements('Tabs', 'TabItem', 'value="NAME" label="NAME"'),
    needs: { Tabs: "import Tabs from '@theme/Tabs';", TabItem: "import TabItem from '@theme/TabItem';" },
  },
  starlight: {
    ...elements('Tabs', 'TabItem', 'label="NAME"'),
    needs: {
      Tabs: "import { Tabs } from '@astrojs/starlight/components';",
      TabItem: "import { TabItem } from '@astrojs/starlight/components';",
    },
  },
  mkdocs: { beforeGroup: '\n', beforeSample: '=== "NAME"\n', indent: '    ' },
  writerside: elements('tabs', 'tab', 'title="NAME"'),
  details: { beforeGroup: '\n', beforeSample: '<details>\n<summary>NAME</summary>\n', afterSample: '\n</details>\n' },
};

/** The user's keys over the preset's. */
export const withPreset = (group: GroupSamples): GroupSamples =>
  group.preset ? { label: LABEL, ...PRESETS[group.preset], ...group } : group;
