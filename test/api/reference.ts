import { buildReference } from '../../src/api/reference.ts';
import { openCheckout } from '../../src/engine/views.ts';
import { folder } from '../support/repo.ts';

/** The reference of some files, which are Markdown pages unless `api` says otherwise. */
export async function reference(files, api = {}, config = {}) {
  const { dir } = folder({ '.korrorc.json': { ...config, api: { format: 'markdown', ...api } }, ...files });
  const { now } = await openCheckout({ cwd: dir });
  const built = await buildReference(now, now.projects.all[0]);
  return {
    ...built,
    pages: Object.fromEntries([...built.files].map(([path, bytes]) => [path, String(bytes)])),
    places: built.diagnostics.map(({ severity, code, path, line }) => `${severity} ${code} ${path}:${line}`),
  };
}

export async function symbols(files, api = {}, config = {}) {
  const { pages } = await reference(files, { ...api, format: 'json' }, config);
  return JSON.parse(pages['api.json']).symbols;
}

export const names = async (files, api = {}) => (await symbols(files, api)).map(({ name }) => name).sort();

/** `name: signature` of each symbol, sorted, with line breaks as spaces. */
export const signatures = async (files, api = {}) =>
  (await symbols(files, api)).map(({ name, signature }) => `${name}: ${signature.replace(/\s*\n\s*/g, ' ')}`).sort();

/** The comment of each symbol, as Markdown. */
export const comments = async (files, api = {}) =>
  Object.fromEntries((await symbols(files, api)).map(({ name, comment }) => [name, comment]));

export const lines = (text) => text.trim().split(/\n */).sort();
