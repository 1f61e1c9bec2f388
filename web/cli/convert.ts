// `thumb` and `convert`: a model in, or a folder of them, and a picture or another format out.
import { mkdirSync } from 'node:fs';
import { dirname, extname, join, relative } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError, ViewerError } from '../core/errors.js';
import { partsOf } from '../core/parts.js';
import { loadModule } from '../server/module.js';
import { FatalError, runBatch, type Task } from './batch.js';
import { Collection, type Selection, selectionOf, selectionOptions } from './collection.js';
import { Opener } from './opener.js';
import {
  isFolderKind,
  makeOutput,
  type OutputKind,
  outputPaths,
  type OutputSettings,
} from './outputs.js';
import { causeOf, print, printError, reportSlowWork, UsageError } from './terminal.js';
import { showFile, takeViewFlags, type ViewFlags } from './view-options.js';
import { writeFiles } from './write-files.js';

/** As kLargestPicture in src/raster/rasteriser.h. */
const largestSide = 4096;

/** A PNG with one of these extensions would pass for something that it is not. */
const otherFormats = /^(jpe?g|webp|avif|gif|bmp|tga|pcx|tiff?|svg|glb|gltf|obj)$/i;

function parseSize(text: string): { width: number; height: number } {
  const [, first, second = first] = /^(\d+)(?:x(\d+))?$/.exec(text) ?? [];
  const size = { width: Number(first), height: Number(second) };
  if (Object.values(size).every((side) => side >= 1 && side <= largestSide)) return size;
  throw new UsageError(`--size takes N or WIDTHxHEIGHT, from 1 to ${largestSide}, not "${text}".`);
}

const options = {
  output: { type: 'string', short: 'o' },
  size: { type: 'string', default: '512' },
  image: { type: 'string' },
  to: { type: 'string' },
  scale: { type: 'string' },
  'one-clip': { type: 'boolean' },
  turntable: { type: 'boolean', default: false },
  ...selectionOptions,
} as const;
type Values = ReturnType<typeof parseArgs<{ options: typeof options }>>['values'];

function kindOf(extension: string, { image, 'one-clip': isOneClip }: Values): OutputKind {
  if (image === 'textures' && (extension === 'png' || extension === 'bmp'))
    return extension === 'png' ? 'textures' : 'textures-bmp';
  const kind = (['glb', 'obj', 'gif', 'apng', 'png'] as const).find((each) => each === extension);
  if (!kind)
    throw new UsageError(
      `convert writes .glb, .obj, .gif, .apng and .png, not "${extension && `.${extension}`}".`,
    );
  if (isOneClip && kind !== 'glb') throw new UsageError('--one-clip is for a glTF.');
  if (image === undefined) return isOneClip ? 'glb-clip' : kind;
  if (kind === 'png' && (image === 'skin' || image === 'skins' || image === 'uv')) return image;
  throw new UsageError('--image takes skin, skins or uv for a PNG, and textures for a folder.');
}

function settingsOf(extension: string, values: Values): OutputSettings {
  const { turntable } = values;
  const kind = kindOf(extension, values);
  if (turntable && kind !== 'gif' && kind !== 'apng')
    throw new UsageError('--turntable is for a GIF or an APNG.');
  const scale = Number(values.scale ?? 1);
  if (!(scale >= 1e-6 && scale <= 1e6))
    throw new UsageError(
      `--scale takes a number from 0.000001 to 1000000, not "${values.scale ?? ''}".`,
    );
  if (values.scale !== undefined && !/^(glb|obj)/.test(kind))
    throw new UsageError('--scale is for a glTF or an OBJ. For a picture, use --span or --size.');
  return { kind, turntable, scale, ...parseSize(values.size) };
}

const cannotWrite = (output: string, error: unknown): string =>
  error instanceof ViewerError
    ? error.message
    : `${output} could not be written: ${causeOf(error)}`;

async function convertOne(
  opener: Opener,
  file: string,
  flags: ViewFlags,
  settings: OutputSettings,
  output: string,
): Promise<number> {
  const viewer = new opener.core.Viewer();
  try {
    await showFile(viewer, opener, file, flags);
  } catch (error) {
    printError(describeError(error, file).message);
    return 1;
  }
  const warn = (message: string): void => {
    printError(`Warning: ${message}`);
  };
  try {
    writeFiles(
      await makeOutput(opener.core, viewer, settings, output, { report: reportSlowWork(), warn }),
    );
    return 0;
  } catch (error) {
    printError(cannotWrite(output, error));
    return 1;
  }
}

/** Gives the model's warnings. */
export const convertTask: Task<OutputSettings & { input: string; outputs: string[] }, string[]> = {
  name: 'convert',
  async run({ core, viewer, document, inside }, settings, index) {
    const warnings: string[] = [];
    const output = settings.outputs[index] ?? '';
    const files = await makeOutput(core, viewer, settings, output, {
      warn: (message) => warnings.push(message),
    });
    // A picture that is written beside its model may have the name of that model's skin.
    const own = partsOf(document).map(({ file }) => `/${file.path}`);
    for (const [location] of files) {
      const place = relative(settings.input, location).replaceAll('\\', '/');
      if (own.some((path) => path.endsWith(`/${place}`)))
        throw new ViewerError({
          code: 'invalid',
          message: `${location} is one of the files of ${inside}, so it was left as it is. Give -o another folder.`,
        });
    }
    try {
      mkdirSync(dirname(output), { recursive: true });
      writeFiles(files);
    } catch (error) {
      const isOfOneName = /ENAMETOOLONG|EISDIR|EEXIST|EILSEQ/.test(causeOf(error));
      const message = cannotWrite(output, error);
      throw isOfOneName
        ? new ViewerError({ code: 'unreadable', message })
        : new FatalError(message);
    }
    return warnings;
  },
};

async function convertAll(
  selection: Selection,
  settings: OutputSettings,
  extension: string,
  folder: string,
): Promise<number> {
  const collection = await Collection.of(selection);
  const { models, listing } = collection;
  for (const { message } of listing.problems) printError(`Skipped: ${message}`);
  const ending = isFolderKind(settings.kind) ? '' : `.${extension}`;
  const outputs = outputPaths(
    models.map(([inside]) => inside),
    ending,
  ).map((path) => join(folder, path));
  let written = 0;
  await runBatch(
    collection,
    convertTask,
    { ...settings, input: selection.input, outputs },
    (result) => {
      if ('error' in result) printError(`Skipped ${result.inside}: ${result.error.message}`);
      else
        for (const message of result.value) printError(`Warning for ${result.inside}: ${message}`);
      written += 'error' in result ? 0 : 1;
    },
  );
  print(`Wrote ${written} of ${models.length} models to ${folder}`);
  return written === models.length && listing.problems.length === 0 ? 0 : 1;
}

async function draw(command: 'thumb' | 'convert', args: string[]): Promise<number> {
  const { flags, rest } = takeViewFlags(args);
  const { values, positionals } = parseArgs({ args: rest, allowPositionals: true, options });
  const { output, image } = values;
  const [input, ...others] = positionals;
  if (input === undefined || others.length > 0 || !output)
    throw new UsageError(`${command} needs one file or folder, and -o with another to write.`);
  const selection = selectionOf(input, values, flags);
  const isToFolder = selection !== undefined || image === 'textures';
  const named = isToFolder ? undefined : extname(output).slice(1);
  if (command === 'thumb' && !values.to && otherFormats.test(named ?? ''))
    throw new UsageError(`thumb writes a PNG, so ${output} should end in .png.`);
  const extension = (
    values.to ?? (command === 'thumb' ? 'png' : (named ?? (image && 'png')))
  )?.toLowerCase();
  if (extension === undefined)
    throw new UsageError('convert needs --to glb, obj, gif, apng or png for a folder of models.');
  const settings = settingsOf(extension, values);
  if (!selection)
    return convertOne(
      new Opener(await loadModule(), values.isolated),
      input,
      flags,
      settings,
      output,
    );
  return convertAll(selection, settings, extension, output).catch((error: unknown) => {
    printError(error instanceof ViewerError ? error.message : causeOf(error));
    return 1;
  });
}

export const thumb = (args: string[]): Promise<number> => draw('thumb', args);
export const convert = (args: string[]): Promise<number> => draw('convert', args);
