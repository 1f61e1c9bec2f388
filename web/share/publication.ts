// Turns an open model into the files of its page.
import { ofEveryGame } from '../core/tables.js';
import type { ModelInfo } from '../core/model-info.js';
import { infoOf, type ModelDocument, type Raster, type Viewer } from '../core/module.js';
import { partsOf, sharedPartsOf } from '../core/parts.js';
import { shareVersion } from '../core/share-archive.js';
import { titleOf } from '../core/title.js';
import { drawPreviewPng } from '../export/node-png.js';
import { stageColour } from '../export/stage.js';
import { withGameHint } from './game-hint.js';
import { packShare, pathsOf, type ZipEffort } from './pack.js';
import { type Description, modelPage, oEmbed, type Place, posterSize } from './pages.js';

export interface Publication {
  description: Description;
  model: Uint8Array;
  poster: Uint8Array;
}

/** A name that means the same to every file system and web server, and that none takes for a page. */
const plainModelName = new RegExp(
  `^[a-z\\d][\\w-]{0,63}\\.(${ofEveryGame('extensions').join('|')})$`,
  'i',
);

export function slugOf(name: string): string {
  const words = name
    .replace(/\.\w+$/, '')
    .normalize('NFKD')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-').slice(0, 48) ?? 'model';
}

function summarise(
  { triangles, frames, poses, clips, warnings }: ModelInfo,
  isSprite: boolean,
): string {
  const invisible = warnings.find(({ code }) => code === 'invisible');
  if (invisible) return invisible.message;
  const counted = (count: number, noun: string): string =>
    `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  if (isSprite) return `A sprite with ${counted(frames, 'frame')}.`;
  const names = clips.slice(0, 4).map(({ name }) => name.slice(0, 24));
  const movement =
    clips.length > 1
      ? `${counted(clips.length, 'animation')}: ${names.join(', ')}${clips.length > 4 ? '…' : '.'}`
      : `${counted(poses, 'pose')}.`;
  return `A 3D model with ${counted(triangles, 'triangle')} and ${movement}`;
}

export const titleFor = (document: ModelDocument): string =>
  titleOf(pathsOf(partsOf(document))[0] ?? '', document.name());

/** `viewer` shows `document` as it is to be published. Its background is changed. */
export async function publish(
  core: Raster,
  viewer: Viewer,
  document: ModelDocument,
  effort?: ZipEffort,
): Promise<Publication> {
  const parts = sharedPartsOf(document, viewer);
  const [path = ''] = pathsOf(parts);
  const name = titleFor(document);
  // A lone model is kept as it is. Anything else is a ZIP, which can hold any name.
  const alone = parts.length === 1 && plainModelName.test(path) ? parts[0]?.file : undefined;
  const view = viewer.parameters();
  // The model leaves behind any neighbours that told which game it is from.
  const game = viewer.snapshot().find(([parameter]) => parameter === 'game');
  if (game && !new Map(view).has('game')) view.push(game);
  const info = infoOf(viewer) as ModelInfo;
  const description = {
    version: shareVersion,
    name,
    summary: summarise(info, core.isSprite(viewer)),
    file: alone ? path : `${slugOf(name)}.zip`,
    view: withGameHint(view, info.game, path),
  };

  // Chat programs put a transparent picture on any colour.
  if (new Map(view).get('background')?.length !== stageColour.length)
    viewer.set('background', info.ground ?? stageColour);
  viewer.settle();
  core.strikePose(viewer);
  const poster = drawPreviewPng(core, viewer, posterSize.width, posterSize.height);
  return {
    description,
    poster,
    model: await (alone ? alone.read(0, alone.size) : packShare(parts, effort)),
  };
}

/** The folder's files, by name. */
export function filesOf(
  { description, model, poster }: Publication,
  place: Place,
): Map<string, Uint8Array | string> {
  return new Map<string, Uint8Array | string>([
    [description.file, model],
    ['poster.png', poster],
    ['share.json', JSON.stringify(description)],
    ['oembed.json', oEmbed(description, place)],
    ['index.html', modelPage(description, place)],
  ]);
}
