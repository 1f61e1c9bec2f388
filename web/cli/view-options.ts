// View parameters as command-line flags.
import { basename } from 'node:path';

import { alone, type Choice, originalChoice } from '../core/job.js';
import type { ModelDocument, Viewer } from '../core/module.js';
import { viewKinds } from '../core/tables.js';
import { checkIsFile, diskFile } from './disk.js';
import type { Opened, Opener } from './opener.js';
import { UsageError } from './terminal.js';

/** These name files, so the command line deals with them and the viewer never sees them. */
const sourceParameters = ['entry', 'palette', 'texture', 'attach', 'wear', 'compare', 'companion'];
/** Between the values of --companion or --wear, which may be given many times. No path has one. */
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
    const earlier = name === 'companion' || name === 'wear' ? flags.get(name) : undefined;
    flags.set(name, earlier === undefined ? value : earlier + separator + value);
  }
  return { flags, rest };
}

/** Where the files are that --companion and --palette name. */
export const locationsIn = (flags: ViewFlags): string[] =>
  ['companion', 'palette'].flatMap((name) => flags.get(name)?.split(separator) ?? []);

/** The files that the flags give a model, and the folders and archives in which it may find more. */
export async function filesOf(flags: ViewFlags, opener: Opener): Promise<[Choice[], string[]]> {
  const supplies: string[] = [];
  const attach = flags.get('attach');
  const offers = attach === undefined ? [] : [await opener.forHeld.asHeld(attach)];
  let wearer = opener.forHeld;
  for (const location of flags.get('wear')?.split(separator) ?? []) {
    wearer = wearer.forHeld;
    offers.push({ ...(await wearer.asHeld(location)), role: 'wear' });
  }
  const compare = flags.get('compare');
  if (compare === 'original') offers.push(originalChoice());
  else if (compare !== undefined)
    offers.push({ ...(await wearer.forHeld.asHeld(compare)), role: 'compare' });
  const roles = { companion: 'added', palette: 'palette', texture: 'texture' } as const;
  for (const [name, role] of Object.entries(roles)) {
    for (const location of flags.get(name)?.split(separator) ?? []) {
      if (role === 'added' && (await opener.holdsFiles(location))) {
        supplies.push(location);
        continue;
      }
      checkIsFile(location);
      offers.push({ role, ...alone(diskFile(location, basename(location).normalize())) });
    }
  }
  return [offers, supplies];
}

/** Opens the model at `location` in a viewer, as the flags ask. */
export async function showFile(
  viewer: Viewer,
  opener: Opener,
  location: string,
  flags: ViewFlags,
): Promise<Opened['archive']> {
  const [offers, supplies] = await filesOf(flags, opener);
  const { document, archive } = await opener.open(location, flags.get('entry'), offers, supplies);
  showAsAsked(viewer, document, flags);
  document.delete();
  return archive;
}

export function showAsAsked(viewer: Viewer, document: ModelDocument, flags: ViewFlags): void {
  viewer.show(document);
  for (const [name, value] of flags) if (!sourceParameters.includes(name)) viewer.set(name, value);
  viewer.settle();
}
