import { test } from 'uvu';
import { ROOT } from '../../support/repo.ts';
import { nx } from '../tasks/monorepo.ts';
import { scenarios } from '../tasks/scenarios.ts';

// A process for each plugin costs more than all the rest. The tests of the plugin keep Nx's default.
process.env.NX_ISOLATE_PLUGINS = 'false';

scenarios({
  name: 'nx',
  tasks: ['korro-check', 'korro', 'korro-build', 'korro-api'],
  run: (made, task, env, project = 'docs') => nx(made, ['run', `${project}:${task}`, '--output-style=static'], env),
  affected: (made) => JSON.parse(nx(made, ['show', 'projects', '--affected', '-t', 'korro-check', '--json']).stdout),
  refresh: () => {},
  misdirect: (made) =>
    made.write({
      'nx.json': { plugins: ['korro/nx'], targetDefaults: { 'korro-api': { outputs: ['{projectRoot}/site'] } } },
    }),
  server: () => ({ args: [`${ROOT}/test/integrations/nx/cache-server.js`] }),
  remote: (url) => ({ NX_SELF_HOSTED_REMOTE_CACHE_SERVER: url }),
});

test.run();
