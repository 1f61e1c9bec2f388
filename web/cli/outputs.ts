// What `thumb` and `convert` make of one model, and where that goes.
import { mkdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';

import { infoOf, type Viewer } from '../core/module.js';
import type { Work } from '../core/work.js';
import { type ExportedFiles, exportFiles, type ExportKind, morphWarning } from '../export/files.js';
import { type GifOptions, makeGif } from '../export/gif.js';
import { drawPng, encodePng, makeApng } from '../export/node-png.js';
import type { CliModule } from '../server/module.js';

export type OutputKind = ExportKind | 'png' | 'gif' | 'apng';

export interface OutputSettings extends GifOptions {
  kind: OutputKind;
  scale: number;
}

/** These make a folder of files, and the others a file with any others beside it. */
export const isFolderKind = (kind: OutputKind): boolean => kind.startsWith('textures');

/** Gives each file with its location, and makes the folder that they need. */
export async function makeOutput(
  core: CliModule,
  viewer: Viewer,
  settings: OutputSettings,
  output: string,
  work: Work & { warn: (message: string) => void },
): Promise<[location: string, bytes: Uint8Array][]> {
  const { kind, width, height, scale } = settings;
  for (const { message } of infoOf(viewer)?.warnings ?? []) work.warn(message);
  const morphs = (kind === 'glb' || kind === 'glb-clip') && morphWarning(viewer, kind);
  if (morphs) work.warn(`${morphs} --clip NAME --one-clip writes one clip alone.`);
  if (kind === 'gif') return [[output, await makeGif(core, viewer, settings, work)]];
  if (kind === 'apng') return [[output, makeApng(core, viewer, settings, work)]];
  if (kind === 'png') {
    core.strikePose(viewer);
    return [[output, drawPng(core, viewer, width, height)]];
  }
  const stem = basename(output, extname(output));
  const files: ExportedFiles = await exportFiles(core, viewer, kind, stem, encodePng, work, scale);
  if (isFolderKind(kind)) mkdirSync(output, { recursive: true });
  // The main file goes exactly where it was asked for.
  return [...files].map(([name, bytes], i) => [
    isFolderKind(kind)
      ? join(output, name)
      : i === 0 && kind !== 'skins'
        ? output
        : join(dirname(output), name),
    bytes,
  ]);
}

/** An archive's names are a stranger's, so none may climb, or be one that some disk would refuse. */
function safePath(path: string): string {
  const names = path.split(/[/\\]/).filter((name) => !/^\.{0,2}$/.test(name));
  return names.map((name) => name.replace(/[\p{Cc}<>:"|?*]/gu, '_')).join('/') || 'model';
}

/** Each model's path with a new ending. Those that would collide keep their old extensions too. */
export function outputPaths(paths: string[], ending: string): string[] {
  const bare = (path: string): string => path.replace(/\.\w+$/, '');
  const safe = paths.map(safePath);
  const counts = new Map<string, number>();
  for (const key of safe.map((path) => bare(path).toLowerCase()))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const taken = new Set<string>();
  return safe.map((path) => {
    const stem = counts.get(bare(path).toLowerCase()) === 1 ? bare(path) : path;
    let unique = stem;
    for (let n = 2; taken.has(unique.toLowerCase()); n++) unique = `${stem}_${n}`;
    taken.add(unique.toLowerCase());
    return unique + ending;
  });
}
