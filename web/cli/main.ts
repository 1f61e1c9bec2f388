#!/usr/bin/env node
import { isMainThread, workerData } from 'node:worker_threads';

import manifest from '../../package.json' with { type: 'json' };
import { runUploadWorker } from '../server/upload-worker.js';
import { type BatchWork, runBatchWorker } from './batch.js';
import { check } from './check.js';
import { edit } from './edit.js';
import { gallery } from './gallery.js';
import { galleryTask } from './gallery-page.js';
import { info, infoTask } from './info.js';
import { convert, convertTask, thumb } from './convert.js';
import { serve } from './serve.js';
import { copyShares, listShares, unshare } from './shares.js';
import { causeOf, printError, UsageError } from './terminal.js';

const usage = `Usage: mdl-viewer COMMAND
  info [--json] FILE…                                say what is in each model
  thumb FILE -o OUT.png [--size N]                   draw it, with no browser or GPU
  convert FILE -o OUT.glb [--one-clip]               export it; also .obj
  convert FILE -o OUT.gif [--size N] [--turntable]   make a looping GIF; also .png
  convert FILE -o OUT.png --image skin|skins|uv      export its skins or UV layout
  convert FILE -o DIR --image textures [--to bmp]    export each texture with its palette
  edit FILE -o OUT.mdl EDIT…                         change a Quake or Half-Life model
  check [--json] [--engine NAME] FILE_OR_DIR…        say whether each will load in the game
  gallery DIR_OR_ARCHIVE -o SITE [--base-url URL] [--title TEXT]
                                                     make a static site of all its models
  serve [--port N] [--host HOST] [--data DIR]        serve the viewer and short links
  shares [--data DIR] [--sort age|size] [--json]     list shares, oldest or largest first
  unshare LINK… [--data DIR]                         delete shares
  copy-shares FROM TO                                copy shares, with their links and tokens
  --help, --version

A FILE is a model or an archive: PAK, PK3, VPK, GMA, ZIP, RAR, 7z or tar.
Skins, palettes and clip files are found around it, or:
  --entry PATH     the model to open in an archive, instead of its first
  --texture FILE   an image to use as its skin
  --palette FILE   a palette.lmp, .pal or PCX
  --attach FILE    a second model to play in step
  --wear FILE      a model to merge onto its bones; may be repeated
  --compare FILE   a model to show beside it, or "original"
  --companion FILE another file of the model, or its game's folder or VPK; may be repeated
  --isolated       look for no other files
Every view parameter is a flag too: --camera front --clip run --shirt 4 --wireframe

An EDIT is any of these, and the first three may be repeated:
  --replace SKIN_OR_TEXTURE=IMAGE   --add-skin IMAGE   --remove-skin N   --remove-fullbrights
  --flags +rotate,-rocket           --texture-flags NAME=+masked,-chrome
  --allow fullbrights,player-colours   --dither   --keep-indices   --keep-player-colours
  --skin-size model|image|safe

serve listens on loopback unless --host says otherwise, and also takes:
  --base-url URL   its public address          --trust-proxy     believe X-Forwarded-*
  --max-upload MB  default 16                  --max-storage MB  default 1024
  --rate N         uploads a minute, 120       --max-seconds N   to read one, default 20
  --no-uploads
DIR, FROM and TO may be s3://BUCKET/PREFIX. Set AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and
AWS_REGION, and for a store that is not Amazon's, AWS_ENDPOINT_URL.`;

/** Each takes the arguments after its name, and gives the exit code. */
const commands = new Map(
  Object.entries({ info, check, thumb, convert, edit, gallery, serve, unshare }),
)
  .set('shares', listShares)
  .set('copy-shares', copyShares);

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

// Node reserves 10 GB of addresses for each wasm instance. Its own fetch has one, which no caller awaits.
process.on('uncaughtExceptionMonitor', (error) => {
  if (!causeOf(error).includes('Cannot allocate Wasm memory')) return;
  printError(
    'There is too little address space for wasm. Raise "ulimit -v", or run this with "node --disable-wasm-trap-handler".',
  );
  process.exit(1);
});
// A reader such as "head" may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});
if (isMainThread) process.exitCode = await main(process.argv.slice(2));
else if (workerData)
  await runBatchWorker(workerData as BatchWork, [infoTask, convertTask, galleryTask]);
else await runUploadWorker();
