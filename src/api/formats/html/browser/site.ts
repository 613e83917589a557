// The script of every page. A page is whole without it: it adds the tree, search, the theme and copying.
import { addCopyButtons } from './copy.ts';
import { html } from './dom.ts';
import { addExpandButtons } from './expand.ts';
import { startNavigation } from './navigation.ts';
import { followScroll } from './outline.ts';
import { searchBox } from './search.ts';
import { restoreTheme, themeButton } from './theme.ts';

// This runs before the first paint, so that nothing flashes or jumps.
html.classList.add('has-script');
restoreTheme();
addEventListener('pageshow', ({ persisted }) => persisted && restoreTheme());

addEventListener('DOMContentLoaded', () => {
  const home = document.querySelector('.home')!;
  home.before(startNavigation());
  home.after(searchBox(), themeButton());
  addCopyButtons();
  addExpandButtons();
  followScroll();
});
