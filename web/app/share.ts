// The Share dialog, and packing a model. It is a script of its own, fetched when it is first needed.
import { create } from '../browser/dom.js';
import { withGameHint } from '../share/game-hint.js';
import { showDialog } from './dialog.js';
import { isOneFile } from './home.js';
import { LinkSection, type Subject } from './share-links.js';

export { packShare } from '../share/pack.js';

const noSite =
  'This copy of the viewer is a single file, so it has no site for a link to open. Send the model with this file, or with a picture from Export.';

export function showShareDialog(subject: Subject): void {
  const view = withGameHint(subject.view, subject.info.game, subject.parts[0]?.file.path ?? '');
  showDialog(`Share ${subject.name}`, (closed) => [
    isOneFile ? create('p', '', noSite) : new LinkSection({ ...subject, view }, closed).element,
  ]);
}
