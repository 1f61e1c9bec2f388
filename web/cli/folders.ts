// Makes a folder on disk look like one that was dropped on the page.
import { readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

import { ViewerError } from '../core/errors.js';
import { accentJoiner } from '../core/source-file.js';
import type { CliModule } from '../server/module.js';
import { type DiskFile, diskFile, kindOf } from './disk.js';
import { asStored, asText, fromStored } from './stored-names.js';

interface Listing {
  files: string[];
  folders: string[];
  /** Gives one of those names as it goes into a path. */
  spell: (name: string) => string;
  /** The folder's own location, through any links. */
  real: string;
  /** Why it could not be listed. */
  failure?: unknown;
}

/** A folder may be known by its own name and by a link's. More than that is a maze. */
const mostVisits = 2;

function readListing(folder: string): Listing {
  const names = { file: [] as string[], folder: [] as string[], other: [] as string[] };
  try {
    const stored = asStored(folder);
    for (const entry of readdirSync(stored, { withFileTypes: true, encoding: 'buffer' })) {
      const name = fromStored(entry.name);
      const known = entry.isFile() ? 'file' : entry.isDirectory() && 'folder';
      names[known || kindOf(join(folder, name))].push(name);
    }
    const joined = accentJoiner([...names.file, ...names.folder]);
    return {
      files: names.file,
      folders: names.folder,
      spell: (name) => asText(joined(name)),
      real: realpathSync.native(stored, 'latin1'),
    };
  } catch (failure) {
    return { files: [], folders: [], spell: asText, real: folder, failure };
  }
}

/** Lists each folder once, however many models look in it. */
export class Folders {
  private readonly listings = new Map<string, Listing>();
  private readonly byLowerCase = new Map<string, Map<string, string[]>>();

  list(folder: string): Listing {
    const listing = this.listings.get(folder) ?? readListing(folder);
    this.listings.set(folder, listing);
    return listing;
  }

  /** The locations of the folders in `folder` that have this name, in any case. */
  named(folder: string, name: string): string[] {
    let index = this.byLowerCase.get(folder);
    if (!index) {
      this.byLowerCase.set(folder, (index = new Map<string, string[]>()));
      const { folders, spell } = this.list(folder);
      for (const each of folders) {
        const key = spell(each).toLowerCase();
        index.set(key, [...(index.get(key) ?? []), join(folder, each)]);
      }
    }
    return index.get(name.toLowerCase()) ?? [];
  }

  /** The path by which `location` is known under `root`, whose own name is kept. Both are absolute. */
  pathOf(root: string, location: string): string {
    const name = basename(location);
    if (location === root) return asText(name).normalize();
    const folder = dirname(location);
    const spelt = name === name.normalize() ? asText(name) : this.list(folder).spell(name);
    return [this.pathOf(root, folder), spelt].filter(Boolean).join('/');
  }

  /** The files that are directly in `folder`. */
  filesIn(root: string, folder: string): DiskFile[] {
    const { files, spell } = this.list(folder);
    const start = this.pathOf(root, folder).replace(/.$/s, '$&/');
    return files.map((name) => diskFile(join(folder, name), start + spell(name)));
  }

  /** The rest of the VPK set whose directory is at `path`, in `folder`. They count as that one file. */
  partsOfSet(core: CliModule, path: string, root: string, folder: string): DiskFile[] {
    if (!/_dir\.vpk$/i.test(path)) return [];
    return this.filesIn(root, folder).filter(
      (each) => core.directoryOfPart(each.path).toLowerCase() === path.toLowerCase(),
    );
  }

  /** `starts` and the folders under them, nearest first. Links are followed, but not in a circle. */
  *walk(...starts: string[]): Generator<string> {
    const visits = new Map<string, number>();
    // For each folder, the real paths of those that it was reached through.
    const queue = new Map<string, string[]>(starts.map((folder) => [folder, []]));
    for (const [folder, through] of queue) {
      const { real, folders } = this.list(folder);
      const leadsBack = through.some((each) => join(each, sep).startsWith(join(real, sep)));
      if (leadsBack || visits.get(real) === mostVisits) continue;
      visits.set(real, (visits.get(real) ?? 0) + 1);
      yield folder;
      for (const name of folders) {
        if (!name.startsWith('.') && name !== 'node_modules')
          queue.set(join(folder, name), [...through, real]);
      }
    }
  }

  /** For a folder that the user named, where leaving any file out in silence would give a wrong answer. */
  allUnder(
    given: string,
    most: number,
    root = resolve(given),
  ): { files: DiskFile[]; unreadable: Map<string, unknown> } {
    const files: DiskFile[] = [];
    const unreadable = new Map<string, unknown>();
    let folderCount = 0;
    for (const folder of this.walk(resolve(given))) {
      const { failure, folders } = this.list(folder);
      if (failure) unreadable.set(folder, failure);
      for (const file of this.filesIn(root, folder)) files.push(file);
      if (Math.max(files.length, (folderCount += folders.length)) >= most) {
        const message = `${given} has more than ${most.toLocaleString('en')} files.`;
        throw new ViewerError({ code: 'too-large', message });
      }
    }
    return { files, unreadable };
  }
}
