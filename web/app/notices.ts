import type { ModelInfo } from '../core/model-info.js';
import { create, element } from './dom.js';

const mostErrors = 3;

/** Warnings that the user can settle by giving a file, and the button that asks for it. */
const requests: Record<string, string> = {
  'missing-skin': 'Choose an image…',
  'guessed-skin': 'Choose an image…',
  'bad-skin-file': 'Choose an image…',
  'missing-palette': 'Choose a palette…',
  'bad-palette-file': 'Choose a palette…',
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

/** The messages over the stage: what went wrong, and what the model still lacks. */
export class Notices {
  private readonly errors = element('errors', HTMLElement);
  private readonly requests = element('requests', HTMLElement);

  constructor(private readonly chooseFiles: () => void) {}

  showError(message: string): void {
    this.errors.append(notice('error', message));
    if (this.errors.childElementCount > mostErrors) this.errors.firstElementChild?.remove();
  }

  clearErrors(): void {
    this.errors.replaceChildren();
  }

  showRequests(info: ModelInfo): void {
    const open = info.warnings.filter(({ code }) => code in requests).slice(0, mostErrors);
    this.requests.replaceChildren(
      ...open.map(({ code, message }) => {
        const button = create('button', '', requests[code]);
        button.addEventListener('click', this.chooseFiles);
        return notice('request', `${message} You can drop it here.`, button);
      }),
    );
  }
}
