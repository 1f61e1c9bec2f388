import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError, ViewerError } from '../core/errors.js';
import { Library } from '../core/library.js';
import { infoOf } from '../core/module.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import { type CliModule, loadModule } from '../server/module.js';
import { galleryIndex, type GalleryItem } from '../share/gallery-index.js';
import { generatorTag } from '../share/pages.js';
import { drawPng } from '../export/png.js';
import { filesOf, publish, slugOf } from '../share/publication.js';
import { allFilesUnder, checkIsFile, diskFile, isFolder } from './disk.js';
import { parseBaseUrl, siteFolder } from './site-options.js';
import { causeOf, print, printError, Progress, UsageError } from './terminal.js';

const thumbnailSide = 320;
const viewerFolder = 'viewer/';

interface Site {
  folder: string;
  url: string | undefined;
}

function sourcesOf(core: CliModule, input: string): SourceFile[] {
  const root = resolve(input);
  if (!isFolder(root)) {
    checkIsFile(input);
    return [diskFile(root, basename(root))];
  }
  const files = allFilesUnder(input, core.mostFiles);
  // A gallery inside the source, from this run or another, holds only copies.
  const sites = files.flatMap(
    ({ path }) => /^(.*\/)model-pages\/[^/]+\/share\.json$/.exec(path)?.[1] ?? [],
  );
  const copies = [...new Set(sites)].flatMap((folder) => [
    `${folder}model-pages/`,
    folder + viewerFolder,
  ]);
  return files.filter(({ path }) => !copies.some((folder) => path.startsWith(folder)));
}

/** `inside` is the model's path within the input, which also keeps its address the same in each run. */
async function prepareModel(
  core: CliModule,
  library: Library,
  model: SourceFile,
  inside: string,
  site: Site,
  progress: Progress,
): Promise<() => GalleryItem> {
  const { document } = await library.open([model]);
  const viewer = new core.Viewer();
  try {
    const name = document.name();
    const path = `model-pages/${slugOf(name)}-${createHash('sha256').update(inside).digest('hex').slice(0, 8)}/`;
    viewer.show(document);
    const warnings = infoOf(viewer)?.warnings ?? [];
    for (const { code, message } of warnings) {
      if (/missing|sequences|file|companion|truncated|guessed|invisible|faint/.test(code))
        progress.note(`Warning for ${inside}: ${message}`);
    }
    const place = {
      url: site.url && site.url + path,
      toViewer: `../../${viewerFolder}`,
      fromViewer: `../${path}`,
      toIndex: '../../index.html',
    };
    const publication = await publish(core, viewer, document);
    const files = filesOf(publication, place);
    viewer.set('background', null);
    files.set('thumbnail.png', drawPng(core, viewer, thumbnailSide, thumbnailSide));
    // Writing is left to the caller: a bad model is skipped, but a full disk ends the run.
    return () => {
      mkdirSync(join(site.folder, path), { recursive: true });
      for (const [file, content] of files) writeFileSync(join(site.folder, path, file), content);
      return {
        name: publication.description.name,
        folder: inside.slice(0, Math.max(inside.lastIndexOf('/'), 0)),
        isNamedByFolder: publication.description.name !== name,
        isInvisible: warnings.some(({ code }) => code === 'invisible'),
        path,
      };
    };
  } finally {
    viewer.delete();
    document.delete();
  }
}

function copyViewer(site: Site): void {
  mkdirSync(join(site.folder, viewerFolder), { recursive: true });
  for (const entry of readdirSync(siteFolder, { withFileTypes: true })) {
    if (entry.isFile() && !/\.(br|gz)$/.test(entry.name))
      copyFileSync(join(siteFolder, entry.name), join(site.folder, viewerFolder, entry.name));
  }
}

async function writeGallery(input: string, site: Site, title: string): Promise<number> {
  const index = join(site.folder, 'index.html');
  if (existsSync(index) && !readFileSync(index, 'utf8').includes(generatorTag)) {
    throw new ViewerError({
      code: 'invalid',
      message: `${index} is not a gallery's, and would be lost. Choose another folder.`,
    });
  }
  const core = await loadModule();
  const library = new Library(core);
  const { models: listed, problems } = await library.gather(sourcesOf(core, input));
  const progress = new Progress(listed.length);
  for (const { message } of problems) progress.note(`Skipped: ${message}`);

  const prefix = `${basename(resolve(input))}/`;
  const items: GalleryItem[] = [];
  for (const model of listed) {
    const inside = model.path.startsWith(prefix) ? model.path.slice(prefix.length) : model.path;
    progress.step(inside);
    const write = await prepareModel(core, library, model, inside, site, progress).catch(
      (error: unknown) => {
        progress.note(`Skipped ${inside}: ${describeError(error, nameOf(inside)).message}`);
      },
    );
    if (write) items.push(write());
  }
  progress.end();
  if (items.length === 0)
    throw new ViewerError({
      code: 'no-model',
      message: `${input} has no models that can be shown.`,
    });

  copyViewer(site);
  writeFileSync(index, galleryIndex(title, items, site.url, viewerFolder));
  print(`Wrote ${items.length} of ${listed.length} models to ${index}`);
  if (!site.url)
    printError(
      'Links to it will have no picture in chat unless you give its address with --base-url.',
    );
  return 0;
}

export async function gallery(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      'base-url': { type: 'string' },
      title: { type: 'string' },
    },
  });
  const [input, ...others] = positionals;
  if (input === undefined || others.length > 0 || !values.output)
    throw new UsageError('gallery needs one folder or archive, and -o SITE.');
  const site = { folder: values.output, url: parseBaseUrl(values['base-url']) };
  try {
    return await writeGallery(input, site, values.title ?? basename(resolve(input)));
  } catch (error) {
    printError(
      error instanceof ViewerError
        ? error.message
        : `The gallery could not be written: ${causeOf(error)}`,
    );
    return 1;
  }
}
