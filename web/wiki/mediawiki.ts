// What the MediaWiki extension adds to a page that shows a model.
import { MdlViewerElement } from '../element/mdl-viewer.js';
import { describeModel } from './file-page.js';
import { mw } from './mw.js';
import { upgradePictures } from './parsoid.js';

MdlViewerElement.fullViewer = new URL(mw.config.get('wgMdlViewerHome'), location.href).href;

upgradePictures();
// After a visual edit or a live preview, the content is new.
mw.hook('wikipage.content').add(upgradePictures);

const frame = document.querySelector('#file');
const viewer = frame?.querySelector('mdl-viewer');
if (frame && viewer) describeModel(viewer, frame);
