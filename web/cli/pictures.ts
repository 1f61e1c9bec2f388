// `thumb` and `convert`: one model in, one picture out.
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { parseArgs } from 'node:util';

import { describeError } from '../core/errors.js';
import { infoOf } from '../core/module.js';
import { makeGif } from '../share/gif.js';
import { loadModule } from '../site/module.js';
import { drawPng } from '../site/png.js';
import { Opener } from './opener.js';
import { causeOf, printError, UsageError } from './terminal.js';
import { showFile, takeViewFlags } from './view-options.js';

/** As kLargestPicture in src/raster/rasteriser.h. */
const largestSide = 4096;

function parseSize(text: string): { width: number; height: number } {
  const [, first, second = first] = /^(\d+)(?:x(\d+))?$/.exec(text) ?? [];
  const size = { width: Number(first), height: Number(second) };
  if (Object.values(size).every((side) => side >= 1 && side <= largestSide)) return size;
  throw new UsageError(`--size takes N or WIDTHxHEIGHT, from 1 to ${largestSide}, not "${text}".`);
}

async function draw(command: 'thumb' | 'convert', args: string[]): Promise<number> {
  const core = await loadModule();
  const { flags, rest } = takeViewFlags(core, args);
  const { values, positionals } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      size: { type: 'string', default: '512' },
      isolated: { type: 'boolean' },
      turntable: { type: 'boolean', default: false },
    },
  });
  const { output, turntable } = values;
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0 || !output)
    throw new UsageError(`${command} needs one file, and -o with another to write.`);
  const kind = command === 'thumb' ? '.png' : extname(output).toLowerCase();
  if (kind !== '.png' && kind !== '.gif')
    throw new UsageError(`convert writes .gif and .png, not "${output}".`);
  if (turntable && kind !== '.gif') throw new UsageError('--turntable is for a GIF.');
  const size = parseSize(values.size);

  const viewer = new core.Viewer();
  try {
    await showFile(viewer, new Opener(core, values.isolated), file, flags);
  } catch (error) {
    printError(describeError(error, file).message);
    return 1;
  }
  for (const { message } of infoOf(viewer)?.warnings ?? []) printError(`Warning: ${message}`);
  try {
    writeFileSync(
      output,
      kind === '.gif'
        ? await makeGif(core, viewer, { ...size, turntable })
        : drawPng(core, viewer, size.width, size.height),
    );
    return 0;
  } catch (error) {
    printError(`${output} could not be written: ${causeOf(error)}`);
    return 1;
  }
}

export const thumb = (args: string[]): Promise<number> => draw('thumb', args);
export const convert = (args: string[]): Promise<number> => draw('convert', args);
