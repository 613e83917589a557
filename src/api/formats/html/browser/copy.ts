import { element } from './dom.ts';

const SHOWN_MS = 1500;

/** A site served over plain HTTP has no `navigator.clipboard`. */
async function copy(code: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(code.textContent ?? '');
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    return document.execCommand('copy');
  }
}

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.code > pre')) {
    const button = element('button', { type: 'button', class: 'copy', 'aria-live': 'polite' }, 'Copy');
    button.onclick = async () => {
      button.textContent = (await copy(code)) ? 'Copied' : 'Selected';
      setTimeout(() => (button.textContent = 'Copy'), SHOWN_MS);
    };
    code.after(button);
  }
}
