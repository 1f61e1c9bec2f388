import { decodeImage } from '../browser/decode-image.js';

import {
  addLinkedFiles,
  fetchCompanions,
  fetchSource,
  type Links,
} from '../browser/linked-files.js';
import { Shared } from '../browser/shared.js';

import { candidates, FileSet } from '../core/file-set.js';
import { gather } from '../core/gather.js';
import type { ModelDocument } from '../core/module.js';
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
  const gathered = await gather(engine.core, given, work);
  const set = new FileSet(engine.core, gathered.files, decodeImage);
  let document: ModelDocument | undefined;
  try {
    const models = candidates(set.list(gathered.models), gathered, given, links.entry);
    const spares = gathered.loose.filter(
      ({ path }) => engine.core.kindFromName(path) === 'companion',
    );
    const result = await set.openFirst(models, work, spares);
    document = result.document;
    for (const spare of result.unused) await set.apply(document, spare, 0).catch(() => undefined);
    await addLinkedFiles(set, result, links, work, downloads);
    return { engine, document };
  } catch (error) {
    document?.delete();
    throw error;
  } finally {
    set.delete();
  }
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
