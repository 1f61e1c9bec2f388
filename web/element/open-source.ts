import { decodeImage } from '../browser/decode-image.js';
import {
  addLinkedFiles,
  fetchCompanions,
  fetchSource,
  type Links,
} from '../browser/linked-files.js';
import { Shared } from '../browser/shared.js';
import type { ModelDocument } from '../core/module.js';
import { openOne } from '../core/open-one.js';
import { fromBlob, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { type Engine, getEngine } from './engine.js';

export interface Opened {
  engine: Engine;
  document: ModelDocument;
}

const opened = new Shared<Opened>(({ engine, document }) => {
  document.delete();
  engine.graphics.dropClosedDocuments();
});
let filesOpened = 0;

async function open(arriving: Promise<SourceFile[]>, links: Links, work: Work): Promise<Opened> {
  // The model, its companions and the wasm download side by side.
  const downloads = fetchCompanions(links, work);
  const [engine, given] = await Promise.all([getEngine(), arriving]);
  const document = await openOne(engine.core, given, {
    entry: links.entry,
    work,
    decodeImage,
    complete: (set, model) => addLinkedFiles(set, model, links, work, downloads),
  });
  return { engine, document };
}

/**
 * Opens `files`, or else what `links` name. Viewers with the same links share one model, in memory and on
 * the GPU. It stays open until `work.signal` aborts.
 */
export function openSource(files: File[] | undefined, links: Links, work: Work): Promise<Opened> {
  if (files) {
    const given = files.map((file) =>
      fromBlob(file.webkitRelativePath || file.name || 'model', file),
    );
    return opened.get(String(filesOpened++), work, (own) =>
      open(Promise.resolve(given), { ...links, src: undefined }, own),
    );
  }

  const key = JSON.stringify([links, document.baseURI]);
  return opened.get(key, work, (own) => open(Promise.all([fetchSource(links, own)]), links, own));
}
