import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError, ViewerError } from '../core/errors.js';
import { type CliModule, loadModule } from '../server/module.js';
import { galleryIndex } from '../share/gallery-index.js';
import { generatorTag } from '../share/pages.js';
import { checkIsFile, type DiskFile, diskFile, isFolder } from './disk.js';
import { Folders } from './folders.js';
import { PageMaker, type Plan, viewerFolder } from './gallery-page.js';
import { makeAllPages } from './gallery-threads.js';
import { parseBaseUrl, siteFolder } from './site-options.js';
import { causeOf, print, printError, Progress, UsageError } from './terminal.js';
import { writeFiles } from './write-files.js';

type Site = Pick<Plan, 'folder' | 'url'>;

function sourcesOf(core: CliModule, input: string): DiskFile[] {
  const root = resolve(input);
  if (!isFolder(root)) {
    checkIsFile(input);
    const [folders, folder] = [new Folders(), dirname(root)];
    const parts = folders.partsOfSet(core, folders.pathOf(folder, root), folder, folder);
    return [root, ...parts.map(({ location }) => location)].map((each) =>
      diskFile(each, basename(each).normalize()),
    );
  }
  const { files, unreadable } = new Folders().allUnder(input, core.mostFiles);
  for (const [location, cause] of unreadable)
    printError(`Skipped: ${describeError(cause, location).message}`);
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

function hashOfProgram(): string {
  const hash = createHash('sha256');
  for (const name of [import.meta.url, 'cli.wasm'])
    hash.update(readFileSync(new URL(name, import.meta.url)));
  return hash.digest('hex');
}

function copyViewer(site: Site): void {
  mkdirSync(join(site.folder, viewerFolder), { recursive: true });
  const names = readdirSync(siteFolder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(br|gz)$/.test(entry.name))
    .map(({ name }) => name);
  writeFiles(
    names.map((name) => [
      join(site.folder, viewerFolder, name),
      readFileSync(join(siteFolder, name)),
    ]),
  );
}

async function writeGallery(
  core: CliModule,
  input: string,
  site: Site,
  title: string,
): Promise<number> {
  const index = join(site.folder, 'index.html');
  const earlier = existsSync(index) ? readFileSync(index, 'utf8') : '';
  if (earlier !== '' && !earlier.includes(generatorTag)) {
    throw new ViewerError({
      code: 'invalid',
      message: `${index} is not a gallery's, and would be lost. Choose another folder.`,
    });
  }
  const files = sourcesOf(core, input).map(({ location, path }) => ({ location, path }));
  const plan = { ...site, input, files, program: hashOfProgram() };
  const maker = await PageMaker.start(core, plan);
  const { models: listed, problems } = maker.gathered;
  const progress = new Progress(listed.length);
  for (const { message } of problems) progress.note(`Skipped: ${message}`);
  const pages = await makeAllPages(maker, plan, ({ inside, notes }) => {
    progress.step(inside);
    for (const note of notes) progress.note(note);
  });
  const items = pages.flatMap(({ item }) => item ?? []);
  progress.end();
  if (items.length === 0)
    throw new ViewerError({
      code: 'no-model',
      message: `${input} has no models that can be shown.`,
    });

  copyViewer(site);
  writeFiles([[index, galleryIndex(title, items, site.url, viewerFolder)]]);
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
  const core = await loadModule();
  try {
    return await writeGallery(core, input, site, values.title ?? basename(resolve(input)));
  } catch (error) {
    printError(
      error instanceof ViewerError
        ? error.message
        : `The gallery could not be written: ${causeOf(error)}`,
    );
    return 1;
  }
}
