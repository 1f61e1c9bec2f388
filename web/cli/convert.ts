// `thumb` and `convert`: one model in, and a picture or another format out.
import { mkdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError, ViewerError } from '../core/errors.js';
import { infoOf } from '../core/module.js';
import { type ExportedFiles, exportFiles, type ExportKind, morphWarning } from '../export/files.js';
import { makeGif } from '../export/gif.js';
import { loadModule } from '../server/module.js';
import { drawPng, encodePng } from '../export/node-png.js';
import { Opener } from './opener.js';
import { causeOf, printError, reportSlowWork, UsageError } from './terminal.js';
import { showFile, takeViewFlags } from './view-options.js';
import { writeFiles } from './write-files.js';

/** As kLargestPicture in src/raster/rasteriser.h. */
const largestSide = 4096;

function parseSize(text: string): { width: number; height: number } {
  const [, first, second = first] = /^(\d+)(?:x(\d+))?$/.exec(text) ?? [];
  const size = { width: Number(first), height: Number(second) };
  if (Object.values(size).every((side) => side >= 1 && side <= largestSide)) return size;
  throw new UsageError(`--size takes N or WIDTHxHEIGHT, from 1 to ${largestSide}, not "${text}".`);
}

function kindOf(extension: string, image: string | undefined): ExportKind | 'gif' | 'png' {
  if (image === 'textures') return 'textures';
  const kind = (['glb', 'obj', 'gif', 'png'] as const).find((each) => `.${each}` === extension);
  if (!kind) throw new UsageError(`convert writes .glb, .obj, .gif and .png, not "${extension}".`);
  if (image === undefined) return kind;
  if (kind === 'png' && (image === 'skin' || image === 'skins' || image === 'uv')) return image;
  throw new UsageError('--image takes skin, skins or uv for a PNG, and textures for a folder.');
}

async function draw(command: 'thumb' | 'convert', args: string[]): Promise<number> {
  const core = await loadModule();
  const { flags, rest } = takeViewFlags(args);
  const { values, positionals } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      size: { type: 'string', default: '512' },
      isolated: { type: 'boolean' },
      image: { type: 'string' },
      to: { type: 'string' },
      'one-clip': { type: 'boolean' },
      turntable: { type: 'boolean', default: false },
    },
  });
  const { output, turntable } = values;
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0 || !output)
    throw new UsageError(`${command} needs one file, and -o with another to write.`);
  let kind = kindOf(command === 'thumb' ? '.png' : extname(output).toLowerCase(), values.image);
  if (turntable && kind !== 'gif') throw new UsageError('--turntable is for a GIF.');
  if (values['one-clip']) {
    if (kind !== 'glb') throw new UsageError('--one-clip is for a glTF.');
    kind = 'glb-clip';
  }
  if (values.to !== undefined && (kind !== 'textures' || !['png', 'bmp'].includes(values.to)))
    throw new UsageError('--to takes png or bmp, and is for --image textures.');
  if (values.to === 'bmp') kind = 'textures-bmp';
  const size = parseSize(values.size);

  const viewer = new core.Viewer();
  try {
    await showFile(viewer, new Opener(core, values.isolated), file, flags);
  } catch (error) {
    printError(describeError(error, file).message);
    return 1;
  }
  for (const { message } of infoOf(viewer)?.warnings ?? []) printError(`Warning: ${message}`);
  const morphs = (kind === 'glb' || kind === 'glb-clip') && morphWarning(viewer, kind);
  if (morphs) printError(`Warning: ${morphs} --clip NAME --one-clip writes one clip alone.`);
  if (kind === 'png') core.strikePose(viewer);
  try {
    let files: ExportedFiles;
    const stem = basename(output, extname(output));
    const work = {
      report: reportSlowWork(),
      warn: (message: string) => {
        printError(`Warning: ${message}`);
      },
    };
    if (kind === 'gif')
      files = new Map([['', await makeGif(core, viewer, { ...size, turntable }, work)]]);
    else if (kind === 'png')
      files = new Map([['', drawPng(core, viewer, size.width, size.height)]]);
    else files = await exportFiles(core, viewer, kind, stem, encodePng, work);
    // The main file goes exactly where it was asked for, and any others beside it.
    const isFolder = values.image === 'textures';
    if (isFolder) mkdirSync(output, { recursive: true });
    writeFiles(
      [...files].map(([name, bytes], i) => [
        i === 0 && kind !== 'skins' && !isFolder
          ? output
          : join(isFolder ? output : dirname(output), name),
        bytes,
      ]),
    );
    return 0;
  } catch (error) {
    printError(
      error instanceof ViewerError
        ? error.message
        : `${output} could not be written: ${causeOf(error)}`,
    );
    return 1;
  }
}

export const thumb = (args: string[]): Promise<number> => draw('thumb', args);
export const convert = (args: string[]): Promise<number> => draw('convert', args);
