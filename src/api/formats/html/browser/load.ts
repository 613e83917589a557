import { ASSETS, GLOBAL, type SiteEntry } from '../data.ts';
import { element, ROOT } from './dom.ts';

declare global {
  interface Window {
    [GLOBAL]?: Record<string, readonly SiteEntry[]>;
  }
}

export const loaded = (name: string): readonly SiteEntry[] | undefined => window[GLOBAL]?.[name];

/** Loads a data script. The result is `undefined` if that fails. */
export async function load(name: string): Promise<readonly SiteEntry[] | undefined> {
  if (!loaded(name)) {
    const script = element('script', { src: `${ROOT}${ASSETS}/${encodeURI(name)}.js` });
    await new Promise((done) => {
      script.onload = script.onerror = done;
      document.head.append(script);
    });
  }
  return loaded(name);
}
