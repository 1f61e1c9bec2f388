// One model's page in a gallery. It is drawn again only if something that went into it has changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import type { ModelInfo } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { drawPreviewPng } from '../export/node-png.js';
import type { GalleryItem } from '../share/gallery-index.js';
import type { Description, Place } from '../share/pages.js';
import { filesOf, publish, slugOf, titleFor } from '../share/publication.js';
import { FatalError, type Task } from './batch.js';
import { type Member, pagesFolder, viewerFolder } from './collection.js';
import { causeOf } from './terminal.js';
import { writeFiles } from './write-files.js';

const thumbnailSide = 320;
/** A hash of what the page was made from, and then the names of its files, a line each. */
const recordName = 'made-from.txt';

export interface Site {
  folder: string;
  url: string | undefined;
  /** A hash of this program, since another release may draw differently. */
  program: string;
}

export interface Page {
  item: GalleryItem;
  info: ModelInfo;
  isRedrawn: boolean;
}

function isUpToDate(folder: string, hash: string): boolean {
  const record = join(folder, recordName);
  const [recorded, ...names] = existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [];
  return recorded === hash && names.every((name) => existsSync(join(folder, name)));
}

/** The model's own account covers what its neighbours told of it, such as its game. */
async function hashOf({ viewer, document }: Member, site: Site, place: Place): Promise<string> {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([site.program, place, viewer.infoJson(), viewer.snapshot()]));
  for (const { file, role } of partsOf(document))
    hash.update(JSON.stringify([file.path, role, file.size])).update(await file.read(0, file.size));
  return hash.digest('hex');
}

async function draw(
  { core, viewer, document }: Member,
  folder: string,
  place: Place,
  hash: string,
): Promise<void> {
  const background = new Map(viewer.parameters()).get('background') ?? null;
  const files = filesOf(await publish(core, viewer, document, 'quick'), place);
  viewer.set('background', background);
  files.set('thumbnail.png', drawPreviewPng(core, viewer, thumbnailSide, thumbnailSide));
  // The record goes first and comes last, so that it never speaks for half a page.
  files.set(recordName, [hash, ...files.keys()].join('\n'));
  try {
    mkdirSync(folder, { recursive: true });
    rmSync(join(folder, recordName), { force: true });
    writeFiles([...files].map(([name, content]) => [join(folder, name), content]));
  } catch (error) {
    throw new FatalError(causeOf(error));
  }
}

export const galleryTask: Task<Site, Page> = {
  name: 'gallery',
  async run(member, site) {
    const { core, viewer, document, inside } = member;
    core.closeInOnWeapon(viewer);
    const info = infoOf(viewer) as ModelInfo;
    // The model's path keeps its address the same in each run.
    const path = `${pagesFolder}${slugOf(document.name())}-${createHash('sha256').update(inside).digest('hex').slice(0, 8)}/`;
    const place = {
      url: site.url && site.url + path,
      toViewer: `../../${viewerFolder}`,
      fromViewer: `../${path}`,
      toIndex: '../../index.html',
    };
    const [folder, hash] = [join(site.folder, path), await hashOf(member, site, place)];
    const isRedrawn = !isUpToDate(folder, hash);
    if (isRedrawn) await draw(member, folder, place, hash);
    const { file, view } = JSON.parse(
      readFileSync(join(folder, 'share.json'), 'utf8'),
    ) as Description;
    const item = {
      name: titleFor(document),
      folder: inside.slice(0, Math.max(inside.lastIndexOf('/'), 0)),
      isNamedByFolder: titleFor(document) !== document.name(),
      isInvisible: info.warnings.some(({ code }) => code === 'invisible'),
      path,
      view: [['src', path + file], ...view] satisfies Description['view'],
    };
    return { item, info, isRedrawn };
  },
};
