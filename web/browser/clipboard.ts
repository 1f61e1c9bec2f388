import { create } from './dom.js';

/** Says whether the browser allowed it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard API on plain http.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    addEventListener('copy', supply);
    // eslint-disable-next-line @typescript-eslint/no-deprecated
    const hasWorked = document.execCommand('copy');
    removeEventListener('copy', supply);
    return hasWorked;
  }
}

/** A button that copies, and says for a moment how that went. */
export function copyButton(
  text: () => string,
  className = '',
  words = { copy: 'Copy', copied: 'Copied', failed: 'Failed' },
): HTMLButtonElement {
  const button = Object.assign(create('button', className, words.copy), { type: 'button' });
  button.addEventListener('click', () => {
    void copyText(text()).then((hasWorked) => {
      button.textContent = hasWorked ? words.copied : words.failed;
      setTimeout(() => (button.textContent = words.copy), 1500);
    });
  });
  return button;
}
