import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

import { PNG } from 'pngjs';

import { describeError } from '../core/errors.js';
import { infoOf, type Pixels } from '../core/module.js';
import { loadModule } from './module.js';
import { Opener } from './opener.js';
import { printError, UsageError } from './terminal.js';
import { showFile, takeViewFlags } from './view-options.js';

/** As kLargestPicture in src/raster/rasteriser.h. */
const largestSide = 4096;

function parseSize(text: string): [width: number, height: number] {
  const [, first, second = first] = /^(\d+)(?:x(\d+))?$/.exec(text) ?? [];
  const size: [number, number] = [Number(first), Number(second)];
  if (size.every((side) => side >= 1 && side <= largestSide)) return size;
  throw new UsageError(`--size takes N or WIDTHxHEIGHT, from 1 to ${largestSide}, not "${text}".`);
}

function encodePng({ width, height, data }: Pixels): Buffer {
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data: Buffer.from(data) }));
}

export async function thumb(args: string[]): Promise<number> {
  const core = await loadModule();
  const { flags, rest } = takeViewFlags(core, args);
  const { values, positionals } = parseArgs({
    args: rest,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      isolated: { type: 'boolean' },
      size: { type: 'string', default: '512' },
    },
  });
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0 || !values.output)
    throw new UsageError('thumb needs one file, and -o OUT.png.');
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
    writeFileSync(values.output, encodePng(core.rasterise(viewer, ...size) as Pixels));
    return 0;
  } catch (error) {
    printError(
      `${values.output} could not be written: ${error instanceof Error ? error.message : String(error)}`,
    );
    return 1;
  }
}
