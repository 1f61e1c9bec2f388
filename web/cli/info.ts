import { parseArgs } from 'node:util';

import { describeError } from '../core/errors.js';
import type { ModelInfo } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { loadModule } from './module.js';
import { Opener } from './opener.js';
import { print, printError, UsageError } from './terminal.js';

function printInWords(file: string, info: ModelInfo, facts: [string, string][]): void {
  const rows = [
    ...facts,
    ...info.clips.map(({ name, first, count }) => [
      'Clip',
      `${name} (${count > 1 ? `poses ${first}–${first + count - 1}` : `pose ${first}`})`,
    ]),
    ...info.warnings.map(({ message }) => ['Warning', message]),
  ];
  print(file);
  for (const [label = '', text = ''] of rows) print(`  ${label.padEnd(11)} ${text}`);
}

export async function info(args: string[]): Promise<number> {
  const { values, positionals: files } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: 'boolean' } },
  });
  if (files.length === 0) throw new UsageError('info needs at least one file.');

  const core = await loadModule();
  const opener = new Opener(core);
  const viewer = new core.Viewer();
  let exitCode = 0;
  for (const file of files) {
    try {
      const document = await opener.open(file);
      viewer.show(document);
      document.delete();
      const model = infoOf(viewer) as ModelInfo;
      if (values.json) print(JSON.stringify({ file, ...model }));
      else printInWords(file, model, core.facts(viewer));
    } catch (thrown) {
      const error = describeError(thrown, file);
      if (values.json) print(JSON.stringify({ file, error }));
      else printError(error.message);
      exitCode = 1;
    }
  }
  return exitCode;
}
