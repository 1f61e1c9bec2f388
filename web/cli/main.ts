#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { info } from './info.js';
import { serve } from './serve.js';
import { printError, UsageError } from './terminal.js';
import { thumb } from './thumb.js';

const usage = `Usage:
  mdl-viewer info [--json] FILE…               say what is in each model
  mdl-viewer thumb FILE -o OUT.png [--size N]  draw it, with no browser or GPU
  mdl-viewer serve [--port N] [--host HOST]    serve the viewer, on loopback unless told otherwise
  mdl-viewer --help | --version

A FILE is a model, or a PAK, PK3 or ZIP. Skins, palettes and clip files are found around it, or:
  --entry PATH     the model to open in an archive, instead of its first
  --texture FILE   an image to use as its skin
  --palette FILE   a palette.lmp, .pal or PCX
  --attach FILE    a second model to play in step
  --isolated       look for no other files
  --clips LIST     clips by pose number, such as stand:0-6,run:23-30@12
Every view parameter is a flag too: --camera front --frame 12 --shirt 4 --wireframe`;

/** Each takes the arguments after its name, and gives the exit code. */
const commands = new Map([
  ['info', info],
  ['thumb', thumb],
  ['serve', serve],
]);

function isUsageError(error: unknown): error is Error {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return error instanceof UsageError || code.startsWith('ERR_PARSE_ARGS');
}

async function main([name = '', ...args]: string[]): Promise<number> {
  if (name === '--version') {
    console.log(manifest.version);
    return 0;
  }
  if (name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h')) {
    console.log(usage);
    return 0;
  }
  try {
    const command = commands.get(name);
    if (!command) throw new UsageError(name ? `There is no command "${name}".` : 'Name a command.');
    return await command(args);
  } catch (error) {
    if (!isUsageError(error)) throw error;
    printError(error.message);
    console.error(usage);
    return 2;
  }
}

// A reader such as "head" may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});
process.exitCode = await main(process.argv.slice(2));
