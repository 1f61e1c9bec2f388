// The Share dialog. It is a script of its own, fetched when it is first opened.
import { infoOf, type Raster, type Viewer } from '../core/module.js';
import { withGameHint } from '../share/game-hint.js';
import { showDialog } from './dialog.js';
import { LinkSection, type Subject } from './share-links.js';
import { pictureSection } from './share-pictures.js';

export function showShareDialog(core: Raster, viewer: Viewer, subject: Subject): void {
  const name = subject.parts[0]?.file.path ?? '';
  const view = withGameHint(subject.view, infoOf(viewer)?.game, name);
  showDialog(`Share ${subject.name}`, (closed) => [
    new LinkSection({ ...subject, view }).element,
    pictureSection(core, viewer, subject.name, closed),
  ]);
}
