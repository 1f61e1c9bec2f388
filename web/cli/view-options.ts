// View parameters as command-line flags.
import { basename } from 'node:path';

import type { Library } from '../core/library.js';
import type { ModelDocument, Viewer } from '../core/module.js';
import { rankOfCompanion } from '../core/parts.js';
import { viewKinds } from '../core/tables.js';
import { checkIsFile, diskFile } from './disk.js';
import type { Opened, Opener } from './opener.js';
import { UsageError } from './terminal.js';

/** These name files, so the command line deals with them and the viewer never sees them. */
const sourceParameters = ['entry', 'palette', 'texture', 'attach', 'companion'];
/** Between the values of --companion, which may be given many times. No path has one. */
const separator = '\0';

export type ViewFlags = Map<string, string>;

/** Takes "--camera front" and the like out of `args`, and leaves the rest for parseArgs(). */
export function takeViewFlags(args: string[]): { flags: ViewFlags; rest: string[] } {
  const flags: ViewFlags = new Map();
  const rest: string[] = [];
  const kinds = new Map(Object.entries(viewKinds()));
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, name = '', attached] = /^--([a-z]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const kind = sourceParameters.includes(name) ? 'text' : kinds.get(name);
    if (!kind) {
      rest.push(arg, ...(arg === '--' ? queue.splice(0) : []));
      continue;
    }
    const standsAlone =
      ['flag', 'switch'].includes(kind) && !['on', 'off'].includes(queue[0] ?? '');
    const value = attached ?? (standsAlone ? 'on' : queue.shift());
    if (value === undefined) throw new UsageError(`--${name} needs a value.`);
    const earlier = name === 'companion' ? flags.get(name) : undefined;
    flags.set(name, earlier === undefined ? value : earlier + separator + value);
  }
  return { flags, rest };
}

/** Gives a file to the first of some models that takes it. */
async function addCompanion(
  library: Library,
  [document, ...others]: ModelDocument[],
  location: string,
): Promise<void> {
  checkIsFile(location);
  await library
    .apply(document as ModelDocument, diskFile(location, basename(location)), 0)
    .catch(async (error: unknown) => {
      if (others.length === 0) throw error;
      await addCompanion(library, others, location);
    });
}

/** Opens the model at `location` in a viewer, as the flags ask. */
export async function showFile(
  viewer: Viewer,
  opener: Opener,
  location: string,
  flags: ViewFlags,
): Promise<Opened['archive']> {
  const { document, library, archive } = await opener.open(location, flags.get('entry'));
  const documents = [document];
  try {
    viewer.show(document);
    const attach = flags.get('attach');
    if (attach !== undefined) documents.push((await opener.open(attach)).document);
    // The other files say what an image is for.
    const companions = flags.get('companion')?.split(separator) ?? [];
    for (const companion of companions.sort((a, b) => rankOfCompanion(a) - rankOfCompanion(b)))
      await addCompanion(library, documents, companion);
    for (const purpose of ['palette', 'texture'] as const) {
      const extra = flags.get(purpose);
      if (extra === undefined) continue;
      checkIsFile(extra);
      await library.applyAs(purpose, document, diskFile(extra, basename(extra)));
    }
    if (documents[1]) document.attach(documents[1]);
    for (const [name, value] of flags)
      if (!sourceParameters.includes(name)) viewer.set(name, value);
    viewer.refresh();
    viewer.settle();
    return archive;
  } finally {
    for (const each of documents) each.delete();
  }
}
