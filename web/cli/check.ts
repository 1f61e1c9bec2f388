import { parseArgs } from 'node:util';

import { describeError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';
import type { ModelDocument } from '../core/module.js';
import { loadModule } from '../server/module.js';
import { Opener } from './opener.js';
import { print, printError, UsageError } from './terminal.js';

interface Verdict {
  engine: string;
  name: string;
  pass: boolean;
  rules: { rule: string; value: string; limit: string; pass: boolean }[];
}

interface Report {
  engines: Verdict[];
  notes: Diagnostic[];
}

function parseEngine(text: string, engineNames: string[]): string {
  const name = text
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/ii$/, '2');
  if (engineNames.includes(name)) return name;
  throw new UsageError(`--engine takes ${engineNames.join(', ')}, not "${text}".`);
}

function outcomeOf({ pass, rules }: Verdict): string {
  if (pass) return 'pass';
  if (!rules[0]?.pass) return 'reads another format';
  const failures = rules
    .filter((rule) => !rule.pass)
    .map(({ rule, value, limit }) => `${rule}: ${value} (must be ${limit})`);
  return `FAIL  ${failures.join('; ')}`;
}

function printInWords(file: string, { engines, notes }: Report): void {
  print(file);
  for (const verdict of engines) print(`  ${verdict.name.padEnd(11)} ${outcomeOf(verdict)}`);
  for (const { message } of notes) print(`  ${'Note'.padEnd(11)} ${message}`);
}

export async function check(args: string[]): Promise<number> {
  const { values, positionals: files } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: { type: 'boolean' },
      engine: { type: 'string', multiple: true },
      entry: { type: 'string' },
    },
  });
  if (files.length === 0) throw new UsageError('check needs at least one file.');
  const core = await loadModule();
  const wanted = values.engine
    ?.flatMap((text) => text.split(','))
    .map((text) => parseEngine(text, core.engineCodes()));

  let exitCode = 0;
  const judge = (file: string, entry: string | undefined, document: ModelDocument): void => {
    const report = JSON.parse(core.checkJson(document)) as Report;
    document.delete();
    report.engines = report.engines.filter(({ engine }) => wanted?.includes(engine) ?? true);
    // No model loads in both Quake and Quake II, so with none named, any one will do.
    const pass = wanted
      ? report.engines.every((each) => each.pass)
      : report.engines.some((each) => each.pass);
    if (values.json) print(JSON.stringify({ file, entry, pass, ...report }));
    else printInWords(entry === undefined ? file : `${file}: ${entry}`, report);
    if (!pass) exitCode = 1;
  };
  const refuse = (file: string, entry: string | undefined, thrown: unknown): void => {
    const error = describeError(thrown, file);
    if (values.json) print(JSON.stringify({ file, entry, pass: false, error }));
    else printError(error.message);
    exitCode = 1;
  };

  // The engine is asked about the file as it is, and not as replacement skins would make it.
  const opener = new Opener(core, true);
  for (const file of files) {
    try {
      const { document, library, archive } = await opener.open(file, values.entry);
      if (!archive || values.entry !== undefined) {
        judge(file, archive?.entry, document);
        continue;
      }
      document.delete();
      for (const [entry, model] of archive.models) {
        await library.open([model]).then(
          (opened) => {
            judge(file, entry, opened.document);
          },
          (thrown: unknown) => {
            refuse(file, entry, thrown);
          },
        );
      }
    } catch (thrown) {
      refuse(file, values.entry, thrown);
    }
  }
  return exitCode;
}
