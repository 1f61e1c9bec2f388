import { decodeImage } from '../browser/decode-image.js';
import { download } from '../browser/download.js';
import { fetchChoices, hasSource, type Links, locate } from '../browser/linked-files.js';
import { Shared } from '../browser/shared.js';
import { resolveUrl } from '../browser/urls.js';
import { describeError, notInBuild } from '../core/errors.js';
import { alone, type ImageDecoder, Reader } from '../core/job.js';
import type { LibraryCore } from '../core/library-module.js';
import type { ModelDocument } from '../core/module.js';
import { fromFiles, type Place, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { buildForFiles, buildForLinks, type Needs, wholeBuild } from './builds.js';
import { type Engine, start } from './engine.js';
import type { EmbedModule } from './module.js';

export interface Opened {
  engine: Engine;
  core: EmbedModule;
  document: ModelDocument;
  place?: Place;
  /** For the files that are fetched later. */
  reader: Reader;
}

const opened = new Shared<Opened>(({ engine, document }) => {
  document.delete();
  engine.graphics.dropClosedDocuments();
});
let filesOpened = 0;

async function fetchSource({ src, data = '' }: Links, work: Work): Promise<SourceFile> {
  if (src) return download(resolveUrl(src), work);
  return (await start(wholeBuild)).build.decodeLinkData?.(data) as SourceFile;
}

async function open(arriving: Promise<SourceFile[]>, links: Needs, work: Work): Promise<Opened> {
  // The model, its companions and the likeliest build download side by side.
  const choosing = fetchChoices(links, work);

  const openIn = async (name: string): Promise<Opened> => {
    const [{ engine, build }, given, choices] = await Promise.all([
      start(name),
      arriving,
      choosing,
    ]);
    const { core, openOne } = build;
    // A shader script may ignore an image's alpha, and comes only in a list or an archive.
    const keepsHidden = Boolean(openOne ?? links.companions) || links.ignoresAlpha;
    const decode: ImageDecoder = (bytes) => decodeImage(bytes, keepsHidden);
    const [file] = given as [SourceFile];
    const located = links.src ? locate(file, links.src, links) : undefined;
    const { largestSide } = engine.graphics;
    const reader = new Reader(core, decode);
    if (!openOne) {
      const opening = core.open(located ?? alone(file), choices, largestSide);
      return { engine, core, reader, document: await reader.open(opening, work) };
    }
    const found = await openOne(core as EmbedModule & LibraryCore, given, {
      entry: links.entry,
      work,
      decodeImage: decode,
      choices,
      largestTextureSide: largestSide,
      located,
    });
    return { engine, core, reader, ...found };
  };

  const needed = arriving.then((given) => buildForFiles(given, links));
  const guess = hasSource(links) && buildForLinks(links);
  // A wrong guess must not hold up the right build, and a page with no WebGL should hear at once.
  const name = await (guess ? Promise.race([start(guess).then(() => needed), needed]) : needed);
  return openIn(name).catch((error: unknown) => {
    if (describeError(error, '').code === notInBuild) return openIn(wholeBuild);
    throw error;
  });
}

/**
 * Opens `files`, or else what `links` name. Viewers with the same links share one model, in memory and on
 * the GPU. It stays open until `work.signal` aborts.
 */
export function openSource(files: File[] | undefined, links: Needs, work: Work): Promise<Opened> {
  if (files) {
    const given = fromFiles(files);
    return opened.get(String(filesOpened++), work, (own) =>
      open(Promise.resolve(given), { ...links, src: undefined, data: undefined }, own),
    );
  }

  const key = JSON.stringify([links, document.baseURI]);
  return opened.get(key, work, (own) => open(Promise.all([fetchSource(links, own)]), links, own));
}
