// View parameters as command-line flags.
import { basename } from 'node:path';

import type { Viewer } from '../core/module.js';
import { checkIsFile, diskFile } from './disk.js';
import type { CliModule } from '../server/module.js';
import type { Opened, Opener } from './opener.js';
import { UsageError } from './terminal.js';

/** These name files, so the command line deals with them and the viewer never sees them. */
const sourceParameters = ['entry', 'palette', 'texture', 'attach'];

export type ViewFlags = Map<string, string>;

/** Takes "--camera front" and the like out of `args`, and leaves the rest for parseArgs(). */
export function takeViewFlags(
  core: CliModule,
  args: string[],
): { flags: ViewFlags; rest: string[] } {
  const flags: ViewFlags = new Map();
  const rest: string[] = [];
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, name = '', attached] = /^--([a-z]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const kind = sourceParameters.includes(name) ? 'value' : core.parameterKind(name);
    if (kind === '') {
      rest.push(arg, ...(arg === '--' ? queue.splice(0) : []));
      continue;
    }
    const standsAlone = kind === 'flag' && !['on', 'off'].includes(queue[0] ?? '');
    const value = attached ?? (standsAlone ? 'on' : queue.shift());
    if (value === undefined) throw new UsageError(`--${name} needs a value.`);
    flags.set(name, value);
  }
  return { flags, rest };
}

/** Opens the model at `location` in a viewer, as the flags ask. */
export async function showFile(
  viewer: Viewer,
  opener: Opener,
  location: string,
  flags: ViewFlags,
): Promise<Opened['archive']> {
  const { document, library, archive } = await opener.open(location, flags.get('entry'));
  try {
    viewer.show(document);
    for (const purpose of ['palette', 'texture'] as const) {
      const extra = flags.get(purpose);
      if (extra === undefined) continue;
      checkIsFile(extra);
      await library.applyAs(purpose, document, diskFile(extra, basename(extra)));
    }
    const attach = flags.get('attach');
    if (attach !== undefined) {
      const attachment = (await opener.open(attach)).document;
      document.attach(attachment);
      attachment.delete();
    }
    for (const [name, value] of flags)
      if (!sourceParameters.includes(name)) viewer.set(name, value);
    viewer.refresh();
    viewer.settle();
    return archive;
  } finally {
    document.delete();
  }
}
