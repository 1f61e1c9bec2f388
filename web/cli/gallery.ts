import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { ViewerError } from '../core/errors.js';
import { galleryIndex } from '../share/gallery-index.js';
import { generatorTag } from '../share/pages.js';
import { runBatch } from './batch.js';
import {
  Collection,
  type Selection,
  selectionOf,
  selectionOptions,
  viewerFolder,
} from './collection.js';
import { galleryTask, type Page, type Site } from './gallery-page.js';
import { parseBaseUrl, siteFolder } from './site-options.js';
import { causeOf, print, printError, UsageError } from './terminal.js';
import { takeViewFlags } from './view-options.js';
import { writeFiles } from './write-files.js';

/** The warnings that whoever publishes a gallery can do something about. */
const worthSaying = /missing|sequences|file|companion|truncated|guessed|invisible|faint|parameter/;

type NamedPage = Page & { inside: string };

function hashOfProgram(): string {
  const hash = createHash('sha256');
  for (const name of [import.meta.url, 'cli.wasm'])
    hash.update(readFileSync(new URL(name, import.meta.url)));
  return hash.digest('hex');
}

function copyViewer(site: Site): void {
  mkdirSync(join(site.folder, viewerFolder), { recursive: true });
  const names = readdirSync(siteFolder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(br|gz)$|^mdl-viewer\.html$/.test(entry.name))
    .map(({ name }) => name);
  writeFiles(
    names.map((name) => [
      join(site.folder, viewerFolder, name),
      readFileSync(join(siteFolder, name)),
    ]),
  );
}

const textOf = (location: string): string =>
  existsSync(location) ? readFileSync(location, 'utf8') : '';

/** The models that an earlier run listed: each one's path, by its page. Throws if the files are another's. */
function readEarlier(index: string, list: string): Map<string, string> {
  const html = textOf(index);
  const foreign = html.includes(generatorTag) ? undefined : [index, list].find(textOf);
  if (foreign) {
    const message = `${foreign} is not a gallery's, and would be lost. Choose another folder.`;
    throw new ViewerError({ code: 'invalid', message });
  }
  // A gallery from an earlier release has no list, and its pages have to stand for their models.
  const pages = [...html.matchAll(/href="(model-pages\/[^"]+)"/g)].map(([, page = '']) => page);
  const names = new Map(pages.map((page) => [page, page]));
  try {
    for (const { page, file } of JSON.parse(textOf(list)) as Record<'page' | 'file', string>[])
      if (names.has(page)) names.set(page, file);
  } catch {
    // It is about to be written anew.
  }
  return names;
}

const addressOf = ({ item }: Page): string => `${item.path}index.html`;

function printChanges(pages: NamedPage[], earlier: Map<string, string>): void {
  const present = new Set(pages.map(addressOf));
  const kept = pages.filter((page) => earlier.has(addressOf(page)));
  const changes = {
    added: pages.filter((page) => !earlier.has(addressOf(page))).map(({ inside }) => inside),
    changed: kept.filter(({ isRedrawn }) => isRedrawn).map(({ inside }) => inside),
    removed: [...earlier].filter(([page]) => !present.has(page)).map(([, file]) => file),
  };
  for (const [change, files] of earlier.size > 0 ? Object.entries(changes) : [])
    for (const file of files) print(`${change.padEnd(8)}${file}`);
  const counts = Object.entries(changes).map(([change, files]) => `${files.length} ${change}`);
  print(`${counts.join(', ')}, ${kept.length - changes.changed.length} unchanged.`);
}

async function writeGallery(selection: Selection, site: Site, title: string): Promise<number> {
  const [index, list] = [join(site.folder, 'index.html'), join(site.folder, 'models.json')];
  const earlier = readEarlier(index, list);
  const collection = await Collection.of(selection);
  for (const { message } of collection.listing.problems) printError(`Skipped: ${message}`);
  const pages: NamedPage[] = [];
  await runBatch(collection, galleryTask, site, (result) => {
    const { inside } = result;
    if ('error' in result) {
      printError(`Skipped ${inside}: ${result.error.message}`);
      return;
    }
    pages.push({ inside, ...result.value });
    for (const { code, message } of result.value.info.warnings)
      if (worthSaying.test(code)) printError(`Warning for ${inside}: ${message}`);
  });
  if (pages.length === 0)
    throw new ViewerError({
      code: 'no-model',
      message: `${selection.input} has no models that can be shown.`,
    });

  copyViewer(site);
  const models = pages.map((page) => ({ file: page.inside, page: addressOf(page), ...page.info }));
  writeFiles([
    [list, JSON.stringify(models)],
    [
      index,
      galleryIndex(
        title,
        pages.map(({ item }) => item),
        site.url,
        viewerFolder,
      ),
    ],
  ]);
  printChanges(pages, earlier);
  print(`Wrote ${pages.length} of ${collection.models.length} models to ${index}`);
  if (!site.url)
    printError(
      'Links to it will have no picture in chat unless you give its address with --base-url.',
    );
  return 0;
}

export async function gallery(args: string[]): Promise<number> {
  const { flags, rest } = takeViewFlags(args);
  const { values, positionals } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      'base-url': { type: 'string' },
      title: { type: 'string' },
      ...selectionOptions,
    },
  });
  const [input, ...others] = positionals;
  if (input === undefined || others.length > 0 || !values.output)
    throw new UsageError('gallery needs one folder or archive, and -o SITE.');
  // A gallery publishes the files that it finds, so it looks at none outside its input unasked.
  const selection = selectionOf(
    input,
    { ...values, all: true, isolated: true },
    flags,
  ) as Selection;
  const site = {
    folder: values.output,
    url: parseBaseUrl(values['base-url']),
    program: hashOfProgram(),
  };
  try {
    return await writeGallery(selection, site, values.title ?? basename(resolve(input)));
  } catch (error) {
    printError(
      error instanceof ViewerError
        ? error.message
        : `The gallery could not be written: ${causeOf(error)}`,
    );
    return 1;
  }
}
