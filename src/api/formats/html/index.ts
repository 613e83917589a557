import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDir } from '../../../shared/package.ts';
import { ancestorsOf } from '../../pages/page.ts';
import type { Format } from '../index.ts';
import { ASSETS } from './data.ts';
import { branchesOf, navigationScripts, searchScript } from './entries.ts';
import { pageHtml } from './page.ts';

export const html: Format = {
  extension: '.html',
  *files(site) {
    const branches = branchesOf(site);
    for (const page of site.pages) {
      const top = page.topics[0]!;
      const leading = [...ancestorsOf(top), top].flatMap((topic) => branches.get(topic) ?? []);
      yield [page.path, pageHtml(site, page, leading)];
    }
    yield* navigationScripts(site, branches);
    yield searchScript(site);
    // The build makes these from browser/.
    const built = join(packageDir(), 'dist', 'site');
    for (const name of readdirSync(built).sort()) yield [`${ASSETS}/${name}`, readFileSync(join(built, name), 'utf8')];
  },
};
