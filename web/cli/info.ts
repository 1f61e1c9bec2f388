import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError } from '../core/errors.js';
import type { Diagnostic, ModelInfo } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { loadModule } from '../server/module.js';
import { runBatch, type Task } from './batch.js';
import { Collection, type Selection, selectionOf, selectionOptions } from './collection.js';
import { isFolder } from './disk.js';
import { Opener } from './opener.js';
import { print, printError, UsageError } from './terminal.js';
import { showFile, takeViewFlags, type ViewFlags } from './view-options.js';

interface Description {
  info: ModelInfo;
  facts: [string, string][];
}

/** Where a model is, as the JSON says it. */
interface Whereabouts {
  file: string;
  entry?: string | undefined;
  entries?: string[] | undefined;
}

export const infoTask: Task<undefined, Description> = {
  name: 'info',
  run: ({ core, viewer }) => ({ info: infoOf(viewer) as ModelInfo, facts: core.facts(viewer) }),
};

function printInWords({ file, entry, entries }: Whereabouts, { info, facts }: Description): void {
  const rows = [
    ...(entries ?? (entry === undefined ? [] : [entry])).map((path) => [
      path === entry ? 'Entry' : 'Also has',
      path,
    ]),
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

class Printer {
  exitCode = 0;

  constructor(private readonly asJson: boolean | undefined) {}

  describe(where: Whereabouts, description: Description): void {
    if (this.asJson) print(JSON.stringify({ ...where, ...description.info }));
    else printInWords(where, description);
  }

  refuse(where: Whereabouts, error: Diagnostic): void {
    if (this.asJson) print(JSON.stringify({ ...where, error }));
    else printError(error.message);
    this.exitCode = 1;
  }
}

async function describeOne(
  printer: Printer,
  opener: Opener,
  file: string,
  flags: ViewFlags,
): Promise<void> {
  await opener.recover();
  const { core } = opener;
  // A viewer that still had the last model would keep its memory from this one.
  const viewer = new core.Viewer();
  try {
    const archive = await showFile(viewer, opener, file, flags);
    const where = { file, entry: archive?.entry, entries: archive && [...archive.models.keys()] };
    printer.describe(where, { info: infoOf(viewer) as ModelInfo, facts: core.facts(viewer) });
  } finally {
    viewer.delete();
  }
}

async function describeAll(printer: Printer, selection: Selection): Promise<void> {
  const { input } = selection;
  const collection = await Collection.of(selection);
  const { models, listing } = collection;
  for (const problem of listing.problems) printer.refuse({ file: input }, problem);
  const isInFolder = isFolder(input);
  await runBatch(collection, infoTask, undefined, (result, index) => {
    const { archive, entry } = models[index]?.[1] ?? {};
    const where = isInFolder
      ? { file: join(input, archive ? listing.inside(archive) : result.inside), entry }
      : { file: input, entry: archive && result.inside };
    if ('error' in result) printer.refuse(where, result.error);
    else printer.describe(where, result.value);
  });
}

export async function info(args: string[]): Promise<number> {
  const { flags, rest } = takeViewFlags(args);
  const { values, positionals: inputs } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: { json: { type: 'boolean' }, ...selectionOptions },
  });
  if (inputs.length === 0) throw new UsageError('info needs at least one file.');

  const opener = new Opener(await loadModule(), values.isolated);
  const printer = new Printer(values.json);
  for (const input of inputs) {
    const selection = selectionOf(input, values, flags);
    await (
      selection ? describeAll(printer, selection) : describeOne(printer, opener, input, flags)
    ).catch((thrown: unknown) => {
      printer.refuse({ file: input }, describeError(thrown, input));
    });
  }
  return printer.exitCode;
}
