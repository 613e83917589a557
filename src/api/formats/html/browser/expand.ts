import { element } from './dom.ts';

/** Adds a button above each listing with expandable rows, which opens or closes them all. */
export function addExpandButtons(): void {
  for (const listing of document.querySelectorAll('.rows')) {
    const all = [...listing.querySelectorAll('details')];
    if (all.length < 2) continue;
    const button = element('button', { type: 'button', class: 'expand' }, 'Expand all');
    let isOpen = false;
    button.onclick = () => {
      isOpen = !isOpen;
      for (const details of all) details.open = isOpen;
      button.textContent = isOpen ? 'Collapse all' : 'Expand all';
    };
    listing.before(button);
  }
}
