// The Share dialog. It is a script of its own, fetched when it is first opened.
import { create } from '../browser/dom.js';
import type { Raster, Viewer } from '../core/module.js';
import { button, group } from './share-form.js';
import { LinkSection, type Subject } from './share-links.js';
import { pictureSection } from './share-pictures.js';

export function showShareDialog(core: Raster, viewer: Viewer, subject: Subject): void {
  const dialog = create('dialog', '');
  const closed = new AbortController();
  const dismiss = (): void => {
    dialog.close();
  };
  const close = button('×', 'close', dismiss);
  close.setAttribute('aria-label', 'Close');
  dialog.setAttribute('aria-label', 'Share');
  dialog.append(
    group(
      'sheet',
      group('row', create('h2', '', `Share ${subject.name}`), close),
      new LinkSection(subject).element,
      pictureSection(core, viewer, subject.name, closed.signal),
    ),
  );
  // The sheet fills the dialog, so the dialog itself is only ever hit on its backdrop.
  dialog.addEventListener('mousedown', ({ target }) => {
    if (target === dialog) dismiss();
  });
  dialog.addEventListener('close', () => {
    closed.abort();
    dialog.remove();
  });
  document.body.append(dialog);
  dialog.showModal();
}
