import type { ModelInfo } from '../core/model-info.js';
import { create } from '../browser/dom.js';
import { element } from './dom.js';

const mostErrors = 3;

/** Warnings that the user can settle by giving a file, and the button that asks for it. */
const requests: Record<string, string> = {
  'missing-skin': 'Choose image…',
  'guessed-skin': 'Choose image…',
  'bad-skin-file': 'Choose image…',
  'missing-palette': 'Choose palette…',
  'bad-palette-file': 'Choose palette…',
};

function notice(kind: string, message: string, ...actions: HTMLElement[]): HTMLElement {
  const box = create('div', `notice ${kind}`);
  const close = create('button', 'close', '×');
  close.setAttribute('aria-label', 'Dismiss');
  close.addEventListener('click', () => {
    box.remove();
  });
  box.append(create('p', '', message), ...actions, close);
  return box;
}

/** The page's messages: what went wrong, and what the model still lacks. */
export class Notices {
  private readonly errors = element('errors', HTMLElement);
  private readonly requests = element('requests', HTMLElement);

  showError(message: string): void {
    this.errors.append(notice('error', message));
    if (this.errors.childElementCount > mostErrors) this.errors.firstElementChild?.remove();
  }

  clearErrors(): void {
    this.errors.replaceChildren();
  }

  showRequests(info: ModelInfo): void {
    const open = info.warnings.filter(({ code }) => code in requests).slice(0, 1);
    this.requests.replaceChildren(
      ...open.map(({ code, message }) => {
        const button = create('button', '', requests[code]);
        button.addEventListener('click', () => {
          element('files', HTMLInputElement).click();
        });
        return notice('request', `${message} You can drop it here.`, button);
      }),
    );
  }
}
