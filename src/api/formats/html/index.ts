// eslint-disable-next-line no-restricted-syntax -- it reads the assets that come with Korro, and nothing of a repository
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDir } from '../../../shared/package.ts';
import { ancestorsOf } from '../../pages/page.ts';
import type { Format } from '../format.ts';
import { branchesOf, navigationScripts, searchScript } from './data-scripts.ts';
import { ASSETS } from './data.ts';
import { pageHtml } from './page.ts';
import { PageWriter } from './writer.ts';

export const html: Format = {
  extension: '.html',
  *files(site) {
    const branches = branchesOf(site);
    for (const page of site.pages) {
      const top = page.topics[0]!;
      const leading = [...ancestorsOf(top), top].flatMap((topic) => branches.get(topic) ?? []);
      yield [page.path, pageHtml(new PageWriter(site, page), leading)];
    }
    yield* navigationScripts(site, branches);
    yield searchScript(site);
    // The build bundles the style sheet and the script from browser/ into this folder.
    const built = join(packageDir(), 'dist', 'site');
    for (const name of readdirSync(built).sort()) yield [`${ASSETS}/${name}`, readFileSync(join(built, name), 'utf8')];
  },
};
