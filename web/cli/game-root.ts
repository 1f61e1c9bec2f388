// Finds the game's folder that a model on disk is in.
import { existsSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';

import { ofEveryGame } from '../core/tables.js';
import type { Folders } from './folders.js';
import { asStored } from './stored-names.js';

/** A game keeps its models under one of these, so the folder above one is the game's. */
const modelFolders = new Set(ofEveryGame('modelFolders'));
const innerFolders = ofEveryGame('innerFolders');
const rootFiles = ofEveryGame('rootFiles');
const mostLevelsUp = 10;

/** The game or mod folder that the models of an absolute `folder` are in, or else that one itself. */
export function rootOf(folder: string, folders: Folders): string {
  const root = nearestRoot(folder, folders);
  // An overlay is only a part of the folder that holds it.
  return /\.pk3dir$/i.test(root) ? dirname(root) : root;
}

function hasFile(folder: string, pattern: string, folders: Folders): boolean {
  if (!pattern.endsWith('*')) return existsSync(asStored(join(folder, pattern)));
  const start = pattern.slice(0, -1);
  return folders.list(folder).files.some((name) => name.toLowerCase().startsWith(start));
}

function nearestRoot(own: string, folders: Folders): string {
  let folder = own;
  for (let level = 0; level < mostLevelsUp && folder !== dirname(folder); level++) {
    if (rootFiles.some((file) => hasFile(folder, file, folders))) return folder;
    const path = folder.replaceAll(sep, '/').toLowerCase();
    const isNested = innerFolders.some((inner) => path.endsWith(`/${inner}`));
    if (modelFolders.has(basename(folder).toLowerCase()) && !isNested) return dirname(folder);
    folder = dirname(folder);
  }
  return own;
}
