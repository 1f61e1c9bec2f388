// The worker that draws the list's thumbnails, so that a large model does not freeze the page.
import factory from 'wasm/app.js';

import { decodeImage } from '../browser/decode-image.js';
import { ViewerError } from '../core/errors.js';
import { Reader } from '../core/job.js';
import type { Diagnostic } from '../core/model-info.js';
import { instantiate } from '../core/module.js';
import type { SourceFile } from '../core/source-file.js';
import {
  ask,
  type Drawn,
  drawThumbnail,
  type FileDescription,
  type FileSets,
  type ThumbnailCore,
  type ToWorker,
} from './thumbnail-work.js';

let core: ThumbnailCore;
let sets: FileSets;
let page: MessagePort;

function onPage(description: FileDescription, set: number, id: number): SourceFile {
  const file = {
    ...description,
    async read(start: number, end: number) {
      const answer = await ask<Uint8Array | Diagnostic>(page, [set, id, start, end]);
      if (!(answer instanceof Uint8Array)) throw new ViewerError(answer);
      // A ".bz2" file shows its size only now.
      if (file.mayBeLarger) file.size = Math.max(file.size, start + answer.length);
      return answer;
    },
  };
  return file;
}

async function handle(message: ToWorker): Promise<Drawn | undefined> {
  if ('wasm' in message) {
    core = (await instantiate(factory, message.wasm)) as ThumbnailCore;
    sets = new core.FileSets();
    page = message.page;
  } else if ('files' in message) {
    const { set, first, files } = message;
    for (const [i, file] of files.entries()) sets.rebuildFile(set, onPage(file, set, first + i));
  } else {
    const { recipe, name, side } = message;
    const reader = new Reader(core, (bytes) => decodeImage(bytes, true));
    const thumbnail = await drawThumbnail(core, reader, sets.openRecipe(recipe), name, side);
    return { thumbnail, hasAborted: core.aborted.aborted };
  }
  return undefined;
}

addEventListener('message', ({ data, ports: [asker] }: MessageEvent<ToWorker>) => {
  // The page hears of a failure as the worker's `error` event.
  handle(data).then((answer) => asker?.postMessage(answer), reportError);
});
