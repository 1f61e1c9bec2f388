import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';

import { unpackedForm } from '../core/bz2-file.js';
import { describeError, ViewerError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';
import type { ModelDocument } from '../core/module.js';
import { loadModule } from '../server/module.js';
import { diskFile, isFolder } from './disk.js';
import { Opener } from './opener.js';
import { asText } from './stored-names.js';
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
  const short =
    ['xash', 'sven'].includes(name) && engineNames.find((each) => each.startsWith(name));
  if (short) return short;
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

function printInWords(file: string, engines: Verdict[], notes: Diagnostic[]): void {
  print(file);
  for (const verdict of engines) print(`  ${verdict.name.padEnd(11)} ${outcomeOf(verdict)}`);
  for (const { message } of notes) print(`  ${'Note'.padEnd(11)} ${message}`);
}

/** Prints what is found about each model, and keeps count. */
class Findings {
  private readonly counts = { passed: 0, failed: 0, 'with no rules': 0, unreadable: 0 };
  private notes = 0;

  constructor(
    private readonly opener: Opener,
    private readonly wanted: string[] | undefined,
    private readonly asJson: boolean,
  ) {}

  get areClean(): boolean {
    return this.counts.failed + this.counts.unreadable === 0;
  }

  get summary(): string {
    const counts = Object.entries(this.counts).filter(([, count]) => count > 0);
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    const outcomes = counts.map(([outcome, count]) => `${count} ${outcome}`).join(', ');
    const notes = this.notes > 0 ? ` ${this.notes} note${this.notes === 1 ? '' : 's'}.` : '';
    return `Checked ${total} model${total === 1 ? '' : 's'}: ${outcomes}.${notes}`;
  }

  /** Takes over the document. */
  judge(file: string, entry: string | undefined, document: ModelDocument): void {
    const { wanted } = this;
    const report = JSON.parse(
      this.opener.core.checkJson(document, wanted?.join(' ') ?? ''),
    ) as Report;
    document.delete();
    report.engines = report.engines.filter(({ engine }) => wanted?.includes(engine) ?? true);
    // Some engines read more formats than there are rules for here.
    const unknown = wanted?.filter((code) => report.engines.every(({ engine }) => engine !== code));
    for (const code of unknown ?? [])
      report.notes.push({
        code: 'no-rules',
        message: `There are no rules here for this format in ${code}.`,
      });
    const isJudged = wanted
      ? unknown?.length === 0 || report.engines.some((each) => !each.pass)
      : report.notes.every(({ code }) => code !== 'no-rules');
    // No model loads in both Quake and Quake II, so with none named, any one will do.
    const pass = wanted
      ? report.engines.every((each) => each.pass)
      : !isJudged || report.engines.some((each) => each.pass);
    // Most engines read another format, which is news only to someone who named one.
    const worthSaying = report.engines.filter(({ rules }) => wanted ?? rules[0]?.pass);
    if (this.asJson) print(JSON.stringify({ file, entry, pass, ...report }));
    else printInWords(entry === undefined ? file : `${file}: ${entry}`, worthSaying, report.notes);
    this.counts[!isJudged ? 'with no rules' : pass ? 'passed' : 'failed']++;
    this.notes += report.notes.filter(({ code }) => code !== 'no-rules').length;
  }

  refuse(file: string, entry: string | undefined, thrown: unknown): void {
    const error = describeError(thrown, file);
    if (this.asJson) print(JSON.stringify({ file, entry, pass: false, error }));
    else printError(error.message);
    this.counts.unreadable++;
  }
}

/** One model, or all of an archive's unless `entry` names one. */
async function checkFile(
  findings: Findings,
  opener: Opener,
  file: string,
  entry: string | undefined,
): Promise<void> {
  await opener.recover();
  const { core } = opener;
  const { document, library, archive } = await opener.open(file, entry);
  if (!archive || entry !== undefined) {
    findings.judge(file, archive?.entry, document);
    return;
  }
  document.delete();
  for (const [inside, model] of archive.models) {
    try {
      // The library goes with its module, so after an abort each model is opened anew.
      if (core.aborted.aborted) await checkFile(findings, opener, file, inside);
      else findings.judge(file, inside, (await library.open([model], { asStored: true })).document);
    } catch (thrown) {
      findings.refuse(file, inside, thrown);
    }
  }
}

async function checkFolder(findings: Findings, opener: Opener, folder: string): Promise<void> {
  const { files, unreadable } = opener.folders.allUnder(folder, opener.core.mostFiles);
  const asGiven = (location: string): string => join(folder, relative(folder, location));
  for (const [location, cause] of unreadable) findings.refuse(asGiven(location), undefined, cause);
  let isEmpty = unreadable.size === 0;
  const names = files.map(({ location }) => asGiven(location));
  const present = new Set(names.map((file) => asText(file).toLowerCase()));
  for (const file of names.sort()) {
    const path = asText(file);
    const kind = opener.core.kindByName(path);
    if (kind === '' || kind === 'companion') continue;
    // A VPK's part is checked with its directory, and a ".bz2" gives way to the file that it stands for.
    const plain = unpackedForm(diskFile(file, path));
    const other = plain.path === path ? opener.core.directoryOfPart(path) : plain.path;
    if (present.has(other.toLowerCase())) continue;
    try {
      const start = await plain.read(0, opener.core.bytesToList(plain.path));
      if (!opener.core.isListed(plain.path, start)) continue;
      await checkFile(findings, opener, file, undefined);
    } catch (thrown) {
      // A mod has archives of maps and sounds too.
      if (kind !== 'model' && describeError(thrown, file).code === 'no-model') continue;
      findings.refuse(file, undefined, thrown);
    }
    isEmpty = false;
  }
  if (isEmpty) throw new ViewerError({ code: 'no-model', message: `${folder} has no models.` });
}

export async function check(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: { type: 'boolean', default: false },
      engine: { type: 'string', multiple: true },
      entry: { type: 'string' },
      isolated: { type: 'boolean' },
    },
  });
  if (inputs.length === 0) throw new UsageError('check needs at least one file or folder.');
  if (values.entry !== undefined && inputs.some(isFolder))
    throw new UsageError('--entry is for an archive, not a folder.');
  const core = await loadModule();
  const wanted = values.engine
    ?.flatMap((text) => text.split(','))
    .map((text) => parseEngine(text, core.engineCodes()));

  // The engine is asked about the file as it is, and not as replacement skins would make it.
  const opener = new Opener(core, values.isolated, true);
  const findings = new Findings(opener, wanted, values.json);
  for (const input of inputs) {
    await (
      isFolder(input)
        ? checkFolder(findings, opener, input)
        : checkFile(findings, opener, input, values.entry)
    ).catch((thrown: unknown) => {
      findings.refuse(input, values.entry, thrown);
    });
  }
  // Every line of JSON is about one model, so there the summary goes apart.
  if (!values.json) print(findings.summary);
  else if (inputs.some(isFolder)) printError(findings.summary);
  return findings.areClean ? 0 : 1;
}
