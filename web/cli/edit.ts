// `edit`: a model in, and the same model out with other skins or flags.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';

import type { EditedFile, Edits } from '../core/edit-types.js';
import { applyEdits } from '../core/edits.js';
import { describeError, ViewerError } from '../core/errors.js';
import type { SourceFile } from '../core/source-file.js';
import { loadModule } from '../server/module.js';
import { checkIsFile, diskFile, kindOf } from './disk.js';
import { Opener } from './opener.js';
import { causeOf, printError, UsageError } from './terminal.js';
import { filesOf, locationsIn, takeViewFlags } from './view-options.js';
import { writeFiles } from './write-files.js';

const many = { type: 'string', multiple: true, default: [] as string[] } as const;
const options = {
  output: { type: 'string', short: 'o' },
  isolated: { type: 'boolean' },
  replace: many,
  'add-skin': many,
  'remove-skin': many,
  flags: many,
  'texture-flags': many,
  'remove-fullbrights': { type: 'boolean' },
  allow: many,
  dither: { type: 'boolean' },
  'keep-indices': { type: 'boolean' },
  'keep-player-colours': { type: 'boolean' },
  'skin-size': { type: 'string' },
} as const;
/** The other flags that name files, and the view's, change nothing that is saved. */
const openingFlags = ['entry', 'palette', 'companion', 'game'];

/** parseArgs() would take the value of "--flags -rocket" for another option. */
function attachFlags(args: string[]): string[] {
  return args.flatMap((arg, i) => {
    if (args[i - 1] === '--flags') return [];
    return arg === '--flags' && i + 1 < args.length ? `--flags=${args[i + 1] ?? ''}` : arg;
  });
}

function pairOf(flag: string, text: string, form: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name || !value) throw new UsageError(`--${flag} takes ${form}, not "${text}".`);
  return [name, value];
}

function readArguments(args: string[]): {
  file: string;
  output: string;
  isolated: boolean | undefined;
  edits: Edits<string>;
} {
  const { values, positionals } = parseArgs({
    args: attachFlags(args),
    allowPositionals: true,
    options,
  });
  const [file, ...others] = positionals;
  const { output, isolated } = values;
  if (file === undefined || others.length > 0 || !output)
    throw new UsageError('edit needs one file, and -o with another to write.');
  const odd = values['remove-skin'].find((text) => !/^\d{1,9}$/.test(text));
  if (odd !== undefined) throw new UsageError(`--remove-skin takes a number, not "${odd}".`);
  const textureFlags = new Map<string, string>();
  for (const text of values['texture-flags']) {
    const [name, flags] = pairOf('texture-flags', text, 'NAME=FLAGS');
    textureFlags.set(name, `${textureFlags.get(name) ?? ''},${flags}`);
  }
  const edits = {
    replace: Object.fromEntries(
      values.replace.map((text) => pairOf('replace', text, 'SKIN_OR_TEXTURE=IMAGE')),
    ),
    addSkin: values['add-skin'],
    removeSkin: values['remove-skin'].map(Number),
    flags: values.flags.join(),
    textureFlags: Object.fromEntries(textureFlags),
    removeFullbrights: values['remove-fullbrights'],
    allow: values.allow,
    dither: values.dither,
    keepIndices: values['keep-indices'],
    keepPlayerColours: values['keep-player-colours'],
    skinSize: values['skin-size'] as Edits<string>['skinSize'],
    name: basename(output),
  };
  return { file, output, isolated, edits };
}

/** It sees through links, and through a disk that ignores case. */
function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((each) =>
    statSync(each, { throwIfNoEntry: false, bigint: true }),
  );
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** Where each file goes. A part that is there already, as it should be, is left alone. */
function placesFor([model, ...parts]: EditedFile[], output: string): [string, Uint8Array][] {
  const isThere = ([location, data]: [string, Uint8Array]): boolean =>
    kindOf(location) === 'file' && readFileSync(location).equals(data);
  return [
    [output, (model as EditedFile).data],
    ...parts
      .map(({ name, data }): [string, Uint8Array] => [join(dirname(output), name), data])
      .filter((each) => !isThere(each)),
  ];
}

export async function edit(args: string[]): Promise<number> {
  const core = await loadModule();
  const { flags, rest } = takeViewFlags(args);
  const idle = [...flags.keys()].find((name) => !openingFlags.includes(name));
  if (idle) throw new UsageError(`edit has no use for --${idle}.`);
  const { file, output, isolated, edits } = readArguments(rest);
  const images: string[] = [];
  const toSource = (location: string): SourceFile => {
    checkIsFile(location);
    images.push(location);
    return diskFile(location, basename(location));
  };

  let places: [string, Uint8Array][];
  try {
    const opener = new Opener(core, isolated, true);
    const [choices, supplies] = await filesOf(flags, opener);
    const opened = await opener.open(file, flags.get('entry'), choices, supplies);
    opened.document.delete();
    const { files, warnings } = await applyEdits(
      core,
      { ...opened, choices },
      { ...edits, game: flags.get('game') },
      toSource,
    );
    places = placesFor(files, output);
    // Naming the model itself lets its parts be written over too, but never an archive or an image.
    const isInPlace = !opened.archive && !/\.bz2$/i.test(file) && isSameFile(file, output);
    const parts = files.map(({ storedName }) => join(dirname(file), storedName));
    const kept = [...images, ...(isInPlace ? [] : [file, ...parts, ...locationsIn(flags)])];
    const [lost] =
      places.find(([location]) => kept.some((each) => isSameFile(each, location))) ?? [];
    if (lost !== undefined)
      throw new ViewerError({
        code: 'bad-edit',
        message: `${lost} is one of the files that were read, so nothing was written. Give -o another name or folder.`,
      });
    // Beside an earlier output, a part is that one's. Beside none, it is a stranger.
    const [other] =
      kindOf(output) === 'other'
        ? (places.find(([location]) => kindOf(location) !== 'other') ?? [])
        : [];
    if (other !== undefined)
      throw new ViewerError({
        code: 'bad-edit',
        message: `${other} is in the way of one of the model's files, so nothing was written. Give -o another name or folder.`,
      });
    for (const { message } of warnings) printError(`Warning: ${message}`);
  } catch (error) {
    printError(describeError(error, file).message);
    return 1;
  }
  try {
    writeFiles(places);
    return 0;
  } catch (error) {
    printError(`${output} could not be written: ${causeOf(error)}`);
    return 1;
  }
}
