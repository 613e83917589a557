import { html, iconButton, stored } from './dom.ts';

const HALF_DISC = 'M10 3a7 7 0 0 0 0 14zm0 0a7 7 0 0 1 0 14M10 6H4.5M10 8.7H3.2M10 11.3H3.2M10 14H4.5';
const system = matchMedia('(prefers-color-scheme: dark)');

export function restoreTheme(): void {
  html.dataset.theme = stored('localStorage', 'theme') ?? '';
}

export function themeButton(): HTMLElement {
  const button = iconButton('theme', 'Switch between the light and the dark theme', HALF_DISC);
  button.onclick = () => {
    const usual = system.matches ? 'dark' : 'light';
    const next = (html.dataset.theme || usual) === 'dark' ? 'light' : 'dark';
    // Choosing the theme that the system has makes the site follow the system again.
    html.dataset.theme = next === usual ? '' : next;
    stored('localStorage', 'theme', html.dataset.theme);
  };
  return button;
}
