import { isShortcut } from '../browser/dom.js';
import { absoluteLinks } from '../browser/linked-files.js';
import type { ModelInfo } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { sharedPartsOf } from '../core/parts.js';
import type { Display } from './display.js';
import { element } from './dom.js';
import type { AppModule } from './module.js';
import { notDownloaded, type Notices } from './notices.js';
import type { Session } from './session.js';

/** Connects the header's buttons, and their keys. */
export function connectToolbar(
  core: AppModule,
  display: Display,
  session: Session,
  notices: Notices,
): void {
  const actions: Record<string, { key?: string; run: () => Promise<void> }> = {
    share: {
      async run() {
        const { showShareDialog } = await import('./share.js');
        const { document: model } = display;
        const hosted = session.open.hostedLinks;
        if (model)
          showShareDialog({
            name: display.title,
            file: model.name(),
            parts: sharedPartsOf(model, display.viewer),
            view: display.viewer.snapshot(),
            hosted: hosted && absoluteLinks(hosted),
            info: infoOf(display.viewer) as ModelInfo,
            isEdited: session.hasEdits,
            tell: (message, isError) => {
              if (isError) notices.showError(message);
              else notices.showNews(message);
            },
          });
      },
    },
    export: {
      async run() {
        const { showExportDialog } = await import('./export.js');
        if (display.document)
          showExportDialog(core, display.viewer, display.document.name(), display.title);
      },
    },
    help: {
      key: '?',
      async run() {
        (await import('./help.js')).showHelpDialog();
      },
    },
    fullscreen: {
      key: 'f',
      run: () =>
        (document.fullscreenElement
          ? document.exitFullscreen()
          : document.documentElement.requestFullscreen()
        ).catch(() => undefined),
    },
  };

  element('fullscreen', HTMLButtonElement).hidden = !document.fullscreenEnabled;
  for (const [id, { key, run }] of Object.entries(actions)) {
    const button = element(id, HTMLButtonElement);
    button.addEventListener('click', ({ detail }) => {
      if (detail > 0) button.blur(); // After a click, Space should still pause the model.
      run().catch(() => {
        notices.showError(notDownloaded);
      });
    });
    addEventListener('keydown', (event) => {
      const isTyping = event.target instanceof HTMLInputElement;
      if (event.key.toLowerCase() === key && !isTyping && !isShortcut(event) && !button.hidden)
        button.click();
    });
  }
}
