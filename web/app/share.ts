// The Share dialog. It is a script of its own, fetched when it is first opened.
import { withGameHint } from '../share/game-hint.js';
import { showDialog } from './dialog.js';
import { LinkSection, type Subject } from './share-links.js';

export function showShareDialog(subject: Subject): void {
  const view = withGameHint(subject.view, subject.info.game, subject.parts[0]?.file.path ?? '');
  showDialog(`Share ${subject.name}`, (closed) => [
    new LinkSection({ ...subject, view }, closed).element,
  ]);
}
