import { parseArgs } from 'node:util';

import { describeError } from '../core/errors.js';
import type { ModelInfo } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { loadModule } from '../server/module.js';
import { type Opened, Opener } from './opener.js';
import { print, printError, UsageError } from './terminal.js';
import { showFile, takeViewFlags } from './view-options.js';

function archiveFacts(archive: Opened['archive']): [string, string][] {
  return [...(archive?.models.keys() ?? [])].map((path) => [
    path === archive?.entry ? 'Entry' : 'Also has',
    path,
  ]);
}

function printInWords(file: string, info: ModelInfo, facts: [string, string][]): void {
  const rows = [
    ...facts,
    ...info.clips.map(({ name, first, count, missing }) => [
      'Clip',
      `${name} (${count > 1 ? `poses ${first}–${first + count - 1}` : `pose ${first}`}${missing ? ', missing' : ''})`,
    ]),
    ...info.warnings.map(({ message }) => ['Warning', message]),
  ];
  print(file);
  for (const [label = '', text = ''] of rows) print(`  ${label.padEnd(16)} ${text}`);
}

export async function info(args: string[]): Promise<number> {
  const { flags, rest } = takeViewFlags(args);
  const { values, positionals: files } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: { isolated: { type: 'boolean' }, json: { type: 'boolean' } },
  });
  if (files.length === 0) throw new UsageError('info needs at least one file.');

  const opener = new Opener(await loadModule(), values.isolated);
  let exitCode = 0;
  for (const file of files) {
    await opener.recover();
    const { core } = opener;
    // A viewer that still had the last model would keep its memory from this one.
    const viewer = new core.Viewer();
    try {
      const archive = await showFile(viewer, opener, file, flags);
      const model = infoOf(viewer) as ModelInfo;
      const entries = archive && [...archive.models.keys()];
      if (values.json) print(JSON.stringify({ file, entry: archive?.entry, entries, ...model }));
      else printInWords(file, model, [...archiveFacts(archive), ...core.facts(viewer)]);
    } catch (thrown) {
      const error = describeError(thrown, file);
      if (values.json) print(JSON.stringify({ file, error }));
      else printError(error.message);
      exitCode = 1;
    }
    viewer.delete();
  }
  return exitCode;
}
