import { zipSync } from 'fflate';

import { ofEveryGame } from '../core/tables.js';
import { type Part, splitParts } from '../core/parts.js';
import { type Manifest, manifestName, shareVersion } from '../core/share-archive.js';
import { nameOf } from '../core/source-file.js';
import { titleOf } from '../core/title.js';

/** Folders whose names tell the viewer something, and so are worth keeping. */
const tellingFolder = new RegExp(`(^|/)(${ofEveryGame('tellingFolders').join('|')})/`, 'i');

/** Safe to unpack anywhere: nothing that climbs, and nothing absolute. */
function tidy(path: string): string {
  const names = path.split(/[/\\]/).filter((name) => !/^(\.{0,2}|[a-z]:)$/i.test(name));
  return names.join('/') || 'model';
}

/** What all `paths` start with says nothing of the model, and may say something of its owner. */
function sharedFolder(paths: string[]): string {
  let folder = (paths[0] ?? '').replace(/[^/]*$/, '');
  const [model = ''] = paths;
  const hidesTitle = (): boolean => titleOf(model.slice(folder.length)) !== titleOf(model);
  while (
    tellingFolder.test(folder) ||
    hidesTitle() ||
    !paths.every((path) => path.startsWith(folder))
  )
    folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}

/** Where each part goes in a share. Those that are found by their place keep it. */
export function pathsOf(parts: Part[]): string[] {
  const [own, compared] = splitParts(parts);
  return [...placesOf(own), ...placesOf(compared).map((path) => `added/${own.length}/${path}`)];
}

function placesOf(parts: Part[]): string[] {
  const isPlaced = (part: Part): boolean => part === parts[0] || part.role === 'nearby';
  const folder = sharedFolder(parts.filter(isPlaced).map(({ file }) => tidy(file.path)));
  return parts.map((part, i) => {
    const path = tidy(part.file.path).slice(folder.length);
    return isPlaced(part) && path !== manifestName && !/^(added\/|__proto__$)/.test(path)
      ? path
      : `added/${i}/${nameOf(tidy(part.file.path))}`;
  });
}

/** The smallest is for links, and for shares, whose bytes name them. */
const zipLevels = { smallest: 9, quick: 1, none: 0 } as const;
export type ZipEffort = keyof typeof zipLevels;

/** A share's ZIP. The same parts always give the same bytes. */
export async function packShare(
  parts: Part[],
  effort: ZipEffort = 'smallest',
): Promise<Uint8Array> {
  const paths = pathsOf(parts);
  const manifest: Manifest = {
    version: shareVersion,
    files: parts.map(({ role, skin }, i) => ({ path: paths[i] ?? '', role, skin })),
  };
  const files = { [manifestName]: new TextEncoder().encode(JSON.stringify(manifest)) } as Record<
    string,
    Uint8Array
  >;
  // The size of a ".bz2" file is not known until it has been read.
  for (const [i, { file }] of parts.entries()) files[paths[i] ?? ''] = await file.read(0, Infinity);
  return zipSync(files, { level: zipLevels[effort], mtime: new Date(2000, 0, 1) });
}
