// The Share dialog. It is a script of its own, fetched when it is first opened.
import type { Raster, Viewer } from '../core/module.js';
import { showDialog } from './dialog.js';
import { LinkSection, type Subject } from './share-links.js';
import { pictureSection } from './share-pictures.js';

export function showShareDialog(core: Raster, viewer: Viewer, subject: Subject): void {
  showDialog(`Share ${subject.name}`, (closed) => [
    new LinkSection(subject).element,
    pictureSection(core, viewer, subject.name, closed),
  ]);
}
