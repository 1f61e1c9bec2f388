import { create, paneLabels } from '../browser/dom.js';
import { infoOf } from '../core/module.js';
import { button } from './dialog.js';
import type { Display } from './display.js';
import { element } from './dom.js';
import { notDownloaded, type Notices } from './notices.js';
import type { Act, Workspace } from './workspace.js';

/** Undo, Compare and Save, which appear once the user has changed the model, and the panes' labels. */
export class ChangeBar {
  private readonly compare = element('compare', HTMLButtonElement);

  constructor(
    private readonly workspace: Workspace,
    private readonly display: Display,
    private readonly notices: Notices,
    private readonly act: (act: Act) => void,
  ) {
    const actions = {
      undo: (): void => {
        act(['undo']);
      },
      compare: (): void => {
        act(['compare', this.compare.ariaPressed !== 'true']);
      },
      save: (): void => void this.save(),
    };
    for (const [id, run] of Object.entries(actions)) {
      const control = element(id, HTMLButtonElement);
      control.addEventListener('click', ({ detail }) => {
        if (detail > 0) control.blur(); // After a click, Space should still pause the model.
        run();
      });
    }
    addEventListener('keydown', (event) => {
      const { ctrlKey, metaKey, shiftKey, altKey, key, target } = event;
      const run = { z: actions.undo, s: actions.save }[key.toLowerCase()];
      const isTaken = target instanceof HTMLInputElement || document.querySelector('dialog[open]');
      if (
        !run ||
        !(ctrlKey || metaKey) ||
        shiftKey ||
        altKey ||
        isTaken ||
        element('changes', HTMLElement).hidden
      )
        return;
      event.preventDefault();
      run();
    });
  }

  /** Call after each change. */
  refresh(): void {
    const { handle } = this.workspace;
    const { canUndo, isUnsaved, isWorse, whyNothingToSave } = handle.changes();
    const compared = infoOf(this.display.viewer)?.compare;
    element('changes', HTMLElement).hidden = !canUndo && whyNothingToSave !== null;
    // By the time of Save, the network or this release's script may be gone.
    if (!whyNothingToSave) import('./export.js').catch(() => undefined);
    const state = whyNothingToSave ? 'Only on show' : isUnsaved ? 'Not saved' : 'Nothing unsaved';
    const words = element('change-state', HTMLElement);
    words.textContent = isWorse ? `${state}. An engine would refuse it: see Check.` : state;
    words.classList.toggle('error', isWorse);
    element('undo', HTMLButtonElement).ariaDisabled = String(!canUndo);
    this.compare.ariaPressed = String(compared === 'original');
    const save = element('save', HTMLButtonElement);
    save.ariaDisabled = String(whyNothingToSave !== null);
    save.classList.toggle('primary', isUnsaved);
    this.showLabels(compared);
    // A page that listens for this is kept out of the browser's cache for Back, so it listens only then.
    onbeforeunload =
      handle.unsaved().length > 0
        ? (event) => {
            event.preventDefault();
          }
        : null;
  }

  private showLabels(compared: string | undefined): void {
    const labels = paneLabels(this.display.document?.name() ?? '', compared).map((label) => {
      const box = create('div', '');
      box.append(label);
      return box;
    });
    const stop = button('×', 'close', () => {
      this.act(['compare', false]);
    });
    stop.setAttribute('aria-label', 'Stop comparing');
    labels[compared === 'original' ? 0 : 1]?.append(stop);
    element('labels', HTMLElement).replaceChildren(...labels);
  }

  private async save(): Promise<void> {
    this.notices.clearErrors();
    const { saveFiles } = await import('./export.js').catch(() => ({ saveFiles: undefined }));
    const { handle } = this.workspace;
    const { whyNothingToSave } = handle.changes();
    if (whyNothingToSave || !saveFiles) {
      this.notices.showError(whyNothingToSave?.message ?? notDownloaded);
      return;
    }
    const files = new Map(handle.save().map(({ name, data }) => [name, data]));
    const [name = ''] = files.keys();
    saveFiles(files, `${name.replace(/\.\w+$/, '')}.zip`);
    if (files.size > 1)
      this.notices.showNews(`The ZIP has ${[...files.keys()].join(' and ')}. The game needs both.`);
    this.refresh();
  }
}
